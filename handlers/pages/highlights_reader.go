package pages

import (
	"dogear/app/highlights"
	"dogear/app/links"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

// withHighlights draws a link's highlights into what its reader shows.
func (s site) withHighlights(c *call, reading components.Reading) (components.Reading, error) {
	all, err := s.Highlights.ToShow(c, c.User.ID, reading.Link.ID)
	marked := highlights.Mark(reading.HTML, all, c.Language().Text("highlights.to_note"))
	reading.HTML, reading.Highlights, reading.LostHighlights = marked.HTML, marked.Placed, marked.Lost
	return reading, err
}

// waitingForText is reading for the page that shows a fetch, and no article.
func (s site) waitingForText(c *call, link links.Link, list string) (components.Reading, error) {
	all, err := s.Highlights.ToShow(c, c.User.ID, link.ID)
	if link.EverFetched() {
		return components.Reading{Link: link, List: list, Highlights: all}, err
	}
	return components.Reading{Link: link, List: list, LostHighlights: all}, err
}

// readerRows makes the Route.Row of a link's page from the function that gathers what it shows.
func readerRows(gather func(*call, links.Link, string) (components.Reading, error)) func(*call, readerQuery, links.Link, ui.Row) (reply, error) {
	return func(c *call, in readerQuery, link links.Link, row ui.Row) (reply, error) {
		if changed, is := row.(components.ChangedHighlight); is && changed.LinkID == link.ID {
			reading, err := gather(c, link, in.list(c))
			return p.Show(components.ReaderHighlights(reading)), err
		}
		return forRow(readerMarks)(c, in, link, row)
	}
}
