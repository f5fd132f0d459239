package pages

import (
	"dogear/components"
	p "dogear/handlers/pipeline"
)

type appFields struct {
	App components.App `body:"app"`
	tokenAccess
}

func (s site) connectApp() p.Route[appFields, none] {
	return p.Route[appFields, none]{
		Once: true,
		// Secret for the same reason as the page of tokens.
		View: func(c *call, _ appFields, _ none) (reply, error) {
			list, err := s.Tokens.List(c, c.User.ID)
			return p.Show(components.Apps(list, c.Origin())).Secret(), err
		},
		Do: func(c *call, in appFields, _ none) (reply, error) {
			token, secret, err := s.Tokens.CreateFor(c, c.User.ID, in.App.Name, in.readOnly())
			return p.Show(components.ConnectedApp(in.App, token, secret, c.Origin())).Secret(), err
		},
	}
}
