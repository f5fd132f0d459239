package pages

import (
	"errors"

	"github.com/a-h/templ"

	"dogear/app/accounts"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type oneTimeCode struct {
	Code string `body:"code,secret" rule:"code"`
}

func (in oneTimeCode) from(c *call) accounts.CodeAttempt {
	return accounts.CodeAttempt{HalfLogin: c.HalfLogin(), Code: in.Code, Address: c.Address()}
}

func (s site) giveCode() p.Route[oneTimeCode, none] {
	return p.Route[oneTimeCode, none]{
		Access: p.Anyone,
		Limit:  func(c *call, in oneTimeCode) error { return s.Accounts.CheckCodeRate(c, in.from(c)) },
		State: func(c *call, _ none) error {
			if c.SignedIn() {
				return signedOut(c, none{})
			}
			_, err := s.Accounts.HalfLoginFor(c, c.HalfLogin())
			if errors.Is(err, accounts.ErrSignInExpired) {
				return p.Detour(accounts.ErrSignInExpired, ui.WithQuery("/login", "redirect_to", c.Next))
			}
			return err
		},
		View: func(*call, oneTimeCode, none) (reply, error) { return p.Show(components.AskForCode()).Secret(), nil },
		Do: func(c *call, in oneTimeCode, _ none) (reply, error) {
			accepted, err := s.Accounts.AcceptCode(c, in.from(c))
			signedIn := p.Redirect(homePage).SigningInAfterCode(accepted.User)
			if accepted.WasRecovery {
				notice := ui.SayCount("login_code.recovered", accepted.RecoveryCodesLeft)
				signedIn = signedIn.Saying(notice.WithLink(components.TwoFactorPath, "two_factor.title"))
			}
			return signedIn, err
		},
		Overrides: quietWhenSignedIn,
	}
}

func hasTwoFactor(user accounts.User) bool { return user.TwoFactor }

type enrolment struct {
	oneTimeCode
	ownPassword
}

func (s site) enrol() p.Route[enrolment, none] {
	return dangerous(s, func(user accounts.User) bool { return !user.TwoFactor }, p.Route[enrolment, none]{
		View: func(c *call, _ enrolment, _ none) (reply, error) {
			if c.User.TwoFactor {
				left, err := s.Accounts.RecoveryCodesLeft(c, c.User.ID)
				return p.Show(components.TwoFactorIsOn(left)), err
			}
			key, err := s.Accounts.KeyToEnrol(c.User, c.LoginSecret())
			if err != nil {
				return reply{}, err
			}
			picture, err := key.QRCode()
			return p.Show(components.Enrol(key, picture)).Secret(), err
		},
		Do: func(c *call, in enrolment, _ none) (reply, error) {
			codes, err := s.Accounts.Enrol(c, c.User, accounts.Enrolment{
				Password: in.Current, Code: in.Code, LoginID: c.LoginID, LoginSecret: c.LoginSecret(),
			})
			return p.Show(components.Enrolled(codes)).OnlyOnce(), err
		},
	})
}

// whileOn is the View of a form that means nothing without a second factor.
func whileOn(form func() templ.Component) func(*call, ownPassword, none) (reply, error) {
	return func(c *call, _ ownPassword, _ none) (reply, error) {
		if !c.User.TwoFactor {
			return p.Redirect(components.TwoFactorPath), nil
		}
		// htmx puts recovery codes into the page, and Back must not bring them up again.
		return p.Show(form()).Secret(), nil
	}
}

func (s site) renewRecoveryCodes() confirmedRoute {
	return dangerous(s, hasTwoFactor, confirmedRoute{
		Once: true,
		View: whileOn(components.AskToRenewCodes),
		Do: func(c *call, in ownPassword, _ none) (reply, error) {
			codes, err := s.Accounts.RenewRecoveryCodes(c, c.User, in.Current)
			return p.Show(components.RenewedCodes(codes)).OnlyOnce(), err
		},
	})
}

func (s site) turnOffTwoFactor() confirmedRoute {
	return dangerous(s, hasTwoFactor, confirmedRoute{
		View: whileOn(components.TurnOffTwoFactor),
		Do: func(c *call, in ownPassword, _ none) (reply, error) {
			err := s.Accounts.TurnOffTwoFactor(c, c.User, in.Current)
			return p.Redirect(components.SettingsPath).Saying(ui.Say("two_factor_off.done")), err
		},
	})
}
