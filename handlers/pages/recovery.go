package pages

import (
	"cmp"
	"net/url"

	"dogear/app/mail"
	"dogear/app/recovery"
	"dogear/components"
	"dogear/components/i18n"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

// resetPath is the page that takes a reset link's token.
func resetPath(token string) string { return "/password/reset/" + token }

// ResetLetter words the mail with a reset link, which leads to base.
func ResetLetter(base *url.URL) func(language, email, token string) mail.Letter {
	return func(code, email, token string) mail.Letter {
		language := cmp.Or(i18n.ByCode(code), i18n.Languages[0])
		return mail.Letter{
			Language: language.Code, Subject: language.Text("recovery.mail.subject"), Secret: token,
			Body: language.Fill("recovery.mail.body", i18n.Args{"email": email, "link": base.JoinPath(resetPath(token)).String()}),
		}
	}
}

type resetRequest struct {
	Email string `body:"email" rule:"email"`
}

// forgotPassword also serves someone who is signed in: changing a password takes the current one.
func (s site) forgotPassword() p.Route[resetRequest, none] {
	return p.Route[resetRequest, none]{
		Access: p.Anyone,
		Allow:  s.takesPasswords,
		Limit:  func(c *call, in resetRequest) error { return s.Recovery.CheckRequestRate(attempt(c, in.Email, "")) },
		View: func(*call, resetRequest, none) (reply, error) {
			return p.Show(components.ForgotPassword(s.Recovery.SendsMail())), nil
		},
		Do: func(c *call, in resetRequest, _ none) (reply, error) {
			return p.Redirect("/password/sent"), s.Recovery.Request(c, attempt(c, in.Email, ""), c.Language().Code)
		},
	}
}

func (s site) resetRequested() p.Route[none, none] {
	return p.Route[none, none]{
		Access: p.Anyone,
		Allow:  s.takesPasswords,
		View: func(*call, none, none) (reply, error) {
			if !s.Recovery.SendsMail() {
				return p.Redirect("/password/forgot"), nil
			}
			return p.Show(components.ResetRequested()), nil
		},
	}
}

type passwordReset struct {
	Password string `body:"password,secret" rule:"password"`
}

func (s site) resetPassword() p.Route[passwordReset, recovery.Link] {
	return p.Route[passwordReset, recovery.Link]{
		Access: p.Anyone,
		Allow:  s.takesPasswords,
		Load:   func(c *call) (recovery.Link, error) { return s.Recovery.Open(c, c.Token) },
		View: func(c *call, _ passwordReset, link recovery.Link) (reply, error) {
			return p.Show(components.ResetPassword(resetPath(c.Token), link.User.Email)).Secret(), nil
		},
		Do: func(c *call, in passwordReset, _ recovery.Link) (reply, error) {
			user, err := s.Recovery.Reset(c, c.Token, in.Password)
			return p.Redirect(homePage).SigningIn(user).Saying(ui.Say("recovery.reset.done")).Secret(), err
		},
	}
}
