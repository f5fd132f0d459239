package wallabag

import (
	"context"
	"strings"

	"dogear/app/accounts"
	"dogear/app/media"
	"dogear/app/wallabag"
	"dogear/components"
	"dogear/components/i18n"
	p "dogear/handlers/pipeline"
)

// entryDocument is a link in wallabag's words.
type entryDocument struct {
	ID             int64                `json:"id"`
	URL            string               `json:"url"`
	GivenURL       string               `json:"given_url"`
	Title          string               `json:"title"`
	Content        *string              `json:"content"`
	DomainName     string               `json:"domain_name"`
	PreviewPicture *string              `json:"preview_picture"`
	MediaType      string               `json:"mimetype"`
	Language       *string              `json:"language"`
	ReadingTime    int                  `json:"reading_time"`
	IsArchived     int                  `json:"is_archived"`
	IsStarred      int                  `json:"is_starred"`
	Tags           []tagDocument        `json:"tags"`
	Annotations    []annotationDocument `json:"annotations"`
	CreatedAt      string               `json:"created_at"`
	UpdatedAt      string               `json:"updated_at"`
	PublishedAt    *string              `json:"published_at"`
	PublishedBy    []string             `json:"published_by"`
	// Dogear keeps none of these.
	IsPublic   bool    `json:"is_public"`
	UID        *string `json:"uid"`
	OriginURL  *string `json:"origin_url"`
	ArchivedAt *string `json:"archived_at"`
	StarredAt  *string `json:"starred_at"`
}

// audience is who a document is for. Unlike a call, it can outlive the route.
type audience struct {
	user     accounts.User
	language *i18n.Language
	imageURL func(media.Item) string
}

func (s site) audienceOf(c *call) audience {
	images, tokenID := c.Origin()+base+imagesPath, c.Bearer().ID
	return audience{c.User, c.Language(), func(image media.Item) string { return images + s.Wallabag.ImageName(tokenID, image) }}
}

func (a audience) entry(ctx context.Context, e wallabag.Entry, withText bool) (document entryDocument, err error) {
	document = entryDocument{
		ID: e.ID, URL: e.URL, GivenURL: e.URL, Title: e.DisplayTitle(), DomainName: e.Host(), PreviewPicture: p.NullIfZero(e.ImageURL),
		MediaType: "text/html", Language: p.NullIfZero(e.Language), ReadingTime: e.Minutes, IsArchived: bit(e.Read), IsStarred: bit(e.Starred),
		Tags: tagsOf(e.OwnTags), Annotations: annotationsOf(e.Annotations), CreatedAt: moment(e.SavedAt), UpdatedAt: moment(e.Stamp),
		PublishedBy: []string{},
	}
	images := imagesAmong(e.Copies)
	if lead, stored := images[e.ImageURL]; stored {
		document.PreviewPicture = new(a.imageURL(lead))
	}
	if e.IsFile() {
		document.MediaType = e.MediaType
	}
	if !e.PublishedAt.IsZero() {
		document.PublishedAt = new(moment(e.PublishedAt))
	}
	if e.Author != "" {
		document.PublishedBy = []string{e.Author}
	}
	if !withText {
		return document, nil
	}
	if e.HTML == "" {
		e.HTML, err = components.InsteadOfText(ctx, a.language, a.user, e.Link)
	}
	document.Content = new(media.WithCopiesAt(e.HTML, images, a.imageURL))
	return document, err
}

// imagesAmong leaves out a PDF, which gets no address that works without a login.
func imagesAmong(copies map[string]media.Item) map[string]media.Item {
	images := make(map[string]media.Item, len(copies))
	for address, item := range copies {
		if strings.HasPrefix(item.Type, "image/") {
			images[address] = item
		}
	}
	return images
}
