package pages

import (
	"cmp"
	"errors"

	"github.com/a-h/templ"

	"dogear/app/accounts"
	"dogear/app/fault"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

const homePage = p.HomePage

func (s site) home() p.Route[none, none] {
	return p.Route[none, none]{
		Access: p.Anyone,
		View: func(c *call, _, _ none) (reply, error) {
			if c.SignedIn() {
				return p.Redirect(homePage), nil
			}
			isNew, err := s.Accounts.IsNew(c)
			if isNew {
				return p.Redirect("/registration"), err
			}
			return p.Redirect("/login"), err
		},
	}
}

func attempt(c *call, email, password string) accounts.Attempt {
	return accounts.Attempt{Email: email, Password: password, Address: c.Address(), Browser: c.Browser(), Language: c.ChosenLanguage()}
}

func signedOut(c *call, _ none) error {
	if c.SignedIn() {
		return p.Detour(accounts.ErrAlreadySignedIn, cmp.Or(c.Next, homePage))
	}
	return nil
}

// takesPasswords is the Allow of a route that is all about passwords.
func (s site) takesPasswords(*call) error { return s.Accounts.Offer().AllowsPasswords() }

// formTakesPasswords is takesPasswords for a page that also offers the provider.
func (s site) formTakesPasswords(c *call) error {
	if !c.Changes() {
		return nil
	}
	return s.takesPasswords(c)
}

// Someone who has signed in from another tab got what they wanted: there is nothing to report.
var quietWhenSignedIn = p.Overrides{NoFlash: func(err *fault.Error) bool { return errors.Is(err, accounts.ErrAlreadySignedIn) }}

type registration struct {
	Email    string `body:"email" rule:"email"`
	Password string `body:"password,secret" rule:"password"`
}

func (s site) registrationRate(c *call, in registration) error {
	return s.Accounts.CheckRegistrationRate(attempt(c, in.Email, ""))
}

func welcome(user accounts.User) reply {
	return p.Redirect(homePage).SigningIn(user).Saying(ui.Say("registration.done"))
}

func (s site) register() p.Route[registration, none] {
	return p.Route[registration, none]{
		Access: p.Anyone,
		Allow: func(c *call) error {
			if c.SignedIn() {
				return nil
			}
			return cmp.Or(s.Accounts.MayRegister(c), s.formTakesPasswords(c))
		},
		Limit: s.registrationRate,
		State: signedOut,
		View: func(c *call, _ registration, _ none) (reply, error) {
			isNew, err := s.Accounts.IsNew(c)
			return p.Show(components.Registration(isNew)), err
		},
		Do: func(c *call, in registration, _ none) (reply, error) {
			user, err := s.Accounts.Register(c, attempt(c, in.Email, in.Password))
			return welcome(user), err
		},
		Overrides: quietWhenSignedIn,
	}
}

type credentials struct {
	Email    string `body:"email" rule:"email"`
	Password string `body:"password,secret" rule:"secret"`
}

func (s site) loginPage(c *call) (templ.Component, error) {
	isNew, err := s.Accounts.IsNew(c)
	return components.Login(s.Accounts.MayRegister(c) == nil, isNew), err
}

func (s site) signIn() p.Route[credentials, none] {
	return p.Route[credentials, none]{
		Access: p.Anyone,
		Allow:  s.formTakesPasswords,
		Limit:  func(c *call, in credentials) error { return s.Accounts.CheckSignInRate(c, attempt(c, in.Email, "")) },
		State:  signedOut,
		View: func(c *call, _ credentials, _ none) (reply, error) {
			page, err := s.loginPage(c)
			return p.Show(page), err
		},
		Do: func(c *call, in credentials, _ none) (reply, error) {
			user, err := s.Accounts.Authenticate(c, attempt(c, in.Email, in.Password))
			return p.Redirect(homePage).SigningIn(user), err
		},
		Overrides: quietWhenSignedIn,
	}
}

// forgetPages is for a browser without our script. The page that it signed out from enters its cache
// only after the sign-out has cleared that, so the sign-in page loads this.
func forgetPages() p.Route[none, none] {
	return p.Route[none, none]{
		Access: p.Impersonal,
		View: func(*call, none, none) (reply, error) {
			return p.Send(p.Content{Type: "text/css", ClearsCache: true}).Secret(), nil
		},
	}
}

func farewell() reply { return p.Redirect("/login").SigningOut().Saying(ui.Say("login.signed_out")) }

func (s site) signOut() p.Route[none, none] {
	return p.Route[none, none]{
		DuringJobs: true,
		Do: func(*call, none, none) (reply, error) {
			return farewell(), nil
		},
		Overrides: p.Overrides{
			NoFlash: func(err *fault.Error) bool { return errors.Is(err, fault.ErrUnauthorized) },
			// "Nothing was changed" is too easily missed by someone who is leaving a shared computer.
			FlashText: func(err *fault.Error) string {
				if errors.Is(err, p.ErrInvalidToken) && len(err.Meta()) == 0 {
					return "login.still_signed_in"
				}
				return ""
			},
		},
	}
}
