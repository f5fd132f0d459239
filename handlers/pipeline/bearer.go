package pipeline

import (
	"errors"
	"strings"

	"github.com/gofiber/fiber/v2"

	"dogear/app/fault"
	"dogear/app/tokens"
)

// Bearer is the API token that the call came with; its ID is zero if there is none.
func (c *Call) Bearer() tokens.Token { return c.bearer }

// bearerSecret also takes the scheme "Token", which linkding's clients send.
func (c *Call) bearerSecret() string {
	scheme, secret, _ := strings.Cut(c.http.Get(fiber.HeaderAuthorization), " ")
	if !strings.EqualFold(scheme, "Bearer") && !strings.EqualFold(scheme, "Token") {
		return ""
	}
	return strings.TrimSpace(secret)
}

// identifyBearer is identify for the API. No cookie counts there, which is why it needs no CSRF check.
func (c *Call) identifyBearer() error {
	secret := c.bearerSecret()
	if secret == "" {
		return nil
	}
	bearer, err := c.server.Tokens.Authenticate(c, secret)
	if errors.Is(err, fault.ErrUnauthorized) {
		return nil
	}
	if err != nil {
		return err
	}
	c.User, c.bearer = bearer.User, bearer.Token
	c.logAside("recording a token's use", c.server.Tokens.Touch(c, c.bearer))
	return nil
}

// challenge is the WWW-Authenticate of RFC 6750, which names an error only if a token was sent.
func (c *Call) challenge() string {
	if c.bearerSecret() == "" {
		return `Bearer realm="Dogear"`
	}
	return `Bearer realm="Dogear", error="invalid_token"`
}
