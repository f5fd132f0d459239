package webtest

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/pquerna/otp/totp"

	"dogear/app/accounts"
	"dogear/app/sso/ssotest"
)

// WithProvider is NewServer with single sign-on. The provider has the server's clock.
func WithProvider(t testing.TB, options Options) (*Server, *ssotest.Provider) {
	t.Helper()
	s := newServer(t, options)
	provider, err := ssotest.Start(s.Now)
	Check(t, err)
	t.Cleanup(provider.Close)
	s.Options.Provider = provider.Config
	return s.started(), provider
}

// AtProvider visits the provider's page that an answer leads to, and returns the address of ours that
// the browser is sent back to.
func (c *Client) AtProvider(leaving *Answer) string {
	c.T.Helper()
	page := leaving.Location()
	if page == "" {
		page = strings.TrimPrefix(leaving.Header.Get("Refresh"), "0; url=")
	}
	if !strings.HasPrefix(page, c.Server.Options.Provider.Issuer) {
		c.T.Fatalf("%s: got %d %q and %q, not the way to the provider", leaving.Address, leaving.Status, leaving.Code(), page)
	}
	request, err := http.NewRequest(http.MethodGet, page, nil)
	Check(c.T, err)
	response, err := c.Server.Transport.RoundTrip(request)
	Check(c.T, err)
	defer response.Body.Close()
	back, err := response.Location()
	Check(c.T, err)
	return back.RequestURI()
}

// ViaProvider goes there and back, and returns the answer to the callback.
func (c *Client) ViaProvider(leaving *Answer) *Answer {
	c.T.Helper()
	return c.As(AsBrowser).Get(c.AtProvider(leaving))
}

// SignOn follows the link to the provider on a page.
func (c *Client) SignOn(page *Answer) *Answer {
	c.T.Helper()
	return c.ViaProvider(c.Get(page.Find(`a[href^="/login/oidc"]`).AttrOr("href", "/no-link-to-the-provider")))
}

// Connect gives an account the identity that has its address as the subject.
func (s *Server) Connect(email string) {
	s.T.Helper()
	identity := accounts.Identity{Issuer: s.Options.Provider.Issuer, Subject: email, Email: email}
	Check(s.T, s.Accounts.Connect(s.T.Context(), s.User(email).ID, identity))
}

// DropPassword leaves an account with only that identity.
func (s *Server) DropPassword(email string) {
	s.T.Helper()
	s.Connect(email)
	Check(s.T, s.Accounts.RemovePassword(s.T.Context(), s.User(email), Password, 0))
}

// Code is what an authenticator app with this key shows, if its clock is ahead by that much.
func (s *Server) Code(key string, ahead time.Duration) string {
	s.T.Helper()
	code, err := totp.GenerateCode(key, s.Now().Add(ahead))
	Check(s.T, err)
	return code
}

// Enrol gives an account a new second factor. The code of the step before now is used up for it.
func (s *Server) Enrol(email string) (key string, recoveryCodes []string) {
	s.T.Helper()
	Check(s.T, s.Accounts.ResetTwoFactor(s.T.Context(), s.User(email).ID))
	user := s.User(email)
	made, err := s.Accounts.KeyToEnrol(user, email)
	Check(s.T, err)
	recoveryCodes, err = s.Accounts.Enrol(s.T.Context(), user, accounts.Enrolment{Password: Password, Code: s.Code(made.Text, -30*time.Second), LoginSecret: email})
	Check(s.T, err)
	return made.Text, recoveryCodes
}
