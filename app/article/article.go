// Package article turns a web page into something to read: a title, safe HTML and plain text.
package article

import (
	"cmp"
	"context"
	"strings"
	"time"

	"dogear/app/fetch"
)

const (
	accept = "text/html,application/xhtml+xml,text/plain;q=0.9,*/*;q=0.8"

	maxTitle   = 1000
	maxSite    = 200
	maxExcerpt = 300
	// MaxAuthor is the most characters that an article's authors take together.
	MaxAuthor = 200
)

// Article is what was found at an address. Every string is valid UTF-8 without NUL.
type Article struct {
	// Title is one line of at most 1,000 characters. The file or host name stands in for none.
	Title string
	// Site is what the site calls itself, or else its host name.
	Site    string
	Excerpt string
	// Language is a tag such as "en-GB", or empty.
	Language string
	ImageURL string
	// HTML has been through Sanitize. It is empty for a file and for a page with nothing to read.
	HTML      string
	Text      string
	Minutes   int
	MediaType string
	// Direction is "ltr", "rtl", or empty for a text without letters.
	Direction string
	// Author names all of them. It is empty, and Published is zero, if the page does not say.
	Author    string
	Published time.Time
	// Remarks say what was guessed or left out, in the form of fault.StoreAll.
	Remarks string
}

// Fetch downloads a page and extracts its article. A PDF, an image or any other file is not
// downloaded, only named. The errors are those of (*fetch.Client).Get.
func Fetch(ctx context.Context, client *fetch.Client, url string) (Article, error) {
	response, err := client.Get(ctx, fetch.Request{URL: url, Accept: accept, Wants: isReadable})
	if err != nil {
		return Article{}, err
	}
	return read(response)
}

func isPage(mediaType string) bool {
	return mediaType == "text/html" || mediaType == "application/xhtml+xml"
}

func isReadable(mediaType string) bool { return isPage(mediaType) || mediaType == "text/plain" }

func read(response *fetch.Response) (Article, error) {
	var found Article
	var err error
	switch {
	case isPage(response.MediaType):
		found, err = extract(DecodePage(response.Body, response.ContentType), response.URL)
	case isReadable(response.MediaType):
		found.HTML, err = paragraphs(Decode(response.Body, CharsetIn(response.ContentType)))
	}
	if err != nil {
		return Article{}, fetch.ErrUnreadable.Because(err)
	}
	host := strings.TrimPrefix(response.URL.Hostname(), "www.")
	found.MediaType = response.MediaType
	found.Text = PlainText(found.HTML)
	found.Minutes = Minutes(found.Text)
	found.Title = cmp.Or(OneLine(found.Title, maxTitle), OneLine(response.FileName, maxTitle), OneLine(host, maxTitle))
	found.Site = OneLine(cmp.Or(found.Site, host), maxSite)
	found.Excerpt = OneLine(cmp.Or(found.Excerpt, found.Text), maxExcerpt)
	return found, nil
}
