package article

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"

	"dogear/app/internal/wordset"
)

// A class that starts with one of these words says what an element has or is about, not what it is.
var qualifiers = wordset.Of("tag category categories has with no without is not topic format type status hover focus")

// namesOf is the words in an element's class and id, in lower case: "js-shareBar2" has js, share and bar.
func namesOf(node *html.Node) (words []string) {
	for name := range strings.FieldsSeq(attribute(node, "id") + " " + attribute(node, "class")) {
		parts := wordsOfName(name)
		if len(parts) > 1 && qualifiers[parts[0]] || strings.ContainsAny(name, "[(") {
			continue
		}
		if at := slices.IndexFunc(parts, func(word string) bool { return word == "has" || word == "with" || word == "no" }); at > 0 {
			parts = parts[:at]
		}
		words = append(words, parts...)
	}
	return words
}

func wordsOfName(name string) []string {
	var spaced strings.Builder
	afterSmall := false
	for _, letter := range name {
		if !unicode.IsLetter(letter) || afterSmall && unicode.IsUpper(letter) {
			spaced.WriteByte(' ')
		}
		if unicode.IsLetter(letter) {
			spaced.WriteRune(unicode.ToLower(letter))
		}
		afterSmall = unicode.IsLower(letter)
	}
	return strings.Fields(spaced.String())
}

// vocabulary is the names that sites give to one kind of element. An entry with a star is the start of
// a word, and one with a hyphen is two words, written together or apart.
type vocabulary struct {
	words  map[string]bool
	starts []string
}

func vocabularyOf(entries string) vocabulary {
	v := vocabulary{words: map[string]bool{}}
	for entry := range strings.FieldsSeq(entries) {
		if start, ok := strings.CutSuffix(entry, "*"); ok {
			v.starts = append(v.starts, start)
		} else {
			v.words[strings.ReplaceAll(entry, "-", "")] = true
		}
	}
	return v
}

func (v vocabulary) in(words []string) bool {
	for i, word := range words {
		if v.words[word] || i > 0 && v.words[words[i-1]+word] ||
			slices.ContainsFunc(v.starts, func(start string) bool { return strings.HasPrefix(word, start) }) {
			return true
		}
	}
	return false
}

func (v vocabulary) names(node *html.Node) bool { return len(node.Attr) > 0 && v.in(namesOf(node)) }
