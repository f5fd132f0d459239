package pages

import (
	"dogear/app/news"
	"dogear/components"
	p "dogear/handlers/pipeline"
)

func (s site) ownEntry(c *call) (news.Entry, error) { return s.News.Get(c, c.User.ID, c.ID) }

func (s site) readEntry() p.Route[newsQuery, news.Entry] {
	return p.Route[newsQuery, news.Entry]{
		Load: s.ownEntry,
		View: func(c *call, in newsQuery, entry news.Entry) (reply, error) {
			reading, err := s.entryInItsList(c, in, entry)
			if err == nil {
				reading.HTML, err = s.News.Content(c, c.User.ID, entry.ID)
			}
			return p.Show(components.EntryReaderOf(reading)), err
		},
		Row: forRow(func(c *call, in newsQuery, entry news.Entry, _ components.ChangedEntry) (reply, error) {
			reading, err := s.entryInItsList(c, in, entry) // another entry's change may alter its neighbours
			return p.Show(components.EntryMarksOf(reading)), err
		}),
	}
}

func (s site) entryInItsList(c *call, in newsQuery, entry news.Entry) (components.EntryReading, error) {
	_, query := in.list(c)
	around, err := s.News.Around(c, c.User.ID, entry, query)
	in.Cursor = around.Page
	return components.EntryReading{Entry: entry, Place: in.place(), Previous: around.Previous, Next: around.Next}, err
}
