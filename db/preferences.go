package db

import (
	"context"
	"sync"
	"time"
	_ "time/tzdata" // the machine may have no zones of its own
)

// Preferences say how a user wants the pages. The zero value of each is its default.
type Preferences struct {
	Language, TimeZone, Theme, ReaderFont, ReaderSize string
	ShortcutsOff                                      bool
	CompactRows                                       bool
	// These say whether opening an entry of the news, or scrolling past it, marks it as read.
	UnreadWhenOpened, ReadWhenPassed bool
	// SaveAppStars says that an entry which is starred in a feed app is also saved as a link.
	SaveAppStars bool
}

// zones keeps each zone that has been loaded: a list asks for it on every row.
var zones sync.Map

// Zone is the user's time zone, or UTC.
func (p Preferences) Zone() *time.Location {
	kept, _ := zones.Load(p.TimeZone)
	if zone, ok := kept.(*time.Location); ok {
		return zone
	}
	zone, err := time.LoadLocation(p.TimeZone)
	if err != nil {
		zone = time.UTC
	}
	zones.Store(p.TimeZone, zone)
	return zone
}

// SetPreferences replaces an account's preferences.
func (tx *Tx) SetPreferences(ctx context.Context, userID int64, p Preferences) error {
	return tx.change(ctx, `
		UPDATE users SET language = ?, time_zone = ?, theme = ?, reader_font = ?, reader_size = ?, shortcuts_off = ?,
			compact_rows = ?, unread_when_opened = ?, read_when_passed = ?, save_app_stars = ? WHERE id = ?`,
		p.Language, p.TimeZone, p.Theme, p.ReaderFont, p.ReaderSize, p.ShortcutsOff, p.CompactRows, p.UnreadWhenOpened, p.ReadWhenPassed,
		p.SaveAppStars, userID)
}
