// Package byname pages the lists that run by name.
package byname

import (
	"encoding/base64"
	"unicode/utf8"

	"dogear/app/links"
	"dogear/db"
)

// Cursor is a place in the list. It stays valid while names come and go. The zero value is the start.
type Cursor struct{ key string }

// After is the place that follows a name.
func After(name string) Cursor { return Cursor{db.NameKey(name)} }

// Key is the db.NameKey that the place follows.
func (c Cursor) Key() string { return c.key }

// IsZero reports whether the cursor names no place.
func (c Cursor) IsZero() bool { return c.key == "" }

// String is opaque and safe in a URL. It is empty for the zero cursor.
func (c Cursor) String() string { return base64.RawURLEncoding.EncodeToString([]byte(c.key)) }

// MarshalText is String.
func (c Cursor) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText accepts what String returns; anything else is links.ErrInvalidCursor.
func (c *Cursor) UnmarshalText(text []byte) error {
	key, err := base64.RawURLEncoding.DecodeString(string(text))
	read := Cursor{string(key)}
	if err != nil || !utf8.Valid(key) || read.String() != string(text) {
		return links.ErrInvalidCursor
	}
	*c = read
	return nil
}
