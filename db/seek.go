package db

import (
	"fmt"
	"math"
	"strings"
)

// Seek asks for a stretch of a list that is ordered by a key and then by id.
type Seek struct {
	// Rising puts the lowest first.
	Rising bool
	// From is where the stretch starts. If it is zero, that is where the list does.
	From LinkPosition
	// Inclusive lets the stretch have From itself.
	Inclusive bool
	// Limit is none if it is negative.
	Limit int
}

// keyRange includes both of its ends.
type keyRange struct{ low, high int64 }

var everyKey = keyRange{math.MinInt64, math.MaxInt64}

// arguments gives first, and then the four that a query by seekQuery takes to stay within a range.
func (s Seek) arguments(keys keyRange, first ...any) []any {
	after, last := s.From, keys.low
	if s.Rising {
		last = keys.high
	}
	switch fresh := after == (LinkPosition{}); {
	case s.Rising && (fresh || after.Key < keys.low):
		after = LinkPosition{Key: keys.low}
	case !s.Rising && (fresh || after.Key > keys.high):
		after = LinkPosition{Key: keys.high, ID: math.MaxInt64}
	case s.Inclusive && s.Rising:
		after.ID--
	case s.Inclusive && after.ID < math.MaxInt64:
		after.ID++
	}
	return append(first, after.Key, after.ID, last, s.Limit)
}

// seekQuery merges selects that each end in a condition, and take ?1 to ?3. It takes a Seek's
// arguments as ?4 to ?7.
//
// Each select is two seeks: the rest of the position's own key, then the further keys. Written as
// (key, id) < (?, ?), SQLite would seek by key alone and walk through an import's equal dates.
func seekQuery(rising bool, key, id string, selects ...string) string {
	beyond, upTo := "<", ">="
	if rising {
		beyond, upTo = ">", "<="
	}
	seeks := make([]string, len(selects))
	for i, each := range selects {
		seeks[i] = fmt.Sprintf(`%[1]s AND %[2]s = ?4 AND %[3]s %[4]s ?5 AND ?4 %[5]s ?6
			UNION ALL %[1]s AND %[2]s %[4]s ?4 AND %[2]s %[5]s ?6`, each, key, id, beyond, upTo)
	}
	return strings.Join(seeks, ` UNION ALL `) + firstBy(rising, key, id)
}

func firstBy(rising bool, key, id string) string {
	if rising {
		return ` ORDER BY ` + key + `, ` + id + ` LIMIT ?7 + 0`
	}
	return ` ORDER BY ` + key + ` DESC, ` + id + ` DESC LIMIT ?7 + 0`
}

// bothWays has a query for each value of Seek.Rising.
func bothWays(query func(rising bool) string) map[bool]string {
	return map[bool]string{false: query(false), true: query(true)}
}

func scanPosition(row scanner) (p LinkPosition, err error) {
	err = row.Scan(&p.Key, &p.ID)
	return p, err
}
