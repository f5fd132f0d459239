package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"

	"dogear/app"
	"dogear/app/accounts"
)

// shell is what a command runs in.
type shell struct {
	ctx            context.Context
	stdin          *os.File
	stdout, stderr io.Writer
	builtAs        string
	options        app.Options
}

// withApp opens the data folder for the length of a command.
func (sh *shell) withApp(do func(*app.App) error) error {
	a, err := app.Open(sh.ctx, sh.options)
	if err != nil {
		return err
	}
	return errors.Join(do(a), a.Close())
}

// withExistingApp is withApp for a command that has no use for a new, empty library.
func (sh *shell) withExistingApp(do func(*app.App) error) error {
	sh.options.MustExist = true
	return sh.withApp(do)
}

func (sh *shell) printf(format string, args ...any) error {
	_, err := fmt.Fprintf(sh.stdout, format, args...)
	return err
}

func (sh *shell) printTable(rows [][]string) error {
	table := tabwriter.NewWriter(sh.stdout, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		if _, err := fmt.Fprintln(table, strings.Join(row, "\t")); err != nil {
			return err
		}
	}
	return table.Flush()
}

// withUser opens the data folder and finds an account in it.
func (sh *shell) withUser(email string, do func(*app.App, accounts.User) error) error {
	return sh.withExistingApp(func(a *app.App) error {
		user, err := a.Accounts.ByEmail(sh.ctx, email)
		if err != nil {
			return err
		}
		return do(a, user)
	})
}
