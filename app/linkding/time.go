package linkding

import (
	"strings"
	"time"

	"dogear/app/rules"
)

// Time is a moment as linkding reads and writes it.
type Time struct{ moment time.Time }

// TimeOf wraps a moment.
func TimeOf(moment time.Time) Time { return Time{moment} }

// Given is nil for no time, which some clients write as the year 1.
func (t Time) Given() *time.Time {
	if t.moment.UTC().Year() <= 1 {
		return nil
	}
	return &t.moment
}

// MarshalText always writes six decimals: Pinkt cannot read three.
func (t Time) MarshalText() ([]byte, error) {
	return t.moment.UTC().AppendFormat(nil, "2006-01-02T15:04:05.000000Z"), nil
}

// UnmarshalText takes RFC 3339, and also a date or a time without a zone, as UTC.
func (t *Time) UnmarshalText(text []byte) error {
	spelled := strings.ToUpper(strings.TrimSpace(string(text)))
	if day := len(time.DateOnly); len(spelled) > day && spelled[day] == ' ' {
		spelled = spelled[:day] + "T" + spelled[day+1:]
	}
	// A plus sign that was not escaped arrives as a space.
	spelled = strings.ReplaceAll(spelled, " ", "+")
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05", time.DateOnly} {
		if moment, err := time.Parse(layout, spelled); err == nil {
			t.moment = moment
			return nil
		}
	}
	return rules.ErrInvalidTime
}
