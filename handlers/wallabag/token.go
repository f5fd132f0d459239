package wallabag

import (
	"errors"
	"strings"

	"dogear/app/fault"
	"dogear/app/tokens"
	"dogear/app/wallabag"
	p "dogear/handlers/pipeline"
)

// renewalSeconds is when a client should ask again. The token itself lasts until it is revoked.
const renewalSeconds = 3600

const refreshGrant = "refresh_token"

// grant has a client's id and secret only because clients insist on them.
type grant struct {
	Type         string `body:"grant_type" choices:"password,refresh_token"`
	ClientID     string `body:"client_id" rule:"secret"`
	ClientSecret string `body:"client_secret,secret" rule:"secret"`
	Username     string `body:"username,optional" rule:"secret"`
	Password     string `body:"password,optional,secret" rule:"secret"`
	RefreshToken string `body:"refresh_token,optional,secret" rule:"secret"`
}

// signIn returns the API token that the grant holds.
func (in grant) signIn(c *call) (secret string, err error) {
	if in.Type == refreshGrant {
		return in.RefreshToken, c.ResumeWithToken(in.RefreshToken)
	}
	return in.Password, c.SignInWithToken(in.Username, in.Password)
}

type tokenDocument struct {
	AccessToken  string  `json:"access_token"`
	RefreshToken string  `json:"refresh_token"`
	Type         string  `json:"token_type"`
	ExpiresIn    int     `json:"expires_in"`
	Scope        *string `json:"scope"`
}

func grantToken() p.Route[grant, none] {
	return p.Route[grant, none]{
		Access: p.Impersonal,
		Limit: func(c *call, in grant) error {
			if in.Type == refreshGrant {
				return nil
			}
			return c.CheckTokenSignInRate(in.Username, in.Password)
		},
		Do: func(c *call, in grant, _ none) (reply, error) {
			secret, err := in.signIn(c)
			if errors.Is(err, tokens.ErrWrongCredentials) || errors.Is(err, fault.ErrUnauthorized) {
				err = wallabag.ErrInvalidGrant
			}
			secret = strings.TrimSpace(secret)
			return p.JSON(tokenDocument{AccessToken: secret, RefreshToken: secret, Type: "bearer", ExpiresIn: renewalSeconds}).Secret(), err
		},
	}
}
