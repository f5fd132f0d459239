package pages

import (
	"slices"

	"dogear/app/changes"
	"dogear/app/highlights"
	"dogear/app/imports"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

type changesQuery struct {
	Before int64 `query:"before,optional" rule:"count"`
}

func (s site) listChanges() p.Route[changesQuery, none] {
	view := func(c *call, in changesQuery, _ none) (_ reply, err error) {
		list := components.ChangeList{Later: in.Before != 0}
		if list.Changes, list.Next, err = s.Changes.List(c, c.User.ID, in.Before); err != nil {
			return reply{}, err
		}
		jobs, err := s.Imports.List(c, c.User.ID)
		list.Imports = slices.DeleteFunc(jobs, func(job imports.Import) bool {
			return job.Added == 0 || job.State == imports.Undoing || job.State == imports.Undone
		})
		return p.Show(components.Changes(list)), err
	}
	// Undoing one change can make an earlier one stand again.
	return p.Route[changesQuery, none]{View: view, Row: redrawnFor[components.UndoneChange](view)}
}

func (s site) undoChange() p.Route[none, changes.Change] {
	return p.Route[none, changes.Change]{
		Load: func(c *call) (changes.Change, error) { return s.Changes.Get(c, c.User.ID, c.ID) },
		Do:   func(c *call, _ none, change changes.Change) (reply, error) { return s.undo(c, change) },
	}
}

type undoPress struct {
	// Press is a name that the sender makes up. Sent again, it undoes nothing more.
	Press string `body:"press,optional,hidden" rule:"name"`
}

func (s site) undoLatest() p.Route[undoPress, none] {
	return p.Route[undoPress, none]{
		Do: func(c *call, in undoPress, _ none) (reply, error) {
			change, err := s.Changes.Latest(c, c.User.ID, in.Press)
			if change.ID == 0 || err != nil {
				return p.Redirect(components.ChangesPath).Saying(ui.Say("bulk.nothing_to_undo")).Changing(components.UndoneChange{}), err
			}
			return s.undo(c, change)
		},
	}
}

func (s site) undo(c *call, change changes.Change) (reply, error) {
	out, err := s.Changes.Undo(c, c.User.ID, change)
	back, notice := p.Redirect(components.ChangesPath), ui.Say("changes.undone."+string(change.Kind))
	rows := []ui.Row{components.UndoneChange{ID: change.ID}}
	switch change.Kind {
	case changes.BulkChanged:
		return back.Saying(bulkUndoneNotice(out.Count)).Refreshing(), err
	case changes.Swept:
		return back.Saying(unsweptNotice(out.Count)).Refreshing(), err
	case changes.FeedLeft:
		rows, notice = append(rows, components.ReturnedFeed{ID: out.Feed.ID}), resubscribedNotice(out.Feed)
	case changes.HighlightDeleted:
		rows, notice.About = append(rows, components.ChangedHighlight{Highlight: out.Highlight}), highlights.Opening(out.Highlight)
	default:
	}
	if out.Link.ID != 0 {
		rows, notice.About = append(rows, components.ChangedLink{Link: out.Link}), out.Link.DisplayTitle()
	}
	if out.Entry.ID != 0 {
		rows, notice.About = append(rows, components.ChangedEntry{Entry: out.Entry}), out.Entry.DisplayTitle()
	}
	return back.Saying(notice).Changing(rows...), err
}

// undoable offers to undo the change that was made to a row, if there was one.
func undoable(notice ui.Notice, row ui.Row, changeID int64) ui.Notice {
	if changeID == 0 {
		return notice
	}
	return notice.WithUndoOf(row, components.ChangePath(changeID, "/undo"))
}
