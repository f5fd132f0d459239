package wallabag

import (
	"strconv"
	"time"

	"dogear/app/rules"
)

// flag is a yes or no that may be left out. Clients send 0 and 1 or true and false, with quotes or without.
type flag struct{ given *bool }

func (f *flag) UnmarshalText(text []byte) error {
	value, err := strconv.ParseBool(string(text))
	if err != nil {
		return rules.ErrInvalidType.With("expected", "boolean")
	}
	f.given = &value
	return nil
}

func (f flag) isSet() bool { return f.given != nil && *f.given }

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

// moment is how wallabag writes a time.
func moment(at time.Time) string { return at.UTC().Format("2006-01-02T15:04:05-0700") }
