package ui

import (
	"net/url"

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
