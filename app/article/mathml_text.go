package article

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
)

// mathInWords writes a formula on one line, such as (a+b)/2, for excerpts and search.
func mathInWords(node *html.Node) string {
	if node.Type == html.TextNode {
		return strings.TrimFunc(invisibleOperators.Replace(node.Data), isBlank)
	}
	if mathTokens[node.Data] {
		return invisibleOperators.Replace(rawText(node))
	}
	var parts []string
	for child := range node.ChildNodes() {
		if !isBlankText(child) && (child.Type == html.TextNode || !droppedElements[child.Data]) {
			parts = append(parts, mathInWords(child))
		}
	}
	if marks := scriptMarks[node.Data]; len(parts) == len(marks)+1 && len(marks) > 0 {
		text := grouped(parts[0])
		for i, mark := range marks {
			text += mark + grouped(parts[i+1])
		}
		return text
	}
	switch node.Data {
	case "msqrt":
		return "√" + grouped(strings.Join(parts, ""))
	case "mroot":
		slices.Reverse(parts)
		return "root(" + strings.Join(parts, ", ") + ")"
	case "mphantom":
		return ""
	case "mspace":
		return " "
	}
	return joinTerms(parts, mathSeparators[node.Data])
}

var (
	scriptMarks = map[string][]string{
		"mfrac": {"/"}, "msup": {"^"}, "mover": {"^"}, "msub": {"_"}, "munder": {"_"}, "msubsup": {"_", "^"}, "munderover": {"_", "^"},
	}
	mathSeparators     = map[string]string{"mtable": "; ", "mtr": " ", "mmultiscripts": " "}
	invisibleOperators = strings.NewReplacer("\u2061", "", "\u2062", "", "\u2063", "", "\u2064", "")
)

// joinTerms keeps 3 and ½ from reading 31/2, and x² and y from reading x^2y.
func joinTerms(terms []string, separator string) string {
	var text strings.Builder
	for i, term := range terms {
		if i > 0 && separator == "" && endsInWord(terms[i-1]) && startsWithWord(term) &&
			(strings.ContainsAny(terms[i-1], "/^_√") || strings.Contains(term, "/")) {
			text.WriteByte(' ')
		} else if i > 0 {
			text.WriteString(separator)
		}
		text.WriteString(term)
	}
	return text.String()
}

func grouped(term string) string {
	if utf8.RuneCountInString(term) <= 1 || !strings.ContainsFunc(term, func(letter rune) bool { return !isWordLetter(letter) && letter != '.' }) {
		return term
	}
	return "(" + term + ")"
}

func startsWithWord(text string) bool {
	letter, _ := utf8.DecodeRuneInString(text)
	return isWordLetter(letter)
}

func endsInWord(text string) bool {
	letter, _ := utf8.DecodeLastRuneInString(text)
	return isWordLetter(letter)
}
