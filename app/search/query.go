package search

import (
	"cmp"
	"slices"
	"strings"
	"time"
	"unicode"

	"dogear/app/fault"
	"dogear/db"
	"dogear/db/terms"
)

// The bounds on a query, which bound the work that it can cause.
const (
	maxQueryBytes   = 4096
	maxClauses      = 32
	maxTokens       = 128
	maxEchoedFilter = 80
)

// query is what a text asks for.
type query struct {
	db.Search
	hints []*fault.Error
	// matchesNothing is set where Search would wrongly select everything.
	matchesNothing bool

	zone *time.Location
	// traits are words that a caller has given a meaning, in lower case.
	traits    map[string]db.Trait
	tokens    int
	shortened bool
}

// parse accepts any text. Dates are days in zone, or in UTC if that is nil.
func parse(text string, zone *time.Location) query {
	q := query{zone: cmp.Or(zone, time.UTC)}
	q.read(text)
	return q
}

// read passes over an OR that has no term on one side, since the user may not have typed that yet.
// In a text without terms it is a word.
func (q *query) read(text string) {
	q.shortened = len(text) > maxQueryBytes
	rest := strings.TrimLeftFunc(strings.ToValidUTF8(terms.Clip(text, maxQueryBytes), "\uFFFD"), unicode.IsSpace)
	onlyOr := !slices.ContainsFunc(strings.Fields(rest), func(word string) bool { return word != "OR" })
	if bracketsAnOr(rest) {
		q.hints = append(q.hints, ErrBracketsIgnored)
	}
	var alternatives []db.Search
	clauses, meaningful, afterOr := 0, false, false
	for ; rest != ""; rest = strings.TrimLeftFunc(rest, unicode.IsSpace) {
		var c clause
		if c, rest = cutClause(rest); c.isOr() && !onlyOr {
			afterOr = true
			continue
		}
		if clauses++; clauses > maxClauses {
			q.shortened = true
			break
		}
		hints := len(q.hints)
		term, found := q.termOf(c, rest == "")
		if !found && len(q.hints) == hints {
			continue // mere punctuation
		}
		if !afterOr {
			q.require(alternatives)
			alternatives = nil
		}
		if meaningful, afterOr = true, false; found {
			alternatives = append(alternatives, term)
		}
	}
	q.require(alternatives)
	if q.shortened {
		q.hints = append(q.hints, ErrShortened.With("max", maxClauses))
	}
	q.matchesNothing = !meaningful && (clauses > 0 || q.shortened)
}

// termOf is the search for one clause. It finds none in punctuation, or in a filter that it leaves out with a hint.
func (q *query) termOf(c clause, last bool) (term db.Search, found bool) {
	criteria := &term.Wanted
	if c.negated {
		criteria = &term.Unwanted
	}
	if trait, named := q.traitOf(c); named {
		criteria.Traits = []db.Trait{trait}
		return term, true
	}
	switch c.operator {
	case "#":
		criteria.Tags = []string{c.value}
		return term, c.value != ""
	case "site:":
		criteria.Sites = []string{siteOf(c.value)}
		return term, q.understood(criteria.Sites[0] != "", c, "site")
	case "is:":
		term = stateOf(c)
		return term, q.understood(term.Is|term.IsNot != 0, c, "state")
	case "has:":
		return term, q.understood(false, c, "has")
	case "before:", "after:":
		term = dateOf(c, q.zone)
		return term, q.understood(term.From != nil || term.Until != nil, c, "date")
	case "author:":
		phrase := q.phraseOf(c.value)
		phrase.Prefix = phrase.Prefix && last && c.isOpen() && !c.negated
		criteria.Authors = []terms.Phrase{phrase}
		return term, q.understood(len(phrase.Tokens) > 0, c, "author")
	}
	phrase := q.phraseOf(c.value)
	phrase.Prefix = phrase.Prefix && last && !c.quoted && !c.negated
	criteria.Phrases = []terms.Phrase{phrase}
	return term, len(phrase.Tokens) > 0
}

var traitFilters = map[string]db.Trait{
	"is:untagged": db.TraitUntagged, "is:failed": db.TraitFailed, "has:highlights": db.TraitHighlighted,
}

func (q *query) traitOf(c clause) (trait db.Trait, named bool) {
	if c.operator == "" {
		trait, named = q.traits[strings.ToLower(c.typed)]
	} else {
		trait, named = traitFilters[c.operator+strings.ToLower(c.value)]
	}
	return trait, named
}

// phraseOf sets Prefix if the text ends in a word, which may then be unfinished.
func (q *query) phraseOf(text string) terms.Phrase {
	var phrase terms.Phrase
	for token := range terms.Tokens(text) {
		if q.tokens == maxTokens {
			q.shortened = true
			break
		}
		q.tokens++
		phrase.Tokens = append(phrase.Tokens, token.Text)
		phrase.Prefix = strings.TrimRight(text[token.End:], "*") == "" && token.Text != "+" && token.Text != "#"
	}
	return phrase
}

// understood passes on whether a filter was, and leaves a hint if not.
func (q *query) understood(was bool, c clause, reason string) bool {
	if !was {
		q.hints = append(q.hints, ErrFilterIgnored.With("reason", reason).With("filter", terms.Clip(c.typed, maxEchoedFilter)))
	}
	return was
}

// siteOf takes the host from a name or a pasted address. It is empty if there is none.
func siteOf(value string) string {
	if _, rest, found := strings.Cut(value, "://"); found {
		value = rest
	}
	value = strings.TrimLeft(value, "*.")
	host := db.Link{URL: "://" + value}.Host()
	if strings.ContainsFunc(host, unicode.IsSpace) || !strings.ContainsFunc(host, isAlphanumeric) {
		return ""
	}
	return host
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// stateOf is the zero search for a state that it does not know.
func stateOf(c clause) db.Search {
	state, wanted := db.StateRead, !c.negated
	switch strings.ToLower(c.value) {
	case "read", "archived":
	case "unread":
		wanted = !wanted
	case "starred":
		state = db.StateStarred
	default:
		return db.Search{}
	}
	if wanted {
		return db.Search{Is: state}
	}
	return db.Search{IsNot: state}
}

// dateOf cuts time at the start of the day, month or year: before: is what lies before that moment
// and after: is the rest, so after:2024 before:2025 is the year 2024. It is the zero search for no date.
func dateOf(c clause, zone *time.Location) db.Search {
	for _, layout := range []string{"2006-1-2", "2006-1", "2006"} {
		start, err := time.ParseInLocation(layout, strings.ReplaceAll(c.value, "/", "-"), zone)
		switch {
		case err != nil:
		case (c.operator == "before:") != c.negated:
			return db.Search{Until: &start}
		default:
			return db.Search{From: &start}
		}
	}
	return db.Search{}
}
