package exports

import (
	"bufio"
	"cmp"
	"context"
	"encoding/xml"
	"time"
)

type outline struct {
	Type     string     `xml:"type,attr,omitempty"`
	Text     string     `xml:"text,attr"`
	Title    string     `xml:"title,attr"`
	FeedURL  string     `xml:"xmlUrl,attr,omitempty"`
	SiteURL  string     `xml:"htmlUrl,attr,omitempty"`
	Outlines []*outline `xml:"outline"`
}

// writeOPML holds the whole list in memory, as the page of feeds does.
func (s *Service) writeOPML(ctx context.Context, userID int64, out *bufio.Writer) error {
	feeds, err := s.db.Feeds(ctx, userID)
	if err != nil {
		return err
	}
	document := struct {
		XMLName xml.Name `xml:"opml"`
		Version string   `xml:"version,attr"`
		Title   string   `xml:"head>title"`
		Created string   `xml:"head>dateCreated"`
		Body    struct {
			Outlines []*outline `xml:"outline"`
		} `xml:"body"`
	}{Version: "2.0", Title: "Dogear", Created: s.now().UTC().Format(time.RFC1123Z)}
	folders := map[string]*outline{}
	for _, feed := range feeds {
		list := &document.Body.Outlines
		if feed.Folder != "" {
			if folders[feed.Folder] == nil {
				folders[feed.Folder] = &outline{Text: feed.Folder, Title: feed.Folder}
				*list = append(*list, folders[feed.Folder])
			}
			list = &folders[feed.Folder].Outlines
		}
		name := cmp.Or(feed.Title, feed.OwnTitle, feed.URL)
		*list = append(*list, &outline{Type: "rss", Text: name, Title: name, FeedURL: feed.URL, SiteURL: feed.SiteURL})
	}
	_, _ = out.WriteString(xml.Header)
	encoder := xml.NewEncoder(out)
	encoder.Indent("", "  ")
	if err := encoder.Encode(document); err != nil {
		return err
	}
	return out.WriteByte('\n')
}
