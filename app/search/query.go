package search

import (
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

	tokens    int
	shortened bool
}

// parse accepts any text. Dates are days in zone.
func parse(text string, zone *time.Location) query {
	q := query{shortened: len(text) > maxQueryBytes}
	rest := strings.TrimLeftFunc(strings.ToValidUTF8(terms.Clip(text, maxQueryBytes), "\uFFFD"), unicode.IsSpace)
	clauses, meaningful := 0, false
	for ; rest != "" && clauses < maxClauses; clauses++ {
		var c clause
		c, rest = cutClause(rest)
		meaningful = q.add(c, rest == "", zone) || meaningful
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
	}
	if q.shortened || rest != "" {
		q.hints = append(q.hints, ErrShortened.With("max", maxClauses))
	}
	q.matchesNothing = !meaningful && (clauses > 0 || q.shortened)
	return q
}

// add reports whether the clause was more than punctuation.
func (q *query) add(c clause, last bool, zone *time.Location) bool {
	criteria := &q.Wanted
	if c.negated {
		criteria = &q.Unwanted
	}
	switch c.operator {
	case "#":
		if c.value == "" {
			return false
		}
		criteria.Tags = append(criteria.Tags, c.value)
	case "site:":
		if host := siteOf(c.value); host != "" {
			criteria.Sites = append(criteria.Sites, host)
		} else {
			q.ignore(c, "site")
		}
	case "is:":
		q.addState(c)
	case "before:", "after:":
		q.addDate(c, zone)
	default:
		phrase := q.phraseOf(c.value)
		if len(phrase.Tokens) == 0 {
			return false
		}
		phrase.Prefix = phrase.Prefix && last && !c.quoted && !c.negated
		criteria.Phrases = append(criteria.Phrases, phrase)
	}
	return true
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

func (q *query) ignore(c clause, reason string) {
	q.hints = append(q.hints, ErrFilterIgnored.With("reason", reason).With("filter", terms.Clip(c.typed, maxEchoedFilter)))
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

func (q *query) addState(c clause) {
	state, wanted := db.StateRead, !c.negated
	switch strings.ToLower(c.value) {
	case "read", "archived":
	case "unread":
		wanted = !wanted
	case "starred":
		state = db.StateStarred
	default:
		q.ignore(c, "state")
		return
	}
	if wanted {
		q.Is |= state
	} else {
		q.IsNot |= state
	}
}

// addDate cuts time at the start of the day, month or year: before: is what lies before that
// moment and after: is the rest, so after:2024 before:2025 is the year 2024.
func (q *query) addDate(c clause, zone *time.Location) {
	for _, layout := range []string{"2006-1-2", "2006-1", "2006"} {
		start, err := time.ParseInLocation(layout, strings.ReplaceAll(c.value, "/", "-"), zone)
		if err != nil {
			continue
		}
		if before := (c.operator == "before:") != c.negated; before && (q.Until == nil || start.Before(*q.Until)) {
			q.Until = &start
		} else if !before && (q.From == nil || start.After(*q.From)) {
			q.From = &start
		}
		return
	}
	q.ignore(c, "date")
}
