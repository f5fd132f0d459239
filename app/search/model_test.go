package search

import (
	"cmp"
	"slices"
	"strings"
	"time"
)

// model answers searches by reading every link, with none of the index's code. Its words are plain
// letters between spaces, and its links are in the order of their ids.
type model []*modelLink

type modelLink struct {
	page
	id      int64
	trashed bool
	// dated counts when the link got its date, which orders those that share one.
	dated int
}

// modelClause is a part of a query, with what it asks of a link.
type modelClause struct {
	typed   string
	negated bool
	// words is set for a phrase, and holds otherwise.
	words  string
	prefix bool
	holds  func(*modelLink) bool
	// or has the alternatives that follow the clause.
	or []modelClause
}

func inAny(words string, prefix bool, texts ...string) bool {
	if words = " " + words; !prefix {
		words += " "
	}
	return slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(" "+strings.ToLower(text)+" ", words) })
}

func (l *modelLink) inHeadings(words string, prefix bool) bool {
	return inAny(words, prefix, l.title) || inAny(words, prefix, l.tags...)
}

func (l *modelLink) has(words string, prefix bool) bool {
	return l.inHeadings(words, prefix) || inAny(words, prefix, l.text)
}

// keepsTo holds for a short text that has each of the words three times.
func (l *modelLink) keepsTo(words string, prefix bool) bool {
	own, asked := strings.Fields(l.title+" "+l.text), strings.Fields(words)
	for i, word := range asked {
		topic := func(candidate string) bool {
			others := slices.DeleteFunc(slices.Clone(own), func(each string) bool { return each == candidate })
			return inAny(word, prefix && i == len(asked)-1, candidate) && len(own)-len(others) >= 3
		}
		if !slices.ContainsFunc(own, topic) {
			return false
		}
	}
	return true
}

func (c modelClause) alternatives() []modelClause { return append([]modelClause{c}, c.or...) }

func (l *modelLink) meets(query []modelClause, prefixes bool) bool {
	met := func(c modelClause) bool {
		if c.holds != nil {
			return c.holds(l) != c.negated
		}
		return l.has(c.words, c.prefix && prefixes) != c.negated
	}
	return !l.trashed && !slices.ContainsFunc(query, func(c modelClause) bool { return !slices.ContainsFunc(c.alternatives(), met) })
}

func (l *modelLink) score(query []modelClause, prefixes bool) (score int) {
	for _, first := range query {
		for _, c := range first.alternatives() {
			if !c.isWantedPhrase() {
				continue
			}
			prefix := c.prefix && prefixes
			whole := (prefix || first.or != nil) && l.has(c.words, false)
			for points, earned := range map[int]bool{4: l.inHeadings(c.words, prefix), 2: whole, 1: l.keepsTo(c.words, prefix)} {
				if earned {
					score += points
				}
			}
		}
	}
	return score
}

func (c modelClause) isWantedPhrase() bool { return c.holds == nil && !c.negated }

// Dates beyond these count as equal in a search, though not in a list.
var earliest, latest = time.UnixMilli(-8_600_000_000_000), time.UnixMilli(8_600_000_000_000)

func (m model) newestFirst(query []modelClause, prefixes bool) model {
	found := slices.DeleteFunc(slices.Clone(m), func(l *modelLink) bool { return !l.meets(query, prefixes) })
	date := func(l *modelLink) int64 {
		return max(earliest.UnixMilli(), min(l.saved.UnixMilli(), latest.UnixMilli()))
	}
	slices.SortFunc(found, func(a, b *modelLink) int { return cmp.Or(cmp.Compare(date(b), date(a)), cmp.Compare(b.dated, a.dated)) })
	return found
}

// bestFirst ranks the newest matches: those of whole words, if there are enough.
func (m model) bestFirst(query []modelClause) model {
	found, ranked := m.newestFirst(query, true), m.newestFirst(query, false)
	prefixes := len(ranked) < rankedMatches
	if prefixes {
		ranked = slices.Clone(found)
	}
	ranked = ranked[:min(len(ranked), rankedMatches)]
	scores := map[*modelLink]int{}
	for _, l := range ranked {
		scores[l] = l.score(query, prefixes)
	}
	slices.SortStableFunc(ranked, func(a, b *modelLink) int { return cmp.Compare(scores[b], scores[a]) })
	return append(ranked, slices.DeleteFunc(found, func(l *modelLink) bool { _, isRanked := scores[l]; return isRanked })...)
}

func (m model) ids() (ids []int64) {
	for _, l := range m {
		ids = append(ids, l.id)
	}
	return ids
}
