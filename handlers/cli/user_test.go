package cli

import (
	"errors"
	"log/slog"
	"testing"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/app/fault"
)

const (
	ada, grace = "ada@site.test", "grace@site.test"
	password   = " correct horse "
)

func TestUsersAreAddedListedAndDeleted(t *testing.T) {
	useNewData(t)
	wantMatch(t, dogear(t, password, "user", "add", "Ada@Site.Test"), `^Created ada@site.test \(admin\)`)
	wantMatch(t, dogear(t, password, "user", "add", grace), `^Created grace@site.test \(user\)`)
	wantMatch(t, dogear(t, "", "user", "list"), `^ada@site.test +admin +[\d-]{10}\ngrace@site.test +user +[\d-]{10}\n$`)
	wantMatch(t, dogear(t, "", "user", "delete", ada), `^failed: .*only admin.*\(CONFLICT\)$`)
	wantMatch(t, dogear(t, "", "user", "delete", grace), `^Deleted grace@site.test`)
	wantMatch(t, dogear(t, "", "user", "list"), `^ada@site.test.*\n$`)
}

func TestUserCommandsSayWhatIsWrong(t *testing.T) {
	useNewData(t)
	dogear(t, password, "user", "add", ada)
	for _, c := range []struct{ input, command, email, want string }{
		{password, "add", ada, `EMAIL_TAKEN`},
		{password, "add", "grace", `INVALID_EMAIL`},
		{"short\n", "add", grace, `10.*TOO_SHORT`},
		{"", "add", grace, `REQUIRED`},
		{"short\n", "passwd", ada, `TOO_SHORT`},
		{password, "passwd", grace, `USER_NOT_FOUND`},
		{"", "delete", grace, `USER_NOT_FOUND`},
	} {
		t.Run(c.command+" "+c.want, func(t *testing.T) {
			wantMatch(t, dogear(t, c.input, "user", c.command, c.email), `^failed: [^⟦]*`+c.want+`\)$`)
		})
	}
}

func TestPasswdEndsLoginsWhileTheDataIsInUse(t *testing.T) {
	a, err := app.Open(t.Context(), app.Options{DataDir: useNewData(t), Log: slog.New(slog.DiscardHandler)})
	succeed(t, err)
	defer a.Close()
	user, err := a.Accounts.Add(t.Context(), ada, "the old password")
	succeed(t, err)
	succeed(t, a.Accounts.StartLogin(t.Context(), user.ID, "session", "browser", ""))

	// As PowerShell pipes it: the byte order mark and the line end go, the spaces stay.
	wantMatch(t, dogear(t, "\ufeff"+password+"\r\n", "user", "passwd", ada), `^Changed`)

	if _, err := a.Accounts.LoginFor(t.Context(), "session"); !errors.Is(err, fault.ErrUnauthorized) {
		t.Errorf("the old login gives %v, want UNAUTHORIZED", err)
	}
	_, err = a.Accounts.Authenticate(t.Context(), accounts.Attempt{Email: ada, Password: password})
	succeed(t, err)
}

func TestTheListMarksADisabledAccount(t *testing.T) {
	a, err := app.Open(t.Context(), app.Options{DataDir: useNewData(t), Log: slog.New(slog.DiscardHandler)})
	succeed(t, err)
	defer a.Close()
	dogear(t, password, "user", "add", ada)
	user, err := a.Accounts.Add(t.Context(), grace, password)
	succeed(t, err)
	succeed(t, a.Accounts.SetDisabled(t.Context(), user.ID, true))
	wantMatch(t, dogear(t, "", "user", "list"), `^ada@site.test +admin +[\d-]{10}\ngrace@site.test +user +[\d-]{10} +disabled\n$`)
}
