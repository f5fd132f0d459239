package greader

import (
	"cmp"
	"errors"
	"net/url"
	"strconv"
	"strings"

	"dogear/app/fault"
	"dogear/app/feeds"
	"dogear/app/news"
	"dogear/app/rules"
	p "dogear/handlers/pipeline"
)

// How many an answer has. An app that asks for more gets a continuation.
const (
	defaultCount = 20
	maxIDs       = 10_000
	maxItems     = 1000
)

type streamQuery struct {
	Stream  streamID     `query:"s,optional"`
	Count   int          `query:"n,optional"`
	After   continuation `query:"c,optional"`
	Order   string       `query:"r,optional"`
	Include []streamID   `query:"it,optional"`
	Exclude []streamID   `query:"xt,optional"`
	Since   moment       `query:"ot,optional"`
	Until   moment       `query:"nt,optional"`
}

// selection is the entries that some streams have in common.
type selection struct {
	news.Stream
	// empty says that no entry can be among them.
	empty bool
}

// mark requires a state, or its absence. No entry has a state that we do not know.
func (sel *selection) mark(state string, wanted bool) {
	var mark **bool
	switch state {
	case read:
		mark = &sel.Read
	case "unread":
		mark, wanted = &sel.Read, !wanted
	case starred:
		mark = &sel.Starred
	default:
		sel.empty = sel.empty || wanted != (state == readingList)
		return
	}
	sel.empty = sel.empty || *mark != nil && **mark != wanted
	*mark = &wanted
}

// selectionOf is empty for a feed or a folder that is gone: an app asks for what it last knew, and an
// error would end its sync.
func (s site) selectionOf(c *call, stream streamID) (sel selection, err error) {
	switch {
	case stream.feed != "":
		feed, err := s.feedOf(c, stream)
		if errors.Is(err, feeds.ErrNotFound) {
			return selection{empty: true}, nil
		}
		sel.Scope.Feed = feed.ID
		return sel, err
	case stream.label != "":
		// In a path, some apps write a space as a plus sign.
		sel.Scope.Folder, err = s.Feeds.FolderLike(c, c.User.ID, stream.label, strings.ReplaceAll(stream.label, "+", " "))
		sel.empty = sel.Scope.Folder == ""
	case stream.state != "":
		sel.mark(stream.state, true)
	}
	return sel, err
}

func (s site) feedOf(c *call, stream streamID) (feeds.Feed, error) {
	if id, err := strconv.ParseInt(stream.feed, 10, 64); err == nil {
		return s.Feeds.Get(c, c.User.ID, id)
	}
	return s.Feeds.At(c, c.User.ID, stream.feed)
}

// find filters by states alone. It ignores a feed or a label in it and xt.
func (s site) find(c *call, in streamQuery, most int) (ids []int64, next continuation, err error) {
	sel, err := s.selectionOf(c, in.Stream)
	for wanted, streams := range map[bool][]streamID{true: in.Include, false: in.Exclude} {
		for _, stream := range streams {
			if stream.state != "" {
				sel.mark(stream.state, wanted)
			}
		}
	}
	if err != nil || sel.empty {
		return nil, next, err
	}
	sel.Since, sel.Until = in.Since.at, in.Until.at
	count := min(cmp.Or(in.Count, defaultCount), most)
	ids, position, err := s.News.StreamIDs(c, c.User.ID, sel.Stream, in.Order == "o", news.Position(in.After), count)
	return ids, continuation(position), err
}

type itemRef struct {
	ID int64 `json:"id,string"`
}

func (s site) listItemIDs() p.Route[streamQuery, none] {
	type list struct {
		Refs []itemRef `json:"itemRefs"`
		// An empty continuation would keep NetNewsWire and Capy asking.
		Next string `json:"continuation,omitempty"`
	}
	return p.Route[streamQuery, none]{
		Do: func(c *call, in streamQuery, _ none) (reply, error) {
			ids, next, err := s.find(c, in, maxIDs)
			refs := make([]itemRef, len(ids))
			for i, id := range ids {
				refs[i].ID = id
			}
			return p.JSON(list{Refs: refs, Next: next.String()}), err
		},
	}
}

func (s site) showStream() p.Route[streamQuery, none] {
	return p.Route[streamQuery, none]{
		Do: func(c *call, in streamQuery, _ none) (_ reply, err error) {
			if c.Name != "" {
				if in.Stream, err = streamInPath(c.Name); err != nil {
					return reply{}, err
				}
			}
			ids, next, err := s.find(c, in, maxItems)
			return s.sendItems(c, cmp.Or(in.Stream, streamID{state: readingList}), ids, next), err
		},
	}
}

func streamInPath(segment string) (stream streamID, err error) {
	name, err := url.PathUnescape(segment)
	if err != nil { // a stray % stands for itself
		name = strings.ReplaceAll(segment, "%2F", "/")
	}
	if _, problem := rules.Text.CheckText(name); problem != nil || stream.UnmarshalText([]byte(name)) != nil {
		return stream, fault.ErrNotFound
	}
	return stream, nil
}
