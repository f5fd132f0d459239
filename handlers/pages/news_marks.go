package pages

import (
	"strconv"

	"dogear/app/links"
	"dogear/app/news"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

func (s site) markEntry(read bool) p.Route[none, news.Entry] {
	return p.Route[none, news.Entry]{
		Load: s.ownEntry,
		Do: func(c *call, _ none, entry news.Entry) (reply, error) {
			entry, changeID, err := s.Changes.MarkEntry(c, c.User.ID, entry.ID, read)
			row := components.ChangedEntry{Entry: entry}
			return p.Redirect(newsPage).Saying(undoable(readNotice(read), row, changeID)).Changing(row), err
		},
	}
}

type seenEntries struct {
	IDs []int64 `body:"ids,hidden" rule:"page_of_ids"`
}

// markSeen is for entries that were opened or scrolled past. Nothing was pressed, so nothing is said.
func (s site) markSeen() p.Route[seenEntries, none] {
	return p.Route[seenEntries, none]{
		Incidental: true,
		Refs: func(c *call, in seenEntries) (err error) { // one that is left is enough: the others may have been pruned
			for _, id := range in.IDs {
				if _, err = s.News.Get(c, c.User.ID, id); err == nil {
					break
				}
			}
			return err
		},
		Do: func(c *call, in seenEntries, _ none) (reply, error) {
			seen, err := s.News.MarkSeen(c, c.User.ID, in.IDs)
			rows := make([]ui.Row, len(seen))
			for i, entry := range seen {
				rows[i] = components.ChangedEntry{Entry: entry, Stays: true}
			}
			return p.Redirect(newsPage).Changing(rows...), err
		},
	}
}

func (s site) starEntry(starred bool) p.Route[none, news.Entry] {
	return p.Route[none, news.Entry]{
		Load: s.ownEntry,
		Do: func(c *call, _ none, entry news.Entry) (reply, error) {
			entry, err := s.News.SetStarred(c, c.User.ID, entry.ID, starred)
			return p.Redirect(newsPage).Saying(starNotice(starred)).Changing(components.ChangedEntry{Entry: entry, Stays: true}), err
		},
	}
}

func (s site) readLater() p.Route[none, news.Entry] {
	return p.Route[none, news.Entry]{
		Load: s.ownEntry,
		State: func(_ *call, entry news.Entry) error {
			if !news.Savable(entry) {
				return p.Detour(news.ErrNoAddress, components.EntryPath(entry.ID, ""))
			}
			return nil
		},
		Do: func(c *call, _ none, entry news.Entry) (reply, error) {
			entry, changeID, err := s.Changes.ReadLater(c, c.User.ID, entry.ID)
			row := components.ChangedEntry{Entry: entry}
			notice := ui.Say("news.done.later").WithLink(components.LinkPath(entry.LinkID, ""), "link.open")
			return p.Redirect(newsPage).Saying(undoable(notice, row, changeID)).Changing(row), err
		},
	}
}

type sweepForm struct {
	Feed    int64      `body:"feed,optional,hidden" rule:"count"`
	Folder  string     `body:"folder,optional,hidden" rule:"name"`
	Text    string     `body:"q,optional,hidden" rule:"text"`
	View    links.View `body:"view,optional,hidden" choices:"starred"`
	Through int64      `body:"through,hidden"`
}

func (s site) markAllRead() p.Route[sweepForm, none] {
	return p.Route[sweepForm, none]{
		Refs: func(c *call, in sweepForm) (err error) {
			if in.Feed != 0 {
				_, err = s.Feeds.Get(c, c.User.ID, in.Feed)
			}
			return err
		},
		Do: func(c *call, in sweepForm, _ none) (reply, error) {
			_, query := newsQuery{Feed: in.Feed, Folder: in.Folder, View: in.View, Text: in.Text}.list(c)
			sweep, err := s.News.MarkMatchesRead(c, c.User.ID, query, in.Through)
			return p.Redirect(newsPage).Saying(sweptNotice(sweep)).Refreshing(), err
		},
	}
}

func sweptNotice(sweep news.Sweep) ui.Notice {
	if sweep.Count == 0 {
		return ui.Say("news.done.nothing")
	}
	return ui.SayCount("news.done.swept", sweep.Count).WithUndo("/news/read/"+strconv.FormatInt(sweep.ID, 10)+"/undo", nil)
}

func unsweptNotice(count int) ui.Notice { return ui.SayCount("news.done.undone", count) }

func (s site) undoMarkAllRead() p.Route[none, news.Sweep] {
	return p.Route[none, news.Sweep]{
		Load: func(c *call) (news.Sweep, error) { return s.News.Sweep(c, c.User.ID, c.ID) },
		Do: func(c *call, _ none, sweep news.Sweep) (reply, error) {
			err := s.News.Undo(c, c.User.ID, sweep)
			return p.Redirect(newsPage).Saying(unsweptNotice(sweep.Count)).Refreshing(), err
		},
	}
}
