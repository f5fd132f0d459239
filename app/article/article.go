// Package article turns a web page into something to read: a title, safe HTML and plain text.
package article

import (
	"cmp"
	"context"
	"strings"
	"time"

	"dogear/app/charsets"
	"dogear/app/fault"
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
	// IconURL is the icon that the page names, if any.
	IconURL string
	// HTML is sanitised, as Sanitize describes. It is empty for a file and for a page with nothing to read.
	HTML      string
	Text      string
	Minutes   int
	MediaType string
	// Direction is as the function of that name gives it.
	Direction string
	// Author names all of them. It is empty, and Published is zero, if the page does not say.
	Author    string
	Published time.Time
	// Remarks say what was guessed or left out, in the form of fault.StoreAll.
	Remarks string
	// RedirectedTo is where Fetch found the page, if not at the address that it was given.
	RedirectedTo string
}

// Fetch downloads a page and extracts its article, with its later pages if it has any. A PDF, an
// image or any other file is not downloaded, only named. The errors are those of (*fetch.Client).Get.
func Fetch(ctx context.Context, client *fetch.Client, url string) (Article, error) {
	response, err := download(ctx, client, url)
	if err != nil {
		return Article{}, err
	}
	p, err := readPage(response)
	if err != nil {
		return Article{}, err
	}
	if p.next.address != nil && p.found.HTML != "" {
		p.joinPages(ctx, client)
	}
	if asked := fetch.Resolve(url, nil); asked != nil && !isSamePage(asked, response.URL) {
		p.found.RedirectedTo = format(response.URL)
	}
	return p.finish(response), nil
}

// Preview is Fetch with one request, for a caller that wants the title and not the text.
func Preview(ctx context.Context, client *fetch.Client, url string) (Article, error) {
	response, err := download(ctx, client, url)
	if err != nil {
		return Article{}, err
	}
	return read(response)
}

func download(ctx context.Context, client *fetch.Client, url string) (*fetch.Response, error) {
	return client.Get(ctx, fetch.Request{URL: url, Accept: accept, Wants: func(mediaType string) bool {
		return isPage(mediaType) || isText(mediaType) || mediaType == unknownType && isTextFile.MatchString(url)
	}})
}

func isPage(mediaType string) bool {
	return mediaType == "text/html" || mediaType == "application/xhtml+xml"
}

func read(response *fetch.Response) (Article, error) {
	p, err := readPage(response)
	if err != nil {
		return Article{}, err
	}
	return p.finish(response), nil
}

// readPage fails with fetch.ErrUnreadable.
func readPage(response *fetch.Response) (p *webPage, err error) {
	var text, guessed string
	switch {
	case isPage(response.MediaType):
		text, guessed = charsets.DecodePage(response.Body, response.ContentType)
		p, err = extract(text, response.URL)
	case response.Body != nil:
		text, guessed = charsets.Decode(response.Body, charsets.In(response.ContentType))
		p, err = readTextFile(text, response)
	default:
		p = &webPage{}
	}
	if err != nil {
		return nil, fetch.ErrUnreadable.Because(err)
	}
	if guessed != "" {
		p.remarks = append(p.remarks, errCharset.With("charset", guessed))
	}
	return p, nil
}

// finish fills in what follows from the text, and what stands in for facts that the page left out.
func (p *webPage) finish(response *fetch.Response) Article {
	found, host := p.found, strings.TrimPrefix(response.URL.Hostname(), "www.")
	found.MediaType = cmp.Or(found.MediaType, response.MediaType)
	found.Text = PlainText(found.HTML)
	found.Minutes = Minutes(found.Text)
	found.Title = cmp.Or(OneLine(found.Title, maxTitle), OneLine(response.FileName, maxTitle), OneLine(host, maxTitle))
	found.Site = OneLine(cmp.Or(found.Site, host), maxSite)
	found.Excerpt = cmp.Or(Excerpt(found.Title, found.Excerpt), Excerpt(found.Title, p.opening), Excerpt(found.Title, found.Text))
	found.Direction = Leaning(cmp.Or(strings.ToLower(found.Direction), directionOfLanguage(found.Language)), found.Title+" "+found.Text)
	if found.HTML == "" && isPage(found.MediaType) {
		p.remarks = []*fault.Error{ErrNoText}
	}
	found.Remarks = fault.StoreAll(withoutRepeatedRemarks(p.remarks))
	return found
}
