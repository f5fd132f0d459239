package search

import (
	"strings"
	"unicode"
)

// RespellTags rewrites a query in which the name after a # stands for the tags that meant returns.
// A link then needs any one of them, or after a minus, none. A name that stands for no tag is kept.
func RespellTags(text string, meant func(name string) ([]string, error)) (string, error) {
	var respelled strings.Builder
	for clauses := 0; text != "" && clauses < maxClauses; {
		start := strings.TrimLeftFunc(text, unicode.IsSpace)
		respelled.WriteString(text[:len(text)-len(start)])
		var c clause
		if c, text = cutClause(start); !c.isOr() {
			clauses++
		}
		if c.operator != "#" {
			respelled.WriteString(c.typed)
			continue
		}
		names, err := meant(c.value)
		if err != nil {
			return "", err
		}
		respelled.WriteString(c.withTags(names))
	}
	return respelled.String() + text, nil
}

func (c clause) withTags(names []string) string {
	if len(names) == 0 {
		return c.typed
	}
	filters := make([]string, len(names))
	for i, name := range names {
		filters[i] = TagFilter(name)
	}
	if c.negated {
		return "-" + strings.Join(filters, " -")
	}
	return strings.Join(filters, " OR ")
}
