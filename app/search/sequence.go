package search

import (
	"dogear/app/fault"
	"dogear/db"
)

// sequence is all that a request finds, in one order.
type sequence interface {
	// own returns the cursor if it is a place in this order, and else the start.
	own(Cursor) Cursor
	// after returns the stops that follow a cursor: at least count of them, if there are so many.
	// Unless they are ranked, a negative count asks for all.
	after(from Cursor, count int) ([]stop, error)
	// upTo is after in the other direction, the nearest first. It includes the stop at the cursor.
	upTo(from Cursor, count int) ([]stop, error)
	// locate says where a record stands, or would if its marks suited. It is zero if it has no place.
	// The page that it was opened from says which matches are ranked.
	locate(of record, page Cursor) (Cursor, error)
}

// stop is a record's id, with its place in a sequence.
type stop struct {
	at Cursor
	id int64
}

// record is a link or an entry, with the keys that lists have it by.
type record struct{ id, date, minutes int64 }

func idsOf(stops []stop) (ids []int64) {
	for _, each := range stops {
		ids = append(ids, each.id)
	}
	return ids
}

// pageOf returns the ids that follow a cursor, and the cursor of the last if more follow it.
func pageOf(found sequence, from Cursor, limit int) (ids []int64, next Cursor, err error) {
	stops, err := found.after(found.own(from), limit+1)
	if len(stops) > limit {
		stops, next = stops[:limit], stops[limit-1].at
	}
	return idsOf(stops), next, err
}

// pageBefore returns where the page starts that ends at a cursor. If a search has no time left for
// that, its page can still be shown, and leads back to the first.
func pageBefore(found sequence, end Cursor, limit int) (Cursor, error) {
	if end = found.own(end); end.IsZero() {
		return Cursor{}, nil
	}
	stops, err := found.upTo(end, limit+1)
	switch {
	case fault.SearchGaveUp(fault.FromDB(err, fault.Meaning{})):
		return Cursor{}, nil
	case err != nil || len(stops) <= limit:
		return Cursor{}, err
	}
	return stops[limit].at, nil
}

// keyed is a sequence by a key and then by id: a list, or anything by length.
type keyed struct {
	sort Sort
	seek func(db.Seek) ([]db.LinkPosition, error)
}

func (k keyed) own(c Cursor) Cursor {
	if c.sort != k.sort || c.listed == (db.LinkPosition{}) {
		return Cursor{}
	}
	return c
}

func (k keyed) rising() bool { return k.sort == Oldest || k.sort == Shortest }

func (k keyed) after(from Cursor, count int) ([]stop, error) {
	return k.stops(db.Seek{Rising: k.rising(), From: from.listed, Limit: count})
}

func (k keyed) upTo(from Cursor, count int) ([]stop, error) {
	return k.stops(db.Seek{Rising: !k.rising(), From: from.listed, Inclusive: true, Limit: count})
}

func (k keyed) stops(seek db.Seek) ([]stop, error) {
	positions, err := k.seek(seek)
	stops := make([]stop, len(positions))
	for i, each := range positions {
		stops[i] = stop{Cursor{sort: k.sort, listed: each}, each.ID}
	}
	return stops, err
}

func (k keyed) locate(r record, _ Cursor) (Cursor, error) {
	at := Cursor{sort: k.sort, listed: db.LinkPosition{Key: r.date, ID: r.id}}
	if k.sort.byLength() {
		at.listed.Key = r.minutes
	}
	return at, nil
}

// dated is the sequence of an index's matches, the newest or the oldest first.
type dated struct {
	index
	sort Sort
}

func (d dated) own(c Cursor) Cursor {
	if c.sort != d.sort || c.ranked.score != unranked {
		return Cursor{}
	}
	return c
}

func (d dated) after(from Cursor, count int) ([]stop, error) {
	within := db.Everywhere
	switch {
	case from.IsZero():
	case d.sort == Oldest:
		within.Low = from.ranked.place + 1
	default:
		within.High = from.ranked.place - 1
	}
	return d.stops(d.sort == Oldest, within, count)
}

func (d dated) upTo(from Cursor, count int) ([]stop, error) {
	if d.sort == Oldest {
		return d.stops(false, db.Places{Low: db.Everywhere.Low, High: from.ranked.place}, count)
	}
	return d.stops(true, db.Places{Low: from.ranked.place, High: db.Everywhere.High}, count)
}

func (d dated) stops(rising bool, within db.Places, count int) ([]stop, error) {
	read := d.matches
	if rising {
		read = d.oldest
	}
	matches, err := read(d.search, within, count)
	stops := make([]stop, len(matches))
	for i, match := range matches {
		stops[i] = stop{d.cursorAt(match.Place), match.ID}
	}
	return stops, err
}

func (d dated) cursorAt(place int64) Cursor {
	return Cursor{sort: d.sort, ranked: position{score: unranked, place: place}}
}

func (d dated) locate(r record, _ Cursor) (Cursor, error) {
	place, err := d.place(r.id)
	if err != nil {
		return Cursor{}, fault.UnlessGone(err)
	}
	return d.cursorAt(place), nil
}

// inOrder takes a sort as query.sorted gives it, but none by length.
func (x index) inOrder(sort Sort) sequence {
	if sort == "" && hasWords(x.search) {
		return &ranking{index: x}
	}
	return dated{x, sort}
}
