package cli

import (
	"errors"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/app/exports"
)

type exportCommand struct {
	User   string `required:"" placeholder:"EMAIL" help:"Whose library to write."`
	Format string `enum:"json,html,csv,opml,markdown,obsidian" default:"json" help:"json (everything), html (for browsers), csv (for spreadsheets), opml (for feed readers), markdown (notes and highlights in one document) or obsidian (a ZIP file with a Markdown note for each link)."`
}

func (cmd exportCommand) Run(sh *shell) error {
	format, err := exports.FormatNamed(cmd.Format)
	if err != nil {
		return err
	}
	if format.MediaType == "application/zip" && isTerminal(sh.stdout) {
		return errors.New(`this format is a ZIP file; add "> library.zip" to the command`)
	}
	return sh.withUser(cmd.User, func(a *app.App, user accounts.User) error {
		if run := a.Jobs.Unfinished(user.ID); run != nil {
			// An export is worth having even with a change half made, on a full disk above all.
			if err := a.Jobs.Finish(sh.ctx, run); err != nil {
				a.Log.Warn("a large change is unfinished, and the export has part of it", "error", err)
			}
		}
		return a.Exports.Write(sh.ctx, user.ID, format, sh.stdout)
	})
}
