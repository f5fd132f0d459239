package rules

import (
	"strings"
	"time"

	"dogear/app/fault"
)

// ParseTime reads an RFC 3339 time, and gives it in UTC.
func ParseTime(text string) (time.Time, *fault.Error) {
	text = strings.ToUpper(strings.TrimSpace(text))
	// The RFC allows a space for the T. Any other is a + that was not escaped in a query.
	if day := len(time.DateOnly); len(text) > day && text[day] == ' ' {
		text = text[:day] + "T" + text[day+1:]
	}
	parsed, err := time.Parse(time.RFC3339, strings.Replace(text, " ", "+", 1))
	// An offset can carry a time out of the years that RFC 3339 can write.
	if parsed = parsed.UTC(); err != nil || parsed.Year() < 1 || parsed.Year() > 9999 {
		return time.Time{}, ErrInvalidTime
	}
	return parsed, nil
}

// CheckTime judges a time, as of now.
func (r Rule) CheckTime(moment, now time.Time) *fault.Error {
	if r.Past && moment.After(now) {
		return ErrInFuture
	}
	return nil
}
