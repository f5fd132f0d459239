package cli

import (
	"log/slog"
	"strings"
	"testing"

	"dogear/app"
)

func TestTokenCreatePrintsAWorkingTokenAlone(t *testing.T) {
	a, err := app.Open(t.Context(), app.Options{DataDir: useNewData(t), Log: slog.New(slog.DiscardHandler)})
	succeed(t, err)
	defer a.Close()
	dogear(t, password, "user", "add", ada)
	create := func(args ...string) string { return dogear(t, "", append([]string{"token", "create"}, args...)...) }

	for _, c := range []struct {
		args     []string
		name     string
		readOnly bool
	}{
		{[]string{ada}, "Token 1", false},
		{[]string{ada}, "Token 2", false},
		{[]string{ada, "--name", " My  phone ", "--read-only"}, "My phone", true},
	} {
		printed := create(c.args...)
		wantMatch(t, printed, `^dogear_\w{26,}\n$`)
		bearer, err := a.Tokens.Authenticate(t.Context(), strings.TrimSpace(printed))
		succeed(t, err)
		if bearer.User.Email != ada || bearer.Token.Name != c.name || bearer.Token.ReadOnly != c.readOnly {
			t.Errorf("%q made %+v for %s", c.args, bearer.Token, bearer.User.Email)
		}
	}
	wantMatch(t, create(grace), `^failed: [^⟦]*\(USER_NOT_FOUND\)$`)
	wantMatch(t, create(ada, "--name", "my phone"), `^failed: [^⟦]*\(TOKEN_NAME_TAKEN\)$`)
	wantMatch(t, create(ada, "--name", strings.Repeat("é", 201)), `^failed: [^⟦]*\(TOO_LONG\)$`)
}
