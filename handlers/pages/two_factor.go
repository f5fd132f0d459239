package pages

import (
	"errors"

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

type renewal struct {
	ownPassword
	Replaces int `body:"replaces,hidden" rule:"count"`
}

func (s site) renewRecoveryCodes() p.Route[renewal, none] {
	return dangerous(s, hasTwoFactor, p.Route[renewal, none]{
		State: func(c *call, _ none) error {
			if !c.User.TwoFactor {
				return p.Detour(accounts.ErrTwoFactorOff, components.TwoFactorPath)
			}
			return nil
		},
		// This page is secret too: htmx puts the codes into it, and Back must not bring them up again.
		View: func(*call, renewal, none) (reply, error) { return p.Show(components.AskToRenewCodes()).Secret(), nil },
		Do: func(c *call, in renewal, _ none) (reply, error) {
			codes, err := s.Accounts.RenewRecoveryCodes(c, c.User, in.Current, in.Replaces)
			return p.Show(components.RenewedCodes(codes)).OnlyOnce(), err
		},
	})
}

func (s site) turnOffTwoFactor() confirmedRoute {
	return dangerous(s, hasTwoFactor, confirmedRoute{
		View: offeredIf(hasTwoFactor, components.TurnOffTwoFactor, components.TwoFactorPath),
		Do: func(c *call, in ownPassword, _ none) (reply, error) {
			err := s.Accounts.TurnOffTwoFactor(c, c.User, in.Current)
			return p.Redirect(components.SettingsPath).Saying(ui.Say("two_factor_off.done")), err
		},
	})
}
