package dates

import (
	"regexp"
	"slices"
	"strings"
	"time"
)

// dayToken is a month as Chinese, Japanese and Korean number it, a number, or a word.
var dayToken = regexp.MustCompile(`(\d\d?) ?[月월]|(\d+)|\pL+`)

type day struct {
	midnight time.Time
	order    Order
}

// dayParts is what a date says, less its time and zone.
type dayParts struct {
	numbers []string
	month   int
	// weekday is -1 if none is named in English.
	weekday time.Weekday
}

// readDay returns the meanings of a date, likeliest first: none, one or two.
func readDay(text string, place locale) []day {
	parts, ok := splitDay(text, place)
	numbers := parts.numbers
	switch {
	case !ok:
		return nil
	case parts.month != 0 && len(numbers) == 2 && len(numbers[0]) == 4:
		return calendarDay(numbers[0], parts.month, numbers[1], NoOrder)
	case parts.month != 0 && len(numbers) == 2 && !strings.ContainsAny(text, "年년"): // or it counts an era's years
		return calendarDay(numbers[1], parts.month, numbers[0], NoOrder)
	case parts.month != 0 || len(numbers) != 3:
		return nil
	case len(numbers[0]) == 4 || len(numbers[2]) < 4 && place.writesYearFirst():
		return calendarDay(numbers[0], number(numbers[1]), numbers[2], NoOrder)
	}
	days := append(
		calendarDay(numbers[2], number(numbers[1]), numbers[0], DayFirst),
		calendarDay(numbers[2], number(numbers[0]), numbers[1], MonthFirst)...)
	if len(days) < 2 {
		return days
	}
	return likeliest(days[0], days[1], text, parts.weekday, place)
}

// likeliest chooses between the two meanings of a date like 01/02/2024, or keeps both.
func likeliest(dayFirst, monthFirst day, text string, weekday time.Weekday, place locale) []day {
	fitsDayFirst, fitsMonthFirst := dayFirst.midnight.Weekday() == weekday, monthFirst.midnight.Weekday() == weekday
	switch {
	case dayFirst.midnight.Equal(monthFirst.midnight):
		return []day{{midnight: dayFirst.midnight}}
	case fitsMonthFirst && !fitsDayFirst:
		return []day{monthFirst}
	case fitsDayFirst && !fitsMonthFirst, dotted.MatchString(text), place.writesDayFirst():
		return []day{dayFirst}
	}
	// "en-US" is also what tools declare when nobody chose, so it settles nothing.
	return []day{monthFirst, dayFirst}
}

// dotted dates have the day first, in all the countries that write them.
var dotted = regexp.MustCompile(`\d\. ?\d\d?\. ?\d`)

// splitDay passes over the words around a date, such as a weekday in any language, but fails on an
// unknown word inside it, which may be the month.
func splitDay(text string, place locale) (dayParts, bool) {
	parts := dayParts{weekday: -1}
	var months []string
	interrupted := false
	for _, token := range dayToken.FindAllStringSubmatch(text, -1) {
		word := token[0]
		weekday, isWeekday := weekdays[word]
		switch {
		case token[1] != "":
			parts.month = number(token[1])
		case token[2] != "" && interrupted:
			return parts, false
		case token[2] != "":
			parts.numbers = append(parts.numbers, word)
		case place.month(word) != 0:
			months = append(months, word)
		case isWeekday:
			parts.weekday = weekday
		case !fillers[word] && len(parts.numbers) > 0:
			interrupted = true
		}
	}
	if len(months) > 1 || len(parts.numbers) == 3 {
		if at := slices.IndexFunc(months, func(word string) bool { return alsoWeekdays[word] }); at >= 0 {
			months = slices.Delete(months, at, at+1)
		}
	}
	if len(months) == 1 {
		parts.month = place.month(months[0])
	}
	return parts, len(months) <= 1
}

// calendarDay is empty for a day that does not exist.
func calendarDay(yearDigits string, month int, dayDigits string, order Order) []day {
	year, date := number(yearDigits), number(dayDigits)
	switch {
	case len(dayDigits) > 2 || month > 12:
		return nil
	case len(yearDigits) == 2 && year < 70:
		year += 2000
	case len(yearDigits) == 2:
		year += 1900
	case len(yearDigits) != 4:
		return nil
	}
	midnight := time.Date(year, time.Month(month), date, 0, 0, 0, 0, time.UTC)
	if midnight.Day() != date || int(midnight.Month()) != month {
		return nil
	}
	return []day{{midnight, order}}
}
