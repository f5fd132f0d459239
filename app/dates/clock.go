package dates

import (
	"regexp"
	"strings"
	"time"
)

const (
	morning   = `am|a\. ?m\.?|午前|上午|凌晨|오전`
	afternoon = `pm|p\. ?m\.?|午後|下午|晚上|오후`
	halfOfDay = `(?:(` + morning + `)|(` + afternoon + `))?`
)

// clockPatterns all have the groups am, pm, hour, minute, second, fraction, am and pm.
var clockPatterns = []*regexp.Regexp{
	clockPattern(`(\d\d?):(\d\d?)(?::(\d\d?)(?:[.,:](\d{1,9})\d*)?)?`),
	clockPattern(`(\d\d?) ?[時时点시] ?(?:(\d\d?) ?[分분])? ?(?:(\d\d?) ?[秒초])?()`),
	clockPattern(`(\d\d?) ?[hu](?: ?(\d\d))?\b()()`),
	// Dots make a time only after the year, or after a word that announces one.
	regexp.MustCompile(`(?:\d{4},? (?:- )?|\pL\.? )()()(\d\d?)\.(\d\d)(?:\.(\d\d))?() ?` + halfOfDay + `(?:$|[^\d.])`),
	regexp.MustCompile(`\b()()(\d\d?)()()() ?(?:(am|a\.m\.)|(pm|p\.m\.))(?:$|\PL)`),
}

func clockPattern(digits string) *regexp.Regexp {
	return regexp.MustCompile(`(?:^|[^\d+])` + halfOfDay + ` ?` + digits + `(?: ?(?:(am\b|a\. ?m\b\.?)|(pm\b|p\. ?m\b\.?)))?`)
}

// cutClock takes the time of day out of the text. It fails on a time that does not exist.
func cutClock(text string) (before, after string, sinceMidnight time.Duration, ok bool) {
	for _, pattern := range clockPatterns {
		at := pattern.FindStringSubmatchIndex(text)
		if at == nil {
			continue
		}
		var parts [8]string
		start, end := len(text), 0
		for i := range parts {
			if from, to := at[2*i+2], at[2*i+3]; from < to {
				parts[i], start, end = text[from:to], min(start, from), to
			}
		}
		sinceMidnight, ok = clockValue(parts)
		return text[:start], strings.TrimLeft(text[end:], "時时点시分분秒초"), sinceMidnight, ok
	}
	return text, "", 0, true
}

func clockValue(parts [8]string) (time.Duration, bool) {
	hour, minute, second := number(parts[2]), number(parts[3]), number(parts[4])
	valid := (hour < 24 || hour == 24 && minute+second == 0) && minute < 60 && second <= 60
	switch {
	case parts[0]+parts[6] != "" && hour == 12:
		hour = 0
	case parts[1]+parts[7] != "" && hour < 12:
		hour += 12
	}
	nanoseconds := number((parts[5] + "000000000")[:9])
	return time.Duration(hour*3600+minute*60+second)*time.Second + time.Duration(nanoseconds), valid
}
