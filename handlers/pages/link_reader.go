package pages

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/outline"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

var listOfLinks = regexp.MustCompile(`^/(links|collections/\d+)($|\?)`)

// readerQuery has the list that the link was opened from, once the Referer no longer tells.
type readerQuery struct {
	List string `query:"list,optional"`
}

// list is empty for the usual one, which then adds nothing to the reader's addresses.
func (in readerQuery) list(c *call) string {
	if list := cmp.Or(in.List, c.Referer()); listOfLinks.MatchString(list) && list != homePage {
		return list
	}
	return ""
}

func readerMarks(_ *call, _ readerQuery, link links.Link, changed components.ChangedLink) (reply, error) {
	if changed.ID != link.ID {
		return reply{}, nil
	}
	return p.Show(components.LinkMarks(link)), nil
}

// reading gathers what the reader shows of a link.
func (s site) reading(c *call, link links.Link, list string) (components.Reading, error) {
	stored, err := s.Links.Article(c, c.User.ID, link.ID)
	if err != nil {
		return components.Reading{}, err
	}
	reading := components.Reading{Link: link, HTML: stored.HTML, List: list}
	if reading.HTML, reading.Images, err = s.Media.Show(c, link, stored.HTML); err != nil {
		return components.Reading{}, err
	}

	return s.withHighlights(c, reading)
}

// withNeighbours adds what stands beside the link in the list that it was opened from. There is
// nothing where that list cannot be read: the link itself still can.
func (s site) withNeighbours(c *call, reading components.Reading) (components.Reading, error) {
	in, valid := p.QueryOf[listQuery](c, reading.List)
	if !valid {
		return reading, nil
	}
	var collection int64
	path, _, _ := strings.Cut(reading.List, "?")
	if number, found := strings.CutPrefix(path, "/collections/"); found {
		collection, _ = strconv.ParseInt(number, 10, 64) // one that is too large names no collection either
	}
	list, request := s.list(c, in, collection)
	around, err := s.Search.Around(c, reading.Link, request)
	if reading.Previous, reading.Next = around.Previous, around.Next; around.Page != in.Cursor {
		reading.ListPage = list.PageAt(around.Page)
	}
	if fault.SearchGaveUp(err) {
		return reading, nil
	}
	return reading, err
}

// readable leads to the fetch of a link that has nothing to read yet.
func readable(c *call, link links.Link) error {
	if !link.Trashed() && !link.EverFetched() {
		_, query, _ := strings.Cut(c.URL, "?")
		return p.Detour(links.ErrNotFetched, strings.TrimSuffix(components.LinkPath(link.ID, "/fetch?")+query, "?"))
	}
	return notTrashed(c, link)
}

func (s site) readLink() p.Route[readerQuery, links.Link] {
	return p.Route[readerQuery, links.Link]{
		Load:  s.ownLink,
		State: readable,
		View: func(c *call, in readerQuery, link links.Link) (reply, error) {
			reading, err := s.reading(c, link, in.list(c))
			if err != nil {
				return reply{}, err
			}
			ways := outline.Of(reading.HTML, link.Progress)
			reading.HTML, reading.Headings, reading.Place = ways.HTML, ways.Headings, ways.Place
			reading, err = s.withNeighbours(c, reading)
			return p.Show(components.ReaderOf(reading)), err
		},
		Row: readerRows(s.reading),
	}
}

func (s site) fetchLink() p.Route[readerQuery, links.Link] {
	return p.Route[readerQuery, links.Link]{
		Load:  s.ownLink,
		State: mayFetch,
		View: func(c *call, in readerQuery, link links.Link) (reply, error) {
			if !c.Changes() && link.EverFetched() && link.FetchState != links.Pending {
				return p.Redirect(ui.WithQuery(components.LinkPath(link.ID, ""), "list", in.List)), nil
			}
			waiting, err := s.waitingForText(c, link, in.list(c))
			if err == nil && !c.Partial() { // which is asked for every second
				waiting, err = s.withNeighbours(c, waiting)
			}
			return p.Show(components.FetchPageOf(waiting, !s.Links.FetchingOff())), err
		},
		Row: readerRows(s.waitingForText),
		Do: func(c *call, in readerQuery, link links.Link) (reply, error) {
			_, err := s.Links.Refetch(c, c.User.ID, link.ID)
			return p.Redirect(ui.WithQuery(components.LinkPath(link.ID, "/fetch"), "list", in.List)).Refreshing(), err
		},
	}
}
