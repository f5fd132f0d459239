package cli

import (
	"context"
	"io"
	"log/slog"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/pquerna/otp/totp"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/app/sso/ssotest"
)

func TestBadSignInFlagsEndTheStartWithoutTheSecret(t *testing.T) {
	const id, secret = "--oidc-client-id=dogear", "--oidc-client-secret=hunter2"
	for _, tt := range []struct {
		want  string
		flags []string
	}{
		{"single sign-on needs all of", []string{id, secret}},
		{"single sign-on needs all of", []string{id, "--oidc-issuer=http://127.0.0.1"}},
		{"--oidc-issuer: give", []string{id, secret, "--oidc-issuer=127.0.0.1"}},
		{"--oidc-issuer: give", []string{id, secret, "--oidc-issuer=http://u:hunter2@127.0.0.1"}},
		{"--oidc-issuer: give", []string{id, secret, "--oidc-issuer=http://127.0.0.1/.well-known/openid-configuration"}},
		{"--password-sign-in off needs", []string{"--password-sign-in=off"}},
	} {
		useNewData(t)
		stopped, stop := context.WithCancel(t.Context())
		stop() // so that a start that is wrongly allowed ends too
		err := run(&shell{ctx: stopped, stdout: io.Discard, stderr: io.Discard}, append(serveArgs(), tt.flags...))
		if err == nil || !strings.HasPrefix(explain(err), tt.want) || strings.Contains(explain(err), "hunter2") {
			t.Errorf("%v gives %v, want %q", tt.flags, err, tt.want)
		}
	}
}

func TestServeStartsWhileTheProviderIsDown(t *testing.T) {
	useNewData(t)
	provider, err := ssotest.Start(time.Now)
	succeed(t, err)
	defer provider.Close()
	provider.Intercept(ssotest.Discovery, ssotest.Answer(http.StatusBadGateway, ""))
	t.Setenv("DOGEAR_OIDC_ISSUER", provider.Config.Issuer)
	t.Setenv("DOGEAR_OIDC_CLIENT_ID", provider.Config.ClientID)
	t.Setenv("DOGEAR_OIDC_CLIENT_SECRET", provider.Config.ClientSecret)
	t.Setenv("DOGEAR_PASSWORD_SIGN_IN", "off")
	dogear(t, password, "user", "add", ada)
	s := startServer(t, serveArgs()...)
	wantMatch(t, s.log.await("no way to sign in"), `level=WARN .* user_id=1 `)
	s.wantStatus(t, "/login", http.StatusOK)
	s.wantStatus(t, "/login/oidc", http.StatusServiceUnavailable)
	s.wantStatus(t, "/password/forgot", http.StatusForbidden)
}

func TestResetTwoFactorWorksWhileTheDataIsInUse(t *testing.T) {
	a, err := app.Open(t.Context(), app.Options{DataDir: useNewData(t), Log: slog.New(slog.DiscardHandler)})
	succeed(t, err)
	defer a.Close()
	user, err := a.Accounts.Add(t.Context(), ada, password)
	succeed(t, err)
	key, err := a.Accounts.KeyToEnrol(user, "")
	succeed(t, err)
	code, err := totp.GenerateCode(key.Text, a.Now())
	succeed(t, err)
	_, err = a.Accounts.Enrol(t.Context(), user, accounts.Enrolment{Password: password, Code: code})
	succeed(t, err)

	wantMatch(t, dogear(t, "", "user", "reset-two-factor", grace), `^failed: .*USER_NOT_FOUND`)
	wantMatch(t, dogear(t, "", "user", "reset-two-factor", "Ada@site.test"), `^Removed the second factor of ada@site.test`)
	succeed(t, a.Accounts.StartLogin(t.Context(), user.ID, "session", "browser", ""))
	wantMatch(t, dogear(t, "", "user", "reset-two-factor", ada), `has no second factor`)
}
