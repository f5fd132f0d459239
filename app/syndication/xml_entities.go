package syndication

import (
	"regexp"
	"strings"

	"dogear/app/internal/wordset"
)

const (
	// maxExpansion bounds what entities add to a document, and the work of finding that out.
	maxExpansion   = 1 << 20
	maxEntityBytes = 64 << 10
	maxEntityDepth = 8
	maxSubsetBytes = 256 << 10
)

var (
	subsetStart = regexp.MustCompile(`(?i)<!DOCTYPE\s[^\[<>]*\[`)
	// declaration is the next of what can stand in a DOCTYPE's internal subset, or else the subset's end.
	declaration = regexp.MustCompile(`(?s)^[^<\]]*(<!--.*?(?:-->|$)|<[!?](?:[^"'>]|"[^"]*"|'[^']*')*>|\]\s*>)`)
	entityValue = regexp.MustCompile(`^<!ENTITY\s+([\pL_][\pL\d_.:-]*)\s+(?:("[^"]*"|'[^']*')|SYSTEM|PUBLIC)`)
	reference   = regexp.MustCompile(`^&[\pL_][\pL\d_.:-]{0,63};`)
	predefined  = wordset.Of("amp lt gt quot apos")
	quotes      = strings.NewReplacer(`"`, "&#34;", "'", "&#39;")
)

// entities holds what a DOCTYPE declares. An external one is never fetched.
type entities struct {
	values   map[string]string
	external map[string]bool
	budget   int
}

// expandEntities removes a DOCTYPE's internal subset, and replaces the references to its entities.
// One that is external or too large stays as it is written.
func expandEntities(text string, remarks *Remarks) string {
	start := subsetStart.FindStringIndex(text[:min(len(text), declarationBytes)])
	if start == nil {
		return text
	}
	declared := entities{values: map[string]string{}, external: map[string]bool{}, budget: maxExpansion}
	rest, ended := declared.readSubset(text[start[1]:])
	if !ended {
		return text
	}
	var expanded strings.Builder
	expanded.Grow(len(text))
	expanded.WriteString(text[:start[0]])
	refused := map[string]bool{}
	for rest != "" {
		literal := indexOrEnd(rest, cdataStart)
		expanded.WriteString(declared.replace(rest[:literal], func(name string) (string, bool) {
			if refused[name] {
				return "", false
			}
			value, ok := declared.expand(name, 0, max(declared.budget-maxEntityBytes, 0))
			if !ok {
				refused[name] = true
				remarks.Add(ErrEntityLeftOut.With("name", name))
			}
			return value, ok
		}))
		end := literal + indexOrEnd(rest[literal:], cdataEnd)
		expanded.WriteString(rest[literal:end])
		rest = rest[end:]
	}
	return expanded.String()
}

func (e *entities) readSubset(text string) (rest string, ended bool) {
	subset := text[:min(len(text), maxSubsetBytes)]
	for {
		at := declaration.FindStringSubmatchIndex(subset)
		if at == nil {
			return "", false
		}
		found := subset[at[2]:at[3]]
		subset, text = subset[at[1]:], text[at[1]:]
		match := entityValue.FindStringSubmatch(found)
		switch {
		case found[0] == ']':
			return text, true
		case match == nil || predefined[match[1]] || e.has(match[1]):
		case match[2] == "":
			e.external[match[1]] = true
		case strings.Contains(match[2], "<"):
			e.values[match[1]] = match[2][1 : len(match[2])-1]
		default: // it may be used in an attribute
			e.values[match[1]] = quotes.Replace(match[2][1 : len(match[2])-1])
		}
	}
}

func (e *entities) has(name string) bool {
	_, found := e.values[name]
	return found || e.external[name]
}

// expand charges the budget for every value that it visits, and fails once that falls to the floor.
func (e *entities) expand(name string, depth, floor int) (string, bool) {
	if e.external[name] || depth == maxEntityDepth || e.budget-len(e.values[name]) <= floor {
		return "", false
	}
	e.budget -= len(e.values[name]) + 1
	whole := true
	value := e.replace(e.values[name], func(inner string) (value string, _ bool) {
		if whole {
			value, whole = e.expand(inner, depth+1, floor)
		}
		return value, whole
	})
	return value, whole
}

// replace leaves alone the references that are not declared, or that valueOf refuses.
func (e *entities) replace(text string, valueOf func(name string) (string, bool)) string {
	return replaceReferences(text, reference, func(written string) string {
		if name := written[1 : len(written)-1]; e.has(name) {
			if value, ok := valueOf(name); ok {
				return value
			}
		}
		return written
	})
}
