package greader

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"dogear/app/rules"
	p "dogear/handlers/pipeline"
)

func (s site) listLabels() p.Route[none, none] {
	type tag struct {
		ID string `json:"id"`
		// A state has no type, or apps would offer it as a label.
		Type string `json:"type,omitempty"`
	}
	return p.Route[none, none]{
		Do: func(c *call, _ none, _ none) (reply, error) {
			folders, err := s.Feeds.Folders(c, c.User.ID)
			tags := []tag{{ID: statePrefix + starred}}
			for _, folder := range folders {
				tags = append(tags, tag{ID: labelPrefix + folder.Name, Type: "folder"})
			}
			return p.JSON(map[string][]tag{"tags": tags}), err
		},
	}
}

// labelChange names its label in s or in t.
type labelChange struct {
	Label folderName `body:"s,optional"`
	Name  folderName `body:"t,optional"`
}

func (s site) moveFolder(c *call, in labelChange, to folderName) (reply, error) {
	from := cmp.Or(in.Label, in.Name)
	if from == "" {
		return reply{}, rules.ErrRequired.On("s")
	}
	return ok(), s.Feeds.RenameFolder(c, c.User.ID, string(from), string(to))
}

type labelRenaming struct {
	labelChange
	To folderName `body:"dest"`
}

func (s site) renameLabel() p.Route[labelRenaming, none] {
	return p.Route[labelRenaming, none]{
		Do: func(c *call, in labelRenaming, _ none) (reply, error) {
			if in.To == "" {
				return reply{}, rules.ErrRequired.On("dest")
			}
			return s.moveFolder(c, in.labelChange, in.To)
		},
	}
}

// removeLabel keeps the folder's feeds.
func (s site) removeLabel() p.Route[labelChange, none] {
	return p.Route[labelChange, none]{
		Do: func(c *call, in labelChange, _ none) (reply, error) {
			// NetNewsWire leaves this label unescaped. Read as a form, "C++" would be the folder "C".
			if _, unescaped, found := strings.Cut(string(c.Body()), "s="+labelPrefix); found {
				folder, err := s.Feeds.FolderLike(c, c.User.ID, unescaped)
				if err != nil {
					return reply{}, err
				}
				in.Label = cmp.Or(folderName(folder), in.Label)
			}
			return s.moveFolder(c, in, "")
		},
	}
}

type unreadCount struct {
	ID     string `json:"id"`
	Count  int    `json:"count"`
	Newest string `json:"newestItemTimestampUsec"`
}

type unreadSum struct {
	count  int
	newest time.Time
}

func (u unreadSum) plus(count int, newest time.Time) unreadSum {
	if newest.After(u.newest) {
		u.newest = newest
	}
	return unreadSum{u.count + count, u.newest}
}

func (s site) countUnread() p.Route[none, none] {
	type counts struct {
		Max    int           `json:"max"`
		Counts []unreadCount `json:"unreadcounts"`
	}
	return p.Route[none, none]{
		Do: func(c *call, _ none, _ none) (reply, error) {
			tallies, err := s.News.Tallies(c, c.User.ID)
			const everything = statePrefix + readingList
			sums := map[string]unreadSum{everything: {}}
			for _, tally := range tallies {
				sums[feedStream(tally.FeedID)] = unreadSum{tally.Unread, tally.Newest}
				sums[everything] = sums[everything].plus(tally.UnreadInNews, tally.Newest)
				if label := labelPrefix + tally.Folder; tally.Folder != "" {
					sums[label] = sums[label].plus(tally.UnreadInNews, tally.Newest)
				}
			}
			answer := counts{Max: sums[everything].count}
			for _, id := range slices.Sorted(maps.Keys(sums)) {
				answer.Counts = append(answer.Counts, unreadCount{ID: id, Count: sums[id].count, Newest: microseconds(sums[id].newest)})
			}
			return p.JSON(answer), err
		},
	}
}
