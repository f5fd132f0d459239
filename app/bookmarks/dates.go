package bookmarks

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// dateOrder is how a date of three numbers, like 01/02/2024, is meant.
type dateOrder int

const (
	dayFirst dateOrder = iota
	monthFirst
)

// dateReadings holds what a date means in each order; zero where that order makes no date of it.
type dateReadings [2]time.Time

func onlyReading(t time.Time) dateReadings { return dateReadings{t, t} }

func (r dateReadings) ambiguous() bool {
	return !r[dayFirst].IsZero() && !r[monthFirst].IsZero() && !r[dayFirst].Equal(r[monthFirst])
}

// in prefers the given order, and falls back on the other.
func (r dateReadings) in(order dateOrder) time.Time {
	if r[order].IsZero() {
		return r[1-order]
	}
	return r[order]
}

// parseDate reads any spelling of a date that has one meaning. Without a zone, it is taken as UTC.
func parseDate(text string) (time.Time, bool) {
	readings := readingsOf(text)
	if readings.ambiguous() {
		return time.Time{}, false
	}
	t := readings.in(dayFirst)
	if t.IsZero() {
		t = foreignDate(text)
	}
	return t, !t.IsZero()
}

const longestDate = 100

func readingsOf(text string) dateReadings {
	text = strings.TrimSpace(text)
	if len(text) > longestDate {
		return dateReadings{}
	}
	if t, err := time.Parse(time.RFC3339, text); err == nil {
		return onlyReading(t.UTC())
	}
	if t := compactDate(text); !t.IsZero() {
		return onlyReading(t)
	}
	if t, isNumber := unixDate(text); isNumber {
		return onlyReading(t)
	}
	return writtenDate(text)
}

// compactDate reads ISO 8601 without punctuation. As Unix time, such digits would be 1970 or the 2600s.
func compactDate(text string) time.Time {
	if !strings.HasPrefix(text, "19") && !strings.HasPrefix(text, "20") {
		return time.Time{}
	}
	for _, layout := range []string{"20060102", "20060102150405", "20060102T150405", "20060102T150405Z0700"} {
		if t, err := time.Parse(layout, text); err == nil {
			return t.UTC()
		}
	}
	return time.Time{}
}

// unixDate tells the unit from the size: 1e11 is the year 5138 in seconds, and 1973 in milliseconds.
func unixDate(text string) (t time.Time, isNumber bool) {
	whole, fraction, _ := strings.Cut(strings.Replace(text, ",", ".", 1), ".")
	count, err := strconv.ParseInt(whole, 10, 64)
	if err != nil || strings.Trim(fraction, "0123456789") != "" {
		return time.Time{}, false
	}
	if count <= 0 {
		return time.Time{}, true
	}
	perSecond := int64(1)
	for count/perSecond >= 1e11 {
		perSecond *= 1000
	}
	return time.Unix(count/perSecond, count%perSecond*(1e9/perSecond)+int64(billionths(fraction))/perSecond).UTC(), true
}

// billionths reads the digits after a decimal point.
func billionths(fraction string) int { return digitsValue((fraction + "000000000")[:9]) }

// digitsValue is zero for an absent part.
func digitsValue(digits string) int {
	value, _ := strconv.Atoi(digits)
	return value
}

var (
	clockPattern = regexp.MustCompile(`[t:\s](\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.?m\.?)?\s*` +
		`(?:(?:gmt|utc)?\s?([+-])(\d\d?):?(\d\d)?\b)?(?:\s*\(.*\))?`)
	dateWordPattern = regexp.MustCompile(`\d+|\pL+`)
)

// writtenDate takes the time of day out of the text, and reads what is left as a day.
func writtenDate(text string) dateReadings {
	text = " " + strings.Join(strings.FieldsFunc(strings.ToLower(text), unicode.IsSpace), " ")
	var sinceMidnight, offset time.Duration
	clock := clockPattern.FindStringSubmatch(text)
	if clock != nil {
		var valid bool
		if sinceMidnight, offset, valid = clockValue(clock); !valid {
			return dateReadings{}
		}
		text = strings.Replace(text, clock[0], " ", 1)
	}

	var numbers []string
	var month int
	for _, word := range dateWordPattern.FindAllString(text, -1) {
		hours, isZone := zoneHours[word]
		switch {
		case word[0] <= '9':
			numbers = append(numbers, word)
		case monthNumbers[word] != 0:
			month = monthNumbers[word]
		case isZone:
			if offset == 0 {
				offset = time.Duration(hours) * time.Hour
			}
		case !dateFillers[word]:
			return dateReadings{}
		}
	}

	readings := dayReadings(numbers, month, strings.Count(text, ".") >= 2)
	for order, day := range readings {
		if !day.IsZero() {
			readings[order] = day.Add(sinceMidnight - offset)
		}
	}
	return readings
}

func clockValue(match []string) (sinceMidnight, offset time.Duration, valid bool) {
	hour, minute, second := digitsValue(match[1]), digitsValue(match[2]), digitsValue(match[3])
	valid = hour < 24 && minute < 60 && second <= 60 && digitsValue(match[7]) <= 14
	switch {
	case match[5] == "a" && hour == 12:
		hour = 0
	case match[5] == "p" && hour < 12:
		hour += 12
	}
	offset = time.Duration(digitsValue(match[7])*60+digitsValue(match[8])) * time.Minute
	if match[6] == "-" {
		offset = -offset
	}
	return time.Duration(hour*3600+minute*60+second)*time.Second + time.Duration(billionths(match[4])), offset, valid
}

func dayReadings(numbers []string, namedMonth int, dotted bool) dateReadings {
	switch {
	case namedMonth != 0 && len(numbers) == 2 && len(numbers[0]) == 4:
		return onlyReading(calendarDay(numbers[0], namedMonth, numbers[1]))
	case namedMonth != 0 && len(numbers) == 2:
		return onlyReading(calendarDay(numbers[1], namedMonth, numbers[0]))
	case namedMonth != 0 || len(numbers) != 3:
		return dateReadings{}
	case len(numbers[0]) == 4:
		return onlyReading(calendarDay(numbers[0], digitsValue(numbers[1]), numbers[2]))
	}
	readings := dateReadings{
		dayFirst:   calendarDay(numbers[2], digitsValue(numbers[1]), numbers[0]),
		monthFirst: calendarDay(numbers[2], digitsValue(numbers[0]), numbers[1]),
	}
	// The countries that write dots put the day first.
	if dotted && !readings[dayFirst].IsZero() {
		return onlyReading(readings[dayFirst])
	}
	return readings
}

// calendarDay is zero for a day that does not exist.
func calendarDay(yearDigits string, month int, dayDigits string) time.Time {
	year, day := digitsValue(yearDigits), digitsValue(dayDigits)
	switch {
	case len(yearDigits) == 2 && year < 70:
		year += 2000
	case len(yearDigits) == 2:
		year += 1900
	case year < 1000 || year > 9998:
		return time.Time{}
	}
	t := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if t.Day() != day || int(t.Month()) != month {
		return time.Time{}
	}
	return t
}
