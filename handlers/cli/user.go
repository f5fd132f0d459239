package cli

import (
	"errors"
	"fmt"
	"time"

	"dogear/app"
	"dogear/app/accounts"
)

type userCommands struct {
	Add    addUser     `cmd:"" help:"Create an account; the password comes from a prompt or standard input."`
	Passwd setPassword `cmd:"" help:"Set an account's password, and end its logins."`
	Delete deleteUser  `cmd:"" help:"Delete an account and all its data."`
	List   listUsers   `cmd:"" help:"List the accounts."`

	ResetTwoFactor resetTwoFactor `cmd:"" help:"Remove an account's second factor, so that it signs in without a code."`
}

type addUser struct {
	Email string `arg:""`
}

func (cmd addUser) Run(sh *shell) error {
	password, err := sh.readPassword()
	if err != nil {
		return err
	}
	return sh.withApp(func(a *app.App) error {
		user, err := a.Accounts.Add(sh.ctx, cmd.Email, password)
		if err != nil {
			return err
		}
		return sh.printf("Created %s (%s).\n", user.Email, role(user))
	})
}

type setPassword struct {
	Email string `arg:""`
}

func (cmd setPassword) Run(sh *shell) error {
	return sh.withUser(cmd.Email, func(a *app.App, user accounts.User) error {
		password, err := sh.readPassword()
		if err != nil {
			return err
		}
		if err := a.Accounts.SetPassword(sh.ctx, user.ID, password, 0); err != nil {
			return err
		}
		return sh.printf("Changed the password of %s, and ended its logins.\n", user.Email)
	})
}

type resetTwoFactor struct {
	Email string `arg:""`
}

func (cmd resetTwoFactor) Run(sh *shell) error {
	return sh.withUser(cmd.Email, func(a *app.App, user accounts.User) error {
		if !user.TwoFactor {
			return sh.printf("%s has no second factor.\n", user.Email)
		}
		if err := a.Accounts.ResetTwoFactor(sh.ctx, user.ID); err != nil {
			return err
		}
		return sh.printf("Removed the second factor of %s.\n", user.Email)
	})
}

type deleteUser struct {
	Email string `arg:""`
}

func (cmd deleteUser) Run(sh *shell) error {
	return sh.withUser(cmd.Email, func(a *app.App, user accounts.User) error {
		if isTerminal(sh.stdin) {
			_, _ = fmt.Fprintf(sh.stderr, "Delete %s and all its data for good? Type yes: ", user.Email)
			if answer, err := sh.readLine(); err != nil || answer != "yes" {
				return errors.Join(errors.New("nothing was deleted"), err)
			}
		}
		if err := a.DeleteAccount(sh.ctx, user.ID, accounts.ByOperator); err != nil {
			return err
		}
		return sh.printf("Deleted %s.\n", user.Email)
	})
}

type listUsers struct{}

func (listUsers) Run(sh *shell) error {
	return sh.withExistingApp(func(a *app.App) error {
		users, err := a.Accounts.List(sh.ctx)
		if err != nil {
			return err
		}
		var rows [][]string
		for _, user := range users {
			row := []string{user.Email, role(user), user.CreatedAt.Format(time.DateOnly)}
			if user.Disabled {
				row = append(row, "disabled")
			}
			rows = append(rows, row)
		}
		return sh.printTable(rows)
	})
}

func role(user accounts.User) string {
	if user.Admin {
		return "admin"
	}
	return "user"
}
