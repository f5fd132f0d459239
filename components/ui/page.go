// Package ui has what every page is made of: the layout, forms and their errors, notices, and the
// generic error pages.
package ui

import (
	"context"
	"net/url"
	"time"

	"dogear/app/accounts"
	"dogear/app/fault"
	"dogear/components/i18n"
)

// Page is what a component may know of the request that it answers.
type Page struct {
	Language *i18n.Language
	// User's ID is zero for a visitor.
	User   accounts.User
	Now    time.Time
	Assets Assets
	// SignIn is how this server lets people sign in.
	SignIn accounts.Offer
	// URL is the local address of the page that the user sees; Next is its redirect_to.
	URL, Next string
	// Token gives the CSRF token for the page's forms.
	Token func() string
	// Sidebar reads what the navigation offers. It may be nil.
	Sidebar func() Sidebar
	// Partial says that only fragments of the page will be sent, to htmx.
	Partial bool
	// Offline says that the page needs what offline reading adds; Copy, that it is to be kept on a device.
	Offline, Copy bool

	Notices []Notice
	// Sent is a refused submission, or a draft. The form that it belongs to shows it; if the page
	// has no such form, the layout does.
	Sent *Submission
	// Earlier is a flashed error that arrives on a page which has an error of its own.
	Earlier *Submission

	inPart, isReader bool
}

// Assets are the addresses of the static files.
type Assets struct{ Styles, Script, Htmx, Icon, ReaderScript, OfflineScript, OfflineStyles string }

// Submission is what a form sent, with what was wrong.
type Submission struct {
	// Action is the path that the form posts to.
	Action string
	// Values is nil when the form must keep its saved content.
	Values url.Values
	// Typed names the values that a person wrote.
	Typed []string
	// Err is nil for a draft.
	Err *fault.Error
	// TextKey, if set, replaces the error's message.
	TextKey string
	// Reference and Cause are set for a server fault; Cause with --dev only.
	Reference, Cause string

	claimed bool
}

type pageKey struct{}

// Into returns a context for drawing this page.
func (p *Page) Into(ctx context.Context) context.Context { return context.WithValue(ctx, pageKey{}, p) }

// PageOf returns the page that is being drawn.
func PageOf(ctx context.Context) *Page {
	page, _ := ctx.Value(pageKey{}).(*Page)
	return page
}

// Failed reports whether the page shows an error.
func (p *Page) Failed() bool { return p.Sent != nil && p.Sent.Err != nil }

// T is a message in the page's language.
func T(ctx context.Context, key string) string { return PageOf(ctx).Language.Text(key) }

// Fill is T for a message with placeholders.
func Fill(ctx context.Context, key string, args i18n.Args) string {
	return PageOf(ctx).Language.Fill(key, args)
}

// Count is T for a message about a number of things.
func Count(ctx context.Context, key string, count int) string {
	return PageOf(ctx).Language.Count(key, count)
}

// Explain is the message for an error.
func Explain(ctx context.Context, err *fault.Error) string {
	return PageOf(ctx).Language.Explain(err, "")
}

// Date is a day in the user's time zone, as they would write it.
func Date(ctx context.Context, t time.Time) string {
	page := PageOf(ctx)
	return page.Language.Date(t.In(page.User.Zone()))
}

// Ago is Date, but for a recent time says how long ago that was.
func Ago(ctx context.Context, t time.Time) string {
	page := PageOf(ctx)
	return page.Language.Ago(t.In(page.User.Zone()), page.Now)
}

// DateTime is Date with the minute.
func DateTime(ctx context.Context, t time.Time) string {
	page := PageOf(ctx)
	return page.Language.DateTime(t.In(page.User.Zone()))
}

// Until is the time from now to t, in words.
func Until(ctx context.Context, t time.Time) string {
	page := PageOf(ctx)
	return page.Language.Wait(t.Sub(page.Now))
}

// WithQuery adds parameters, given as name and value in turn, to a path. Empty values are left out.
func WithQuery(path string, pairs ...string) string {
	query := url.Values{}
	for i := 0; i+1 < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			query.Set(pairs[i], pairs[i+1])
		}
	}
	if len(query) == 0 {
		return path
	}
	return path + "?" + query.Encode()
}
