package linkding

import (
	"strconv"

	"dogear/app/linkding"
	"dogear/app/links"
	p "dogear/handlers/pipeline"
)

// bookmark is a link in linkding's words.
type bookmark struct {
	ID                 int64         `json:"id"`
	URL                string        `json:"url"`
	Title              string        `json:"title"`
	Description        string        `json:"description"`
	Notes              string        `json:"notes"`
	IsArchived         bool          `json:"is_archived"`
	Unread             bool          `json:"unread"`
	Shared             bool          `json:"shared"`
	TagNames           []string      `json:"tag_names"`
	DateAdded          linkding.Time `json:"date_added"`
	DateModified       linkding.Time `json:"date_modified"`
	WebsiteTitle       *string       `json:"website_title"`
	WebsiteDescription *string       `json:"website_description"`
	PreviewImageURL    *string       `json:"preview_image_url"`
	// Dogear keeps neither of these.
	FaviconURL            *string `json:"favicon_url"`
	WebArchiveSnapshotURL *string `json:"web_archive_snapshot_url"`
}

func bookmarkOf(link links.Link) bookmark {
	return bookmark{
		ID: link.ID, URL: link.URL, Title: linkding.Title(link), Description: link.Description, Notes: link.Notes,
		IsArchived: link.Read, Unread: link.ToRead, Shared: link.ToShare, TagNames: p.NeverNull(linkding.TagNames(link.Tags)),
		DateAdded: linkding.TimeOf(link.SavedAt), DateModified: linkding.TimeOf(link.ModifiedAt),
		WebsiteTitle: p.NullIfZero(link.PageTitle), WebsiteDescription: p.NullIfZero(link.Excerpt), PreviewImageURL: p.NullIfZero(link.ImageURL),
	}
}

// bookmarkFields keep their saved values when they are left out.
type bookmarkFields struct {
	Title       *string       `body:"title,optional" rule:"title"`
	Description *string       `body:"description,optional" rule:"description"`
	Notes       *string       `body:"notes,optional" rule:"notes"`
	TagNames    *[]string     `body:"tag_names,optional" rule:"tags"`
	IsArchived  *bool         `body:"is_archived,optional"`
	Unread      *bool         `body:"unread,optional"`
	Shared      *bool         `body:"shared,optional"`
	DateAdded   linkding.Time `body:"date_added,optional"`
}

func (in bookmarkFields) at(url *string) links.Patch {
	return links.Patch{
		URL: url, Title: in.Title, Description: in.Description, Notes: in.Notes, Tags: in.TagNames,
		Read: in.IsArchived, ToRead: in.Unread, ToShare: in.Shared, SavedAt: in.DateAdded.Given(),
	}
}

type wholeBookmark struct {
	URL string `body:"url" rule:"url"`
	bookmarkFields
}

func (in wholeBookmark) patch() links.Patch { return in.at(&in.URL) }

type partialBookmark struct {
	URL *string `body:"url" rule:"url"`
	bookmarkFields
}

func (in partialBookmark) patch() links.Patch { return in.at(in.URL) }

func (s site) loadBookmark(c *call) (links.Link, error) { return s.Linkding.Get(c, c.User.ID, c.ID) }

func (s site) showBookmark() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: s.loadBookmark,
		Do:   func(_ *call, _ none, link links.Link) (reply, error) { return p.JSON(bookmarkOf(link)), nil },
	}
}

// saveBookmark answers 201 for a known address too: that is how the extension edits.
func (s site) saveBookmark() p.Route[wholeBookmark, none] {
	return p.Route[wholeBookmark, none]{
		Do: func(c *call, in wholeBookmark, _ none) (reply, error) {
			link, err := s.Linkding.Save(c, c.User.ID, in.patch())
			return p.JSON(bookmarkOf(link)).Created("/api/bookmarks/" + strconv.FormatInt(link.ID, 10) + "/"), err
		},
	}
}

func changeBookmark[In interface{ patch() links.Patch }](s site) p.Route[In, links.Link] {
	return p.Route[In, links.Link]{
		Load: s.loadBookmark,
		Do: func(c *call, in In, link links.Link) (reply, error) {
			link, err := s.Linkding.Update(c, link, in.patch())
			return p.JSON(bookmarkOf(link)), err
		},
	}
}

func (s site) archiveBookmark(archived bool) p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: s.loadBookmark,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			_, err := s.Links.SetRead(c, c.User.ID, link.ID, archived)
			return p.NoContent(), err
		},
	}
}

func (s site) deleteBookmark() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: s.loadBookmark,
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			_, err := s.Links.Trash(c, c.User.ID, link.ID)
			return p.NoContent(), err
		},
	}
}

type bookmarkCheck struct {
	URL string `query:"url,optional" rule:"text"`
}

type checkedBookmark struct {
	Bookmark *bookmark        `json:"bookmark"`
	Metadata bookmarkMetadata `json:"metadata"`
	AutoTags []string         `json:"auto_tags"`
}

type bookmarkMetadata struct {
	URL          string  `json:"url"`
	Title        *string `json:"title"`
	Description  *string `json:"description"`
	PreviewImage *string `json:"preview_image"`
}

func (s site) checkBookmark() p.Route[bookmarkCheck, none] {
	return p.Route[bookmarkCheck, none]{
		Do: func(c *call, in bookmarkCheck, _ none) (reply, error) {
			checked, err := s.Linkding.Check(c, c.User.ID, in.URL)
			answer := checkedBookmark{AutoTags: []string{}, Metadata: bookmarkMetadata{
				URL: in.URL, Title: p.NullIfZero(checked.Title), Description: p.NullIfZero(checked.Description), PreviewImage: p.NullIfZero(checked.ImageURL),
			}}
			if checked.Link != nil {
				answer.Bookmark = new(bookmarkOf(*checked.Link))
			}
			return p.JSON(answer), err
		},
	}
}
