package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/app/imports"
	"dogear/components/i18n"
)

const (
	barWidth     = 30
	notesPerRead = 500
)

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
	words := i18n.Languages[0]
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
	if screen, ok := sh.stderr.(*os.File); ok && term.IsTerminal(int(screen.Fd())) {
		progress = func(job imports.Import) { _, _ = fmt.Fprint(screen, "\r", progressBar(job)) }
		defer func() { _, _ = fmt.Fprintln(screen) }()
	}
	return service.Complete(sh.ctx, userID, job.ID, progress)
}

func progressBar(job imports.Import) string {
	filled := min(barWidth, barWidth*job.Handled()/max(job.Total, 1))
	return "[" + strings.Repeat("#", filled) + strings.Repeat("-", barWidth-filled) + "] " +
		i18n.Languages[0].Fill("import_report.progress", i18n.Args{"done": job.Handled(), "total": job.Total})
}

// printReport ends with the counts, so that they are in sight however many notes there are.
func (sh *shell) printReport(service *imports.Service, job imports.Import) error {
	words := i18n.Languages[0]
	for after, more := int64(0), true; more; more = after != 0 {
		notes, next, err := service.Notes(sh.ctx, job.UserID, job.ID, after, notesPerRead)
		if err != nil {
			return err
		}
		for _, note := range notes {
			if err := sh.printf("%s\n", describeNote(words, note)); err != nil {
				return err
			}
		}
		after = next
	}
	tally := func(key string, of imports.Tally) string {
		return words.Fill(key, i18n.Args{"added": of.Added, "present": of.Present, "skipped": of.Skipped})
	}
	if job.HighlightsAdded > 0 {
		if err := sh.printf("%s\n", words.Fill("import_report.highlights", i18n.Args{"added": job.HighlightsAdded})); err != nil {
			return err
		}
	}
	links := tally("import_report.counts", job.Links())
	if job.FeedsSeen == 0 {
		return sh.printf("%s\n", links)
	}
	feeds := tally("import_report.feed_counts", job.Feeds())
	if job.FeedsAdded > 0 && job.State != imports.Undone {
		feeds += " " + words.Text("import_report.feeds_fetched")
	}
	return sh.printf("%s\n%s %s\n", feeds, links, words.Text("import_report.only_links"))
}

func describeNote(words *i18n.Language, note imports.Note) string {
	place := "import_report.entry"
	switch {
	case note.Kind == imports.Unused, note.Kind == imports.FileRemark:
		place = "import_report.file"
	case note.Position == 0:
		place = "import_report.collection"
	case note.Line > 0:
		place = "import_report.entry_line"
	}
	heading := words.Fill(place, i18n.Args{"position": note.Position, "line": note.Line}) + ", " + words.Text("import_report.kind."+string(note.Kind))
	if note.Label != "" {
		heading += ": " + note.Label
	}
	return heading + "\n  " + explain(note.Reason)
}
