package greader

import (
	"crypto/rand"
	"fmt"
	"strconv"
	"strings"

	p "dogear/handlers/pipeline"
)

// credentials are optional so that an app which leaves one out is told how to sign in.
type credentials struct {
	Email  string `body:"Email,optional" rule:"text"`
	Secret string `body:"Passwd,optional,secret" rule:"secret"`
}

// signIn hands the token back as the login, so that revoking the one ends the other.
func signIn() p.Route[credentials, none] {
	return p.Route[credentials, none]{
		Access: p.Impersonal,
		Limit:  func(c *call, in credentials) error { return c.CheckTokenSignInRate(in.Email, in.Secret) },
		Do: func(c *call, in credentials, _ none) (reply, error) {
			err := c.SignInWithToken(in.Email, in.Secret)
			return p.Text(fmt.Sprintf("SID=%s\nLSID=%[1]s\nAuth=%[1]s\n", strings.TrimSpace(in.Secret))).Secret(), err
		},
	}
}

// writeToken is what apps send back as T. Nothing checks it: it guarded against requests that
// carry a cookie, and no cookie counts here.
func writeToken() p.Route[none, none] {
	return p.Route[none, none]{
		DuringJobs: true,
		Do:         func(*call, none, none) (reply, error) { return p.Text(rand.Text()), nil },
	}
}

func userInfo() p.Route[none, none] {
	type user struct {
		ID        string `json:"userId"`
		ProfileID string `json:"userProfileId"`
		Name      string `json:"userName"`
		Email     string `json:"userEmail"`
	}
	return p.Route[none, none]{
		DuringJobs: true,
		Do: func(c *call, _ none, _ none) (reply, error) {
			id := strconv.FormatInt(c.User.ID, 10)
			return p.JSON(user{ID: id, ProfileID: id, Name: c.User.Email, Email: c.User.Email}), nil
		},
	}
}
