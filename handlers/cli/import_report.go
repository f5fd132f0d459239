package cli

import (
	"dogear/app/imports"
	"dogear/components/i18n"
)

const notesPerRead = 500

// printReport ends with the counts, so that they are in sight however many notes there are.
func (sh *shell) printReport(service *imports.Service, job imports.Import) error {
	for after, more := int64(0), true; more; more = after != 0 {
		notes, next, err := service.Notes(sh.ctx, job.UserID, job.ID, after, notesPerRead)
		if err != nil {
			return err
		}
		for _, note := range notes {
			if err := sh.printf("%s\n", describeNote(note)); err != nil {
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

func describeNote(note imports.Note) string {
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
