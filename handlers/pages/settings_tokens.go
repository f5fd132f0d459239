package pages

import (
	"dogear/app/tokens"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type tokenAccess struct {
	Access string `body:"access,optional" choices:"write,read"`
}

func (in tokenAccess) readOnly() bool { return in.Access == "read" }

type tokenFields struct {
	Name string `body:"name" rule:"name"`
	tokenAccess
}

func (s site) manageTokens() p.Route[tokenFields, none] {
	return p.Route[tokenFields, none]{
		// This page is secret too: htmx puts the new token into it, and Back must not bring that up again.
		View: func(c *call, _ tokenFields, _ none) (reply, error) {
			list, err := s.Tokens.List(c, c.User.ID)
			return p.Show(components.Tokens(list)).Secret(), err
		},
		Do: func(c *call, in tokenFields, _ none) (reply, error) {
			token, secret, err := s.Tokens.Create(c, c.User.ID, in.Name, in.readOnly())
			return p.Show(components.NewToken(token, secret, c.Origin())).Secret(), err
		},
	}
}

func (s site) revokeToken() p.Route[none, tokens.Token] {
	return p.Route[none, tokens.Token]{
		Load: func(c *call) (tokens.Token, error) { return s.Tokens.Get(c, c.User.ID, c.ID) },
		View: func(_ *call, _ none, token tokens.Token) (reply, error) {
			return p.Show(components.RevokeToken(token)), nil
		},
		Do: func(c *call, _ none, token tokens.Token) (reply, error) {
			return p.Redirect(components.TokensPath).Saying(ui.Say("tokens.revoked")), s.Tokens.Revoke(c, c.User.ID, token.ID)
		},
	}
}
