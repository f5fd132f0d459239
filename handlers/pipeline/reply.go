package pipeline

import (
	"encoding/json"
	"net/http"
	"slices"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"dogear/app/accounts"
	"dogear/components/ui"
)

// Reply is a route's success, as data. The pipeline decides how each kind of client hears of it.
type Reply struct {
	page     templ.Component
	content  *Content
	file     *Attachment
	foreign  *ForeignFile
	location string
	status   int
	headers  [][2]string

	notices []ui.Notice
	swaps   []templ.Component
	rows    []ui.Row
	refresh bool
	// stays says that a page with no part to change gets only the notice, and is not loaded.
	stays bool
	// underWay says that the caller's job has not ended.
	underWay bool
	version  int
	secret   bool
	brief    bool
	tagged   bool
	signIn   *accounts.User
	// gaveCode says that signIn has passed the second factor.
	gaveCode bool
	signOut  bool
	// leaves says that location is on another site.
	leaves bool

	err error
}

// Content is an answer that is not a page.
type Content struct {
	Type string
	Body []byte
	// Gzipped is Body, compressed in advance.
	Gzipped []byte
	// Forever says that the address changes whenever the content does.
	Forever bool
	// ClearsCache has the browser drop the pages that it keeps for Back.
	ClearsCache bool
}

// Show answers with a page. htmx gets only its form, or its parts.
func Show(page templ.Component) Reply { return Reply{page: page} }

// Redirect leads to a page, unless `from` or `redirect_to` names another.
func Redirect(to string) Reply { return Reply{location: to} }

// Leave leads from a form to another site. The Content-Security-Policy lets no form be redirected there,
// so a browser without our script gets the page, which links to the address and moves on by itself.
func Leave(to string, page templ.Component) Reply {
	return Reply{location: to, page: page, leaves: true, secret: true}
}

// Send answers with content.
func Send(content Content) Reply { return Reply{content: &content} }

// Text answers with plain text.
func Text(text string) Reply {
	return Send(Content{Type: fiber.MIMETextPlainCharsetUTF8, Body: []byte(text)})
}

// JSON answers with a document.
func JSON[T any](document T) Reply {
	encoded, err := json.Marshal(document)
	return Reply{content: &Content{Type: fiber.MIMEApplicationJSON, Body: encoded}, err: err}
}

// Created says that the content is a new record, found at location.
func (r Reply) Created(location string) Reply {
	r.status, r.location = http.StatusCreated, location
	return r
}

// NoContent answers with nothing.
func NoContent() Reply { return Reply{status: http.StatusNoContent, content: &Content{}} }

// Saying adds a notice: a flash on the next page, or a message in the live region.
func (r Reply) Saying(notice ui.Notice) Reply {
	r.notices = []ui.Notice{notice}
	return r
}

// Swapping gives htmx a changed ui.Part, when the redirect would lead to the page it is on.
func (r Reply) Swapping(parts ...templ.Component) Reply {
	r.swaps = parts
	return r
}

// Refreshing is Swapping with the parts of that page, drawn anew.
func (r Reply) Refreshing() Reply {
	r.refresh = true
	return r
}

// Changing is Swapping with only what these records touch on that page, which its Route.Row draws.
func (r Reply) Changing(rows ...ui.Row) Reply {
	r.rows, r.stays = rows, true
	return r
}

// AtVersion gives the record's new version to a form that stays open because typing went on.
func (r Reply) AtVersion(version int) Reply {
	r.version = version
	return r
}

// WithHeader adds a header that a protocol's clients look for.
func (r Reply) WithHeader(name, value string) Reply {
	r.headers = append(slices.Clip(r.headers), [2]string{name, value})
	return r
}

// Secret keeps the answer out of every cache.
func (r Reply) Secret() Reply {
	r.secret = true
	return r
}

// OnlyOnce is Secret for an answer that must not be had again: a repeat of its form gets it only for a minute.
func (r Reply) OnlyOnce() Reply {
	r.brief = true
	return r.Secret()
}

// SigningIn starts a login for user. If the account has a second factor, the caller is asked for a code
// first, and goes on to the reply's page after that.
func (r Reply) SigningIn(user accounts.User) Reply {
	r.signIn = &user
	return r
}

// SigningInAfterCode is SigningIn for the route that has accepted the code.
func (r Reply) SigningInAfterCode(user accounts.User) Reply {
	r.gaveCode = true
	return r.SigningIn(user).OnlyOnce()
}

// SigningOut ends the caller's login.
func (r Reply) SigningOut() Reply {
	r.signOut = true
	return r
}

// forRepeat is the reply for an identical request: its fragments may be out of date by then.
func (r Reply) forRepeat() Reply {
	r.refresh, r.swaps, r.rows = r.refresh || r.swaps != nil || r.rows != nil, nil, nil
	return r
}
