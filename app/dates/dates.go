// Package dates reads dates as feeds and pages write them. No result depends on the machine's zone.
package dates

import (
	"strconv"
	"strings"
	"time"
)

const longestDate = 120

// Reading is the likeliest meaning of a date, with what had to be guessed to get it.
type Reading struct {
	// Time is in UTC.
	Time time.Time
	// GuessedZone is a zone's name that is unknown, and was taken as UTC, or that has several meanings.
	GuessedZone string
	// Swapped is the other meaning of a date like 01/02/2024, and zero for a date that has only one.
	Swapped time.Time
	// Order is how a date of three numbers that ends in the year was taken.
	Order Order
}

// Order is the order of day and month.
type Order int

// The orders. A date that names its month, or starts with the year, has NoOrder.
const (
	NoOrder Order = iota
	DayFirst
	MonthFirst
)

// Parse reads a date that has one meaning, and refuses one that would take a guess. Without a zone,
// it is taken as UTC.
func Parse(text string) (time.Time, bool) {
	reading, ok := Read(text, "")
	if !ok || reading.GuessedZone != "" || !reading.Swapped.IsZero() {
		return time.Time{}, false
	}
	return reading.Time, true
}

// Read also reads the dates that Parse refuses, and says what it guessed. The language of the
// document, a tag like "en-GB" or "", settles some of those.
func Read(text, language string) (Reading, bool) {
	if text = strings.TrimSpace(text); len(text) > longestDate {
		return Reading{}, false
	}
	reading, ok := Reading{}, true
	if t, isMachines := machineDate(text); isMachines {
		reading.Time = t
	} else {
		reading, ok = writtenDate(text, localeOf(language))
	}
	if !ok || reading.Time.Year() < 1000 || reading.Time.Year() > 9999 {
		return Reading{}, false
	}
	return reading, true
}

var machineLayouts = []string{
	time.RFC3339, "20060102", "200601021504", "20060102150405", "20060102T150405", "20060102T1504Z0700",
	"20060102T150405Z0700", "20060102T150405Z07:00", "20060102T15:04:05", "2006-01-02Z07:00", "2006-01-02T15Z07:00",
}

// machineDate reads ISO 8601 with or without punctuation, and Unix time in seconds or milliseconds.
func machineDate(text string) (time.Time, bool) {
	if text == "" || text[0] < '0' || text[0] > '9' {
		return time.Time{}, false
	}
	for _, layout := range machineLayouts {
		// A count of milliseconds can look like a day in the 1700s.
		if t, err := time.ParseInLocation(layout, text, time.UTC); err == nil && (layout == time.RFC3339 || t.Year() >= 1900) {
			return t.UTC(), true
		}
	}
	whole, fraction, _ := strings.Cut(text, ".")
	count, err := strconv.ParseInt(whole, 10, 64)
	switch {
	case err != nil || strings.Trim(fraction, "0123456789") != "":
	case len(whole) == 9 || len(whole) == 10:
		return time.Unix(count, 0).UTC(), true
	case len(whole) == 13:
		return time.UnixMilli(count).UTC(), true
	}
	return time.Time{}, false
}

func writtenDate(text string, place locale) (Reading, bool) {
	text, zone := cutNamedZone(text)
	folded := fold(text)
	offset := lastOffset.FindString(folded)
	before, after, clock, ok := cutClock(strings.TrimSuffix(folded, offset))
	if !ok {
		return Reading{}, false
	}
	if after, ok = zone.cutFrom(offset+after, text, place); !ok {
		return Reading{}, false
	}
	days := readDay(before+" "+after, place)
	if len(days) == 0 {
		return Reading{}, false
	}
	reading := Reading{Time: zone.moment(days[0].midnight.Add(clock)), GuessedZone: zone.guessed, Order: days[0].order}
	if len(days) > 1 {
		reading.Swapped = zone.moment(days[1].midnight.Add(clock))
	}
	return reading, true
}

// number is zero for an absent part.
func number(digits string) int {
	value, _ := strconv.Atoi(digits)
	return value
}
