package greader

import (
	"cmp"
	"slices"

	"dogear/app/news"
	p "dogear/handlers/pipeline"
)

type itemChange struct {
	IDs    []itemID `body:"i" rule:"synced_ids"`
	Add    []string `body:"a,optional" rule:"text"`
	Remove []string `body:"r,optional" rule:"text"`
}

// mark is nil unless the change names the state. Apps send other states and labels too, which an
// entry cannot have; refusing them would hold up the marks that wait behind them.
func (in itemChange) mark(state string) *bool {
	names := func(streams []string) bool {
		return slices.ContainsFunc(streams, func(name string) bool {
			var stream streamID
			return stream.UnmarshalText([]byte(name)) == nil && stream.state == state
		})
	}
	if removed := names(in.Remove); removed || names(in.Add) {
		return new(!removed)
	}
	return nil
}

func (s site) markItems() p.Route[itemChange, none] {
	return p.Route[itemChange, none]{
		Do: func(c *call, in itemChange, _ none) (reply, error) {
			ids, marks := distinct(in.IDs), news.Marks{Read: in.mark(read), Starred: in.mark(starred)}
			// The links come first, so that an app which tries again after a failure gets both.
			if c.User.SaveAppStars && marks.Starred != nil && *marks.Starred {
				if err := s.News.SaveUnstarred(c, c.User.ID, ids); err != nil {
					return reply{}, err
				}
			}
			return ok(), s.News.MarkMany(c, c.User.ID, ids, marks)
		},
	}
}

type sweep struct {
	Stream streamID `body:"s"`
	Until  moment   `body:"ts,optional"`
}

func (s site) markAllRead() p.Route[sweep, none] {
	return p.Route[sweep, none]{
		Do: func(c *call, in sweep, _ none) (reply, error) {
			sel, err := s.selectionOf(c, in.Stream)
			if sel.mark(read, false); err != nil || sel.empty {
				return ok(), err
			}
			query := news.Query{Scope: sel.Scope, Starred: sel.Starred != nil}
			return ok(), s.News.MarkReadUntil(c, c.User.ID, query, cmp.Or(in.Until.at, s.Now()))
		},
	}
}
