package dates

import (
	"regexp"
	"strings"
	"time"
	_ "time/tzdata" // for a machine that has no zones of its own
)

var (
	namedZone = regexp.MustCompile(`\b(?:Africa|America|Antarctica|Asia|Atlantic|Australia|Canada|Etc|Europe|Indian|Pacific|US)` +
		`(?:/[A-Z][A-Za-z_]*(?:-[A-Za-z_]+)*(?:[+-]\d\d?)?){1,2}`)
	// offsetPattern may start with the zone's name and the year, as in "CET 2024 +0100".
	offsetPattern = regexp.MustCompile(`^( \d{4})?[ ,:(]*(?:[a-z]{1,5} ?){0,2}(?:-?(\+ ?|-)(\d\d?)(?::?(\d\d))?(?::00)?|00(?::?00)?)(?:[a-z]{1,5})?\b`)
	// lastOffset need not follow a time of day.
	lastOffset  = regexp.MustCompile(` [+-]\d\d:?\d\d$`)
	zoneWords   = regexp.MustCompile(`^( \d{4})?[ ,(\[]*(?:(?:uhr|uur|hrs?|hs?|horas)\b[ .,(]*)?((?:\pL+ ){1,3}(?:time|dst)\b|\pL+)`)
	laterDigits = regexp.MustCompile(`\d\D+\d`)
)

// zone is UTC until something else is known.
type zone struct {
	location *time.Location
	guessed  string
}

// moment takes the clock's time as one in this zone.
func (z zone) moment(clock time.Time) time.Time {
	if z.location == nil {
		return clock
	}
	year, month, day := clock.Date()
	return time.Date(year, month, day, clock.Hour(), clock.Minute(), clock.Second(), clock.Nanosecond(), z.location).UTC()
}

// cutNamedZone takes a name like Europe/Paris out of the text, while that still has its capitals.
func cutNamedZone(text string) (string, zone) {
	name := namedZone.FindString(text)
	if name == "" {
		return text, zone{}
	}
	return strings.Replace(text, name, " ", 1), zoneNamed(name)
}

func zoneNamed(name string) zone {
	location, err := time.LoadLocation(name)
	if err != nil {
		return zone{guessed: name}
	}
	return zone{location: location}
}

// cutFrom reads the zone that follows the time of day, and returns the rest. An offset counts for
// more than a name. It fails on an offset that does not exist.
func (z *zone) cutFrom(text, original string, place locale) (string, bool) {
	if match := offsetPattern.FindStringSubmatch(text); match != nil {
		hours, minutes := number(match[3]), number(match[4])
		offset := hours*3600 + minutes*60
		if match[2] == "-" {
			offset = -offset
		}
		*z = zone{location: time.FixedZone("", offset)}
		rest, _, _ := strings.Cut(text[len(match[0]):], "(")
		return match[1] + " " + rest, hours <= 14 && minutes < 60
	}
	match := zoneWords.FindStringSubmatch(text)
	if match == nil || *z != (zone{}) {
		return text, true
	}
	name, rest := match[2], text[len(match[0]):]
	if known, ok := zoneCalled(name, place); ok {
		*z = known
		return match[1] + " " + rest, true
	}
	// Where the day follows the time, only capitals tell a zone from a word like "on".
	capitals := strings.ToUpper(name)
	_, isWeekday := weekdays[name]
	isFiller := fillers[name] && (len(name) > 1 || name == "h" || rest != "") // a last single letter is a zone cut short
	if !isWeekday && !isFiller && place.month(name) == 0 && (!laterDigits.MatchString(rest) || strings.Contains(original, capitals)) {
		z.guessed = capitals
		return match[1] + " " + rest, true
	}
	return text, true
}

func zoneCalled(name string, place locale) (zone, bool) {
	if short, ok := spelledZones[name]; ok {
		name = short
	}
	if region, ok := seasonalZones[name]; ok {
		return zoneNamed(region), true
	}
	minutes, settled := localZones[[2]string{name, place.region}]
	if !settled {
		minutes, settled = localZones[[2]string{name, place.language}]
	}
	if !settled {
		minutes, settled = zoneMinutes[name]
	}
	if settled {
		return zone{location: time.FixedZone("", minutes*60)}, true
	}
	minutes, ok := likeliestZones[name]
	return zone{location: time.FixedZone("", minutes*60), guessed: strings.ToUpper(name)}, ok
}
