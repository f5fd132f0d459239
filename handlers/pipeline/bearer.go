package pipeline

import (
	"encoding/base64"
	"errors"
	"strings"

	"github.com/gofiber/fiber/v2"

	"dogear/app/fault"
	"dogear/app/tokens"
)

// Scheme is a way to send a token in the Authorization header.
type Scheme int

// The schemes. Every API route takes the first, and a protocol's routes its own as well.
const (
	// BearerScheme also goes by the name "Token", which linkding's clients send.
	BearerScheme Scheme = iota
	// BasicScheme has the e-mail address too. A browser sends it unasked, so it suits only routes that change nothing.
	BasicScheme
	GoogleLoginScheme
)

func (c *Call) scheme() Scheme {
	if c.endpoint.protocol == nil {
		return BearerScheme
	}
	return c.endpoint.protocol.Scheme
}

// Bearer is the API token that the call came with; its ID is zero if there is none.
func (c *Call) Bearer() tokens.Token { return c.bearer }

// authorization reads the header. The secret is empty if it has no scheme that the route takes.
func (c *Call) authorization() (scheme Scheme, email, secret string) {
	name, value, _ := strings.Cut(c.http.Get(fiber.HeaderAuthorization), " ")
	switch name, value = strings.ToLower(name), strings.TrimSpace(value); {
	case name == "bearer", name == "token":
		return BearerScheme, "", value
	case name == "googlelogin" && c.scheme() == GoogleLoginScheme:
		return GoogleLoginScheme, "", strings.Trim(strings.TrimPrefix(value, "auth="), `"`)
	case name == "basic" && c.scheme() == BasicScheme:
		pair, _ := base64.StdEncoding.DecodeString(value) // what cannot be read holds no secret
		email, secret, _ = strings.Cut(string(pair), ":")
		return BasicScheme, email, secret
	}
	return BearerScheme, "", ""
}

// identifyBearer is identify for the API. No cookie counts there, which is why it needs no CSRF check.
func (c *Call) identifyBearer() error {
	scheme, email, secret := c.authorization()
	switch {
	case secret == "":
		return nil
	case scheme == BasicScheme:
		return c.admit(c.server.Tokens.SignIn(c, c.attempt(email, secret)))
	}
	if err := c.admit(c.server.Tokens.Authenticate(c, secret)); !errors.Is(err, fault.ErrUnauthorized) {
		return err
	}
	return nil
}

func (c *Call) admit(bearer tokens.Bearer, err error) error {
	if err != nil {
		return err
	}
	c.User, c.bearer = bearer.User, bearer.Token
	c.logAside("recording a token's use", c.server.Tokens.Touch(c, c.bearer))
	return nil
}

func (c *Call) attempt(email, secret string) tokens.Attempt {
	c.offeredSecret = secret
	return tokens.Attempt{Email: email, Secret: secret, Address: c.Address()}
}

// CheckTokenSignInRate is the Limit of a route that calls SignInWithToken.
func (c *Call) CheckTokenSignInRate(email, secret string) error {
	return c.server.Tokens.CheckSignInRate(c.attempt(email, secret))
}

// SignInWithToken gives the call of a protocol's Impersonal login route its User and Bearer. It fails as tokens.SignIn does.
func (c *Call) SignInWithToken(email, secret string) error {
	if err := c.admit(c.server.Tokens.SignIn(c, c.attempt(email, secret))); err != nil {
		return err
	}
	return c.server.Tokens.CountRequest(c.bearer)
}

// ResumeWithToken is SignInWithToken for a secret alone. For nobody it returns UNAUTHORIZED.
func (c *Call) ResumeWithToken(secret string) error {
	if err := c.admit(c.server.Tokens.Authenticate(c, secret)); err != nil {
		return err
	}
	return c.server.Tokens.CountRequest(c.bearer)
}

// noteRefusal tells the token that was sent, even if the request failed before anyone asked whose it is.
func (c *Call) noteRefusal() {
	if c.failure == nil || c.endpoint.Kind != APIRoute || c.endpoint.routine != nil && errors.Is(c.failure, c.endpoint.routine) {
		return
	}
	token, secret := c.bearer, c.offeredSecret
	if secret == "" && !c.identified {
		_, _, secret = c.authorization()
	}
	if token.ID == 0 && secret != "" {
		bearer, _ := c.server.Tokens.Authenticate(c, secret) // with nobody's secret, there is nobody to tell
		token = bearer.Token
	}
	if token.ID != 0 {
		c.server.Tokens.NoteRefusal(token, c.failure)
	}
}

// challenge is WWW-Authenticate. That of RFC 6750 names an error only if a token was sent.
func (c *Call) challenge() string {
	switch _, _, secret := c.authorization(); {
	case c.scheme() == BasicScheme:
		return `Basic realm="Dogear", charset="UTF-8"`
	case c.scheme() == GoogleLoginScheme:
		return `GoogleLogin realm="Dogear"`
	case secret == "":
		return `Bearer realm="Dogear"`
	}
	return `Bearer realm="Dogear", error="invalid_token"`
}
