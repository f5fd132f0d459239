package syndication

import (
	"time"

	"dogear/app/dates"
)

// settleDates dates every item. One date like 13/02/2024 shows how the feed means 01/02/2024.
func (r *reading) settleDates() {
	readings, texts := make([]dates.Reading, len(r.Items)), make([]string, len(r.Items))
	shown := map[dates.Order]bool{}
	for i, written := range r.dates {
		if readings[i], texts[i] = r.firstDate(written); readings[i].Swapped.IsZero() {
			shown[readings[i].Order] = true
		}
	}
	settled := shown[dates.DayFirst] != shown[dates.MonthFirst]
	for i, date := range readings {
		switch {
		case date.Swapped.IsZero():
		case !settled:
			r.Remarks.Add(ErrDateAmbiguous.With("value", quoted(texts[i])).With("taken", date.Time.Format(time.DateOnly)))
		case !shown[date.Order]:
			date.Time = date.Swapped
		}
		if date.GuessedZone != "" {
			r.Remarks.Add(ErrZoneGuessed.With("zone", quoted(date.GuessedZone)).With("value", quoted(texts[i])).
				With("taken", date.Time.Format("2006-01-02 15:04")))
		}
		r.Items[i].Published = date.Time
	}
}

// firstDate reads the first of an item's dates that it can, and remarks on it if that is not the first.
func (r *reading) firstDate(written []string) (date dates.Reading, text string) {
	standIn := "arrival"
	for at, candidate := range written {
		// Generators write the start of 1970, in any zone, for a date that they do not know.
		if read, ok := dates.Read(candidate, r.Language); ok && read.Time.Unix() > int64(24*time.Hour/time.Second) {
			if date, text, standIn = read, candidate, "other_date"; at == 0 {
				return date, text
			}
			break
		}
	}
	if len(written) > 0 {
		r.Remarks.Add(ErrDateUnreadable.With("reason", standIn).With("value", quoted(written[0])))
	}
	return date, text
}
