package cli

import (
	"dogear/app"
	"dogear/app/accounts"
)

type tokenCommands struct {
	Create createToken `cmd:"" help:"Create an API token for an account, and print it."`
}

type createToken struct {
	Email    string `arg:""`
	Name     string `env:"-" help:"What the token is called in the settings (default: Token 1, Token 2, …)."`
	ReadOnly bool   `env:"-" help:"Let the token read, but change nothing."`
}

func (cmd createToken) Run(sh *shell) error {
	return sh.withUser(cmd.Email, func(a *app.App, user accounts.User) error {
		_, secret, err := a.Tokens.Create(sh.ctx, user.ID, cmd.Name, cmd.ReadOnly)
		if err != nil {
			return err
		}
		return sh.printf("%s\n", secret)
	})
}
