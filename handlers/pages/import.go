package pages

import (
	"dogear/app/imports"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

const notesPerPage = 100

type importedFile struct {
	File p.File `body:"file"`
}

func (s site) importFile() p.Route[importedFile, none] {
	return p.Route[importedFile, none]{
		View: func(c *call, _ importedFile, _ none) (reply, error) {
			earlier, err := s.Imports.List(c, c.User.ID)
			return p.Show(components.ImportForm(earlier)), err
		},
		Do: func(c *call, in importedFile, _ none) (reply, error) {
			job, err := s.Imports.Start(c, c.User.ID, in.File.Name, in.File.Path)
			return p.Redirect(components.ImportReportPath(job.ID, "")), err
		},
	}
}

func (s site) ownImport(c *call) (imports.Import, error) { return s.Imports.Get(c, c.User.ID, c.ID) }

type reportPage struct {
	After int64 `query:"after,optional" rule:"count"`
}

func (s site) showImport() p.Route[reportPage, imports.Import] {
	return p.Route[reportPage, imports.Import]{
		Load: s.ownImport,
		View: func(c *call, in reportPage, job imports.Import) (reply, error) {
			notes, next, err := s.Imports.Notes(c, c.User.ID, job.ID, in.After, notesPerPage)
			return p.Show(components.ImportReport(job, components.ImportNotes{Notes: notes, Later: in.After != 0, Next: next})), err
		},
	}
}

func importUndoneNotice(undone imports.Import) ui.Notice {
	switch {
	case undone.Trashed > 0 && undone.FeedsLeft > 0:
		return ui.Say("import.moved_and_unsubscribed")
	case undone.Trashed > 0:
		return ui.SayCount("import.moved", undone.Trashed)
	case undone.FeedsLeft > 0:
		return ui.SayCount("import.unsubscribed", undone.FeedsLeft)
	case undone.HighlightsRemoved > 0:
		return ui.SayCount("import.highlights_removed", undone.HighlightsRemoved)
	case undone.OnlyFeeds():
		return ui.Say("import.nothing_unsubscribed")
	}
	return ui.Say("import.nothing_moved")
}

func (s site) undoImport() p.Route[none, imports.Import] {
	return p.Route[none, imports.Import]{
		Load: s.ownImport,
		Do: func(c *call, _ none, job imports.Import) (reply, error) {
			undone, err := s.Imports.Undo(c, c.User.ID, job.ID)
			return p.Redirect(components.ImportReportPath(job.ID, "")).Saying(importUndoneNotice(undone)).Refreshing(), err
		},
	}
}
