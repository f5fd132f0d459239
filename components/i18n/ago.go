package i18n

import "time"

const day = 24 * time.Hour

// Ago spells a time of the last week as its distance from now, and any other as Date does. Days
// start in t's own zone.
func (l *Language) Ago(t, now time.Time) string {
	switch since := now.Sub(t); {
	case since <= -time.Minute, since >= 7*day:
	case since < time.Minute:
		return l.Text("date.ago.now")
	case since < time.Hour:
		return l.Count("date.ago.minutes", int(since/time.Minute))
	case since < day:
		return l.Count("date.ago.hours", int(since/time.Hour))
	default:
		if days := dayNumber(now.In(t.Location())) - dayNumber(t); days > 1 {
			return l.Count("date.ago.days", days)
		}
		return l.Text("date.ago.yesterday")
	}
	return l.Date(t)
}

func dayNumber(t time.Time) int {
	_, offset := t.Zone()
	return int((t.Unix() + int64(offset)) / int64(day/time.Second))
}
