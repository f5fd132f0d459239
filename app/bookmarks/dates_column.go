package bookmarks

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"dogear/app/internal/wordset"
)

// The most that waits in memory for a later date to settle the order of day and month.
const (
	maxWaitingEntries = 20_000
	maxWaitingBytes   = 16 << 20
)

// dateColumn dates the entries of one file and passes them on, in order. From the first 01/02/2024 it
// holds them back, until a date like 13/02/2024 shows how the file is meant.
type dateColumn struct {
	yield func(Entry, error) bool
	guess dateOrder
	shown [2]bool

	waiting      []waitingEntry
	waitingBytes int
}

type waitingEntry struct {
	entry    Entry
	date     string
	readings dateReadings
}

// add returns false when no more entries are wanted.
func (c *dateColumn) add(entry Entry, date string) bool {
	readings := cellDate(&entry, date)
	for order, reading := range readings {
		if !reading.IsZero() && readings[1-order].IsZero() {
			c.shown[order] = true
		}
	}
	c.waiting = append(c.waiting, waitingEntry{entry, date, readings})
	c.waitingBytes += entry.size()
	undecided := c.shown == [2]bool{} && c.waiting[0].readings.ambiguous()
	if undecided && len(c.waiting) < maxWaitingEntries && c.waitingBytes < maxWaitingBytes {
		return true
	}
	return c.flush()
}

func (c *dateColumn) flush() bool {
	order, settled := c.guess, c.shown[dayFirst] != c.shown[monthFirst]
	if settled && !c.shown[order] {
		order = 1 - order
	}
	waiting := c.waiting
	c.waiting, c.waitingBytes = c.waiting[:0], 0
	for _, w := range waiting {
		w.entry.SavedAt = w.readings.in(order)
		if !settled && w.readings.ambiguous() {
			w.entry.remark(withValue(ErrDateAmbiguous, w.date).With("taken", w.entry.SavedAt.Format(time.DateOnly)))
		}
		if !c.yield(w.entry, nil) {
			return false
		}
	}
	return true
}

// size is roughly the memory that an entry holds on to.
func (e *Entry) size() int {
	size := len(e.URL) + len(e.Title) + len(e.Description) + len(e.Notes) + len(e.ArticleHTML) + len(e.Author)
	for _, name := range e.Collections {
		size += len(name) + 16
	}
	for _, highlight := range e.Highlights {
		size += len(highlight.Text) + len(highlight.Note) + 112
	}
	for _, tag := range e.Tags {
		size += len(tag) + 16
	}
	return size
}

var (
	scientificNumber = regexp.MustCompile(`^\d(?:[.,](\d+))?[eE]\+?\d\d?$`)
	groupedNumber    = regexp.MustCompile(`^\d{1,3}(?:[.,'’\pZ]\d{3}){3,}$`)
	absentDates      = wordset.Of("0 - null none n/a")
)

// cellDate also reads what spreadsheets make of dates, and remarks on what is lost.
func cellDate(entry *Entry, text string) dateReadings {
	text = strings.TrimPrefix(text, "'")
	if text == "" || absentDates[strings.ToLower(text)] {
		return dateReadings{}
	}
	readings := readingsOf(text)
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case err == nil && number >= 20_000 && number < 80_000:
		// Spreadsheets count days, and 25569 is the first of 1970.
		return onlyReading(time.Unix(int64(math.Round((number-25569)*86400)), 0).UTC())
	case err == nil && number < 20_000:
		readings = dateReadings{}
	case readings != dateReadings{}:
	case groupedNumber.MatchString(text):
		readings = readingsOf(plainName(text))
	case scientificNumber.MatchString(text):
		readings = readingsOf(strconv.FormatFloat(number, 'f', 0, 64))
		const decimalsForSeconds = 9
		if day := readings[dayFirst]; !day.IsZero() && len(scientificNumber.FindStringSubmatch(text)[1]) < decimalsForSeconds {
			entry.remark(withValue(ErrDateRounded, text).With("taken", day.Format(time.DateOnly)))
		}
	default:
		readings = onlyReading(foreignDate(text))
	}
	if readings == (dateReadings{}) {
		entry.remark(withValue(ErrDateUnreadable, text))
	}
	return readings
}
