package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/app/imports"
	"dogear/components/i18n"
)

const barWidth = 30

type importCommand struct {
	User string `required:"" placeholder:"EMAIL" help:"The account that gets the links and feeds."`
	File string `arg:"" help:"An export from a browser, a reading app, a feed reader (OPML) or Dogear, or a list of addresses; - is standard input."`
}

func (cmd importCommand) Run(sh *shell) error {
	file := sh.stdin
	if cmd.File != "-" {
		var err error
		if file, err = os.Open(cmd.File); err != nil {
			return err
		}
		defer func() { _ = file.Close() }() // it is only read
		if info, err := file.Stat(); err == nil && info.IsDir() {
			return fmt.Errorf("%s is a folder; name a file in it", cmd.File)
		}
	}
	return sh.withUser(cmd.User, func(a *app.App, user accounts.User) error {
		job, err := cmd.complete(sh, a.Imports, user.ID, file)
		if err != nil && job.ID != 0 && sh.ctx.Err() != nil {
			return errors.New(words.Text("import_report.interrupted"))
		} else if err != nil {
			return err
		}
		if err := sh.printReport(a.Imports, job); err != nil {
			return err
		}
		if job.State == imports.Undone {
			return errors.New(words.Text("import_report.undone"))
		}
		if failure := imports.FailureOf(job); failure != nil {
			return failure
		}
		return nil
	})
}

func (cmd importCommand) complete(sh *shell, service *imports.Service, userID int64, file io.Reader) (imports.Import, error) {
	// Without a server, nothing else would finish an import that was interrupted.
	if err := service.RunDue(sh.ctx); err != nil {
		return imports.Import{}, err
	}
	name := cmd.File
	if name == "-" {
		name = "" // the pages have a word for a file without a name
	}
	job, err := service.StartFrom(sh.ctx, userID, name, file)
	if err != nil {
		return job, err
	}
	progress := func(imports.Import) {}
	if isTerminal(sh.stderr) {
		progress = func(job imports.Import) { _, _ = fmt.Fprint(sh.stderr, "\r", progressBar(job)) }
		defer func() { _, _ = fmt.Fprintln(sh.stderr) }()
	}
	return service.Complete(sh.ctx, userID, job.ID, progress)
}

func progressBar(job imports.Import) string {
	filled := min(barWidth, barWidth*job.Handled()/max(job.Total, 1))
	return "[" + strings.Repeat("#", filled) + strings.Repeat("-", barWidth-filled) + "] " +
		words.Fill("import_report.progress", i18n.Args{"done": job.Handled(), "total": job.Total})
}
