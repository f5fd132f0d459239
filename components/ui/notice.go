package ui

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"dogear/app/fault"
	"dogear/components/i18n"
)

// Notice tells of something that went well.
type Notice struct {
	Key  string
	Args i18n.Args
	// About names the record, where the user may not know which it was.
	About string
	// Button, such as Undo, and Link are optional next steps.
	Button Button
	Link   Link
}

// Link is an address with the catalogue key of its label.
type Link struct{ Href, Key string }

// Say is a notice that is only a message.
func Say(key string) Notice { return Notice{Key: key} }

// SayCount is a notice about a number of things.
func SayCount(key string, count int) Notice { return Notice{Key: key, Args: i18n.Args{"count": count}} }

// WithUndo adds a button that posts fields to action.
func (n Notice) WithUndo(action string, fields url.Values) Notice {
	n.Button = Button{Action: action, Key: "notice.undo", Fields: fields, Shortcut: "undo", Lasting: true}
	return n
}

// WithUndoOf is WithUndo for a change to a row, which the button leads back to.
func (n Notice) WithUndoOf(row Row, action string) Notice {
	n = n.WithUndo(action, nil)
	n.Button.Anchor = row.RowID()
	return n
}

// WithLink adds a link.
func (n Notice) WithLink(href, key string) Notice {
	n.Link = Link{Href: href, Key: key}
	return n
}

// DraftNotice says that a form was filled from the draft that has this mark.
func DraftNotice(mark string) Notice {
	return Notice{Key: "draft.restored", Button: Button{Action: "/drafts/discard", Key: "draft.discard", Fields: url.Values{"page": {mark}}}}
}

// waysForward are the pages that help with an error, by CODE.reason or CODE. A %v stands for the id
// in its meta.
var waysForward = map[string]Link{
	"LINK_ALREADY_SAVED":    {"/links/%v", "ways.open_link"},
	"LINK_TRASHED":          {"/trash", "ways.open_trash"},
	"COLLECTION_NOT_EMPTY":  {"/collections/%v/dissolve", "collection.dissolve_way"},
	"CHANGE_EXPIRED":        {"/changes", "changes.way"},
	"ENTRY_NOT_FOUND":       {"/news", "news.way"},
	"FEED_ALREADY_FOLLOWED": {"/feeds/%v", "feed.ways.open"},
	"FEED_NOT_FOUND":        {"/feeds", "feed.ways.all"},
	"HIGHLIGHT_NOT_FOUND":   {"/changes", "changes.way"},
	"TAG_NOT_FOUND":         {"/tags", "ways.open_tags"},
	"INVALID_CURSOR":        {"/links", "ways.first_page"},
	"EMAIL_TAKEN":           {"/login", "ways.sign_in"},
	"REGISTRATION_CLOSED":   {"/login", "ways.sign_in"},
	"RESET_LINK_UNKNOWN":    {"/password/forgot", "recovery.ask_again"},
	"RESET_LINK_EXPIRED":    {"/password/forgot", "recovery.ask_again"},
	"RESET_LINK_USED":       {"/password/forgot", "recovery.ask_again"},

	"OIDC_NOT_CONFIGURED":   {"/login", "ways.sign_in"},
	"PASSWORD_SIGN_IN_OFF":  {"/login", "ways.sign_in"},
	"LAST_WAY_IN.identity":  {"/settings/password", "set_password.title"},
	"LAST_WAY_IN.password":  {"/settings/sso", "sso.title"},
	"TWO_FACTOR_ALREADY_ON": {"/settings/two-factor", "two_factor.title"},

	"SAVED_SEARCH_NOT_FOUND":      {"/searches", "searches.title"},
	"PRIVATE_FEED_NOT_FOUND":      {"/settings/feeds", "private_feeds.all"},
	"TOKEN_NOT_FOUND":             {"/settings/tokens", "tokens.yours"},
	"LINK_ALREADY_SAVED.trashed":  {"/trash", "ways.open_trash"},
	"INVALID_URL.several":         {"/import", "ways.import"},
	"USER_NOT_FOUND":              {"/admin/users", "admin.way"},
	"CONFLICT.last_admin":         {"/admin/users", "admin.way"},
	"INVITATION_NOT_FOUND.closed": {"/admin/users", "admin.way"},
}

func wayForward(page *Page, err *fault.Error) Link {
	reason, _ := err.Meta()["reason"].(string)
	way := cmp.Or(waysForward[err.Code()+"."+reason], waysForward[err.Code()])
	if err.Code() == "INVALID_CURSOR" && strings.HasPrefix(page.URL, "/news") {
		way.Href = "/news"
	}
	if err.Code() == "INVALID_CURSOR" && strings.HasPrefix(page.URL, "/highlights") {
		way = Link{"/highlights", "highlights.way"}
	}
	if way.Href == "/login" && (page.User.ID != 0 || page.Sent != nil && page.Sent.Action == way.Href) {
		return Link{}
	}
	if strings.Contains(way.Href, "%v") {
		way.Href = fmt.Sprintf(way.Href, err.Meta()["id"])
	}
	return way
}

func (s *Submission) message(language *i18n.Language) string {
	if s.TextKey != "" {
		return language.Fill(s.TextKey, i18n.Args(s.Err.Meta()))
	}
	return language.Explain(s.Err, "")
}

func errorHeading(status int) string {
	switch {
	case status == http.StatusUnauthorized:
		return "error_page.unauthorized"
	case status == http.StatusForbidden:
		return "error_page.forbidden"
	case status == http.StatusNotFound:
		return "error_page.not_found"
	case status >= http.StatusInternalServerError:
		return "error_page.server_error"
	}
	return "error_page.bad_request"
}
