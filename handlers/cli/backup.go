package cli

import (
	"errors"

	"dogear/app"
)

type backupCommand struct {
	File string `arg:"" type:"path" help:"The file to write. It must not exist."`
}

func (cmd backupCommand) Run(sh *shell) error {
	if cmd.File == "-" {
		return errors.New("a backup cannot go to standard output; name a file")
	}
	if err := app.Backup(sh.ctx, sh.options.DataDir, cmd.File); err != nil {
		return err
	}
	return sh.printf("Backed up to %s.\n", cmd.File)
}
