package search

import (
	"cmp"
	"encoding/base64"
	"encoding/binary"
	"slices"
	"strings"

	"dogear/app/links"
	"dogear/db"
)

// unranked is the score of the matches that are listed by date.
const unranked = -1

// position is where a match stands among those that the index found. Places from floor up are ranked.
type position struct {
	floor, score, place int64
	// whole says that only matches of whole words are ranked, as there are enough of those.
	whole bool
}

// everyMatch is the start of results that are all ranked.
var everyMatch = position{floor: db.Everywhere.Low}

// startOfRest is where the matches start that were not ranked with this one.
func (p position) startOfRest() position {
	rest := position{floor: p.floor, score: unranked, place: p.floor, whole: p.whole}
	if p.whole {
		rest.place = db.Everywhere.High // words that only start so may be of any date
	}
	return rest
}

// compare puts the best first, and the newest among equals.
func (p position) compare(other position) int {
	return cmp.Or(cmp.Compare(other.score, p.score), cmp.Compare(other.place, p.place))
}

// Cursor is a place in the results. It stays valid while links come and go. The zero value is the
// start. So is a cursor of another sort, and a plain list's in a search for words, or the reverse.
type Cursor struct {
	// sort is as query.sorted gives it.
	sort   Sort
	listed db.LinkPosition
	ranked position
}

// IsZero reports whether the cursor names no place.
func (c Cursor) IsZero() bool { return c == Cursor{} }

// String is opaque and safe in a URL. It is empty for the zero cursor.
func (c Cursor) String() string {
	if c.IsZero() {
		return ""
	}
	numbers := []int64{c.listed.Key, c.listed.ID}
	if c.ranked != (position{}) {
		numbers = []int64{c.ranked.floor, c.ranked.score, c.ranked.place}
	}
	if c.ranked.whole {
		numbers = append(numbers, 1)
	}
	var packed []byte
	for _, number := range numbers {
		packed = binary.AppendVarint(packed, number)
	}
	if c.sort != "" {
		return string(c.sort) + "." + base64.RawURLEncoding.EncodeToString(packed)
	}
	return base64.RawURLEncoding.EncodeToString(packed)
}

// MarshalText is String.
func (c Cursor) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText accepts exactly what String returns; anything else is links.ErrInvalidCursor.
func (c *Cursor) UnmarshalText(text []byte) error {
	sort, encoded, named := strings.Cut(string(text), ".")
	if !named {
		sort, encoded = "", sort
	}
	packed, _ := base64.RawURLEncoding.DecodeString(encoded) // damage shows in the comparison below
	var numbers []int64
	for number, size := binary.Varint(packed); size > 0; number, size = binary.Varint(packed) {
		numbers, packed = append(numbers, number), packed[size:]
	}
	var read Cursor
	switch {
	case len(numbers) == 2 && numbers[1] > 0:
		read.listed = db.LinkPosition{Key: numbers[0], ID: numbers[1]}
	case (len(numbers) == 3 || len(numbers) == 4) && numbers[1] >= unranked:
		read.ranked = position{floor: numbers[0], score: numbers[1], place: numbers[2], whole: len(numbers) == 4}
	}
	if !read.IsZero() && slices.Contains([]Sort{Newest, Oldest, Shortest, Longest}, Sort(sort)) {
		read.sort = Sort(sort)
	}
	if read.String() != string(text) {
		return links.ErrInvalidCursor
	}
	*c = read
	return nil
}
