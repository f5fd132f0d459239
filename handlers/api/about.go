package api

import (
	"sync"
	"time"

	"dogear/handlers/openapi"
	p "dogear/handlers/pipeline"
)

type apiUser struct {
	ID        int64     `json:"id"`
	Email     string    `json:"email"`
	Admin     bool      `json:"admin"`
	CreatedAt time.Time `json:"created_at"`
}

func readMe() p.Route[none, none] {
	return p.Route[none, none]{
		Doc: p.Doc{Summary: "Read the account that the token belongs to", Answer: p.Gives[apiUser]()},
		Do: func(c *call, _, _ none) (reply, error) {
			return p.JSON(apiUser{ID: c.User.ID, Email: c.User.Email, Admin: c.User.Admin, CreatedAt: c.User.CreatedAt}), nil
		},
	}
}

func describe() p.Route[none, none] {
	described := sync.OnceValue(func() openapi.Document {
		return openapi.Describe(openapi.Info{
			Title: "Dogear", Version: "1", Description: "Errors are RFC 9457 problem documents. /help/errors explains each code.",
			License: openapi.License{Name: "MIT", URL: "https://spdx.org/licenses/MIT.html"},
		}, Routes(nil))
	})
	return p.Route[none, none]{
		Access: p.Impersonal,
		Doc:    p.Doc{Summary: "Read this document", Answer: p.Gives[map[string]any]()},
		Do: func(c *call, _, _ none) (reply, error) {
			// The address is absolute, so that a saved copy still leads here.
			document := described()
			document.Servers = []openapi.Server{{URL: c.Origin()}}
			return p.JSON(document), nil
		},
	}
}
