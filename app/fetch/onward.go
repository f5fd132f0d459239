package fetch

import (
	"cmp"
	"net/http"
	"slices"

	"dogear/app/charsets"
)

// onward is where a page sends its visitor.
type onward struct {
	to address
	// noscript says that a visitor with scripts stays on the page, which has something to offer.
	noscript bool
}

// examine returns where the route's last page leads, nil if it is the destination, or else why it
// stands in the way.
func (r *route) examine(response *Response, header http.Header) (*onward, error) {
	page := outlineOf(response)
	if page == nil {
		return nil, nil
	}
	here := r.here()
	base, err := here.resolve(page.base)
	if err != nil || !base.isWeb() {
		base = here
	}
	// A stub that sets a cookie and reloads itself wants to see that cookie.
	mayReload := page.prose < stubText && header.Get("Set-Cookie") != "" &&
		!slices.ContainsFunc(r.stops[:len(r.stops)-1], here.isSameDocument)
	for _, source := range []struct {
		*refresh
		base address
	}{{parseRefresh(header.Get("Refresh")), here}, {page.refresh, base}} {
		if !source.isRedirect(page) {
			continue
		}
		if next := r.elsewhere(source.base, source.target); next != nil {
			return next, nil
		}
		if mayReload {
			return &onward{to: here}, nil
		}
	}
	if page.isBotCheck() {
		return nil, ErrBlocked
	}
	if wall := r.wallAt(page); wall != nil {
		return nil, wall
	}
	return r.behindStub(page, base), nil
}

// outlineOf returns nil for what can neither redirect nor be a wall.
func outlineOf(response *Response) *outline {
	switch body := response.Body; {
	case body == nil, isFeed(body):
		return nil
	case response.isPage():
		text, _ := charsets.DecodePage(body[:min(len(body), outlineBytes)], response.ContentType)
		page := newOutline(text)
		if len(body) > outlineBytes {
			page.prose, page.shown = ampleText, ampleText
		}
		return page
	case response.MediaType == "text/plain", len(body) == 0: // It may come with a Refresh header.
		return &outline{prose: len(body), shown: len(body)}
	}
	return nil
}

// behindStub finds the content of a page that has none of its own.
func (r *route) behindStub(page *outline, base address) *onward {
	const sentence, caption = 200, 40
	switch {
	case page.prose < sentence && page.noscriptRefresh.isRedirect(page):
		next := r.elsewhere(base, page.noscriptRefresh.target)
		if next != nil {
			next.noscript = cmp.Or(page.title, page.opening) != ""
		}
		return next
	case page.prose < stubText && page.frames.main != "":
		return r.elsewhere(base, page.frames.main)
	case page.shown < caption && page.heading == "" && !page.hasPicture:
		return r.elsewhere(base, page.frames.only())
	}
	return nil
}

// elsewhere returns nil unless the reference is to another page on the web.
func (r *route) elsewhere(base address, reference string) *onward {
	next, err := base.resolve(reference)
	if reference == "" || err != nil || !next.isWeb() || next.isSameDocument(r.here()) {
		return nil
	}
	return &onward{to: next}
}
