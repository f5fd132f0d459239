package search

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// quotes are the marks that open and close a phrase. Phones curl them without being asked.
const quotes = `"“”„＂`

// clause is one part of a query: a word, a phrase, a tag or a filter.
type clause struct {
	// typed is the whole clause; value is without its sign, operator and quotation marks.
	typed, value string
	// operator is one of operators, or empty for text.
	operator        string
	negated, quoted bool
}

// isOr is false of an OR with a sign or quotation marks, which is a word.
func (c clause) isOr() bool { return c.typed == "OR" }

// isOpen reports whether the clause has no closing quotation mark, so that more may follow in it.
func (c clause) isOpen() bool { return strings.HasSuffix(c.typed, c.value) }

var operators = []string{"#", "site:", "is:", "has:", "author:", "before:", "after:"}

// TagFilter is the query text that finds the links with that tag.
func TagFilter(name string) string {
	if strings.ContainsFunc(name, unicode.IsSpace) || strings.ContainsAny(name, quotes) {
		return `#"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return "#" + name
}

// cutClause reads the clause that text starts with. Text must not start with a space.
func cutClause(text string) (c clause, rest string) {
	rest, c.negated = strings.CutPrefix(text, "-")
	for _, operator := range operators {
		if len(rest) >= len(operator) && strings.EqualFold(rest[:len(operator)], operator) {
			c.operator, rest = operator, rest[len(operator):]
			break
		}
	}
	opening, size := utf8.DecodeRuneInString(rest)
	c.quoted = strings.ContainsRune(quotes, opening)
	switch {
	case opening == '"' && c.operator == "#":
		c.value, rest = cutQuotedName(rest[size:])
	case c.quoted:
		c.value, rest = cutBefore(rest[size:], func(r rune) bool { return strings.ContainsRune(quotes, r) })
		_, size = utf8.DecodeRuneInString(rest)
		rest = rest[size:]
	default:
		c.value, rest = cutBefore(rest, unicode.IsSpace)
	}
	c.typed = text[:len(text)-len(rest)]
	return c, rest
}

func cutBefore(text string, ends func(rune) bool) (before, rest string) {
	if end := strings.IndexFunc(text, ends); end >= 0 {
		return text[:end], text[end:]
	}
	return text, ""
}

// cutQuotedName reads up to the closing quotation mark. A doubled one is part of the name.
func cutQuotedName(text string) (name, rest string) {
	var parts []string
	for doubled := true; doubled; text, doubled = strings.CutPrefix(rest, `"`) {
		name, rest, _ = strings.Cut(text, `"`)
		parts = append(parts, name)
	}
	return strings.Join(parts, `"`), rest
}
