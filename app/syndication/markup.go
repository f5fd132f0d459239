package syndication

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/article"
	"dogear/app/internal/wordset"
)

var (
	voidElements = wordset.Of("area base br col embed hr img input link meta param source track wbr")
	// xmlHabits is what asHTML has to mend. It spares most texts a pass.
	xmlHabits = []string{"/>", "</br>", ":math", ":svg"}
	// showsWithoutWords finds the elements that are worth showing by themselves.
	showsWithoutWords = regexp.MustCompile(`(?i)<(?:\w+:)?(?:img|picture|svg|math|video|audio|iframe|embed|object)\b`)
)

func startTags(markup string) iter.Seq[html.Token] {
	return func(yield func(html.Token) bool) {
		tokens := html.NewTokenizer(strings.NewReader(markup))
		for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
			if (kind == html.StartTagToken || kind == html.SelfClosingTagToken) && !yield(tokens.Token()) {
				return
			}
		}
	}
}

// isBlank finds the empty paragraph or wrapper that some feeds give for a text that they lack.
func isBlank(markup string) bool {
	const longestBlank = 200
	return len(markup) <= longestBlank && !showsWithoutWords.MatchString(markup) && article.PlainText(asHTML(markup, false)) == ""
}

// asHTML rewrites what only XML understands. To HTML, <video/> is an element that holds all that
// follows, </br> is a second line break, and <m:math> is no formula.
func asHTML(markup string, isXHTML bool) string {
	if !slices.ContainsFunc(xmlHabits, func(habit string) bool { return strings.Contains(markup, habit) }) {
		return markup
	}
	var mended strings.Builder
	mended.Grow(len(markup))
	foreign := map[string]bool{}
	tokens := html.NewTokenizer(strings.NewReader(markup))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		raw := string(tokens.Raw())
		written, _ := tokens.TagName()
		name := string(written)
		if prefix, local, found := strings.Cut(name, ":"); found && (local == "math" || local == "svg" || foreign[prefix]) {
			foreign[prefix], name, raw = true, local, tagPrefix.ReplaceAllString(raw, "$1")
		}
		switch {
		case kind == html.EndTagToken && voidElements[name] && isXHTML:
		// In HTML, <a href=/a/> does start a link.
		case kind == html.SelfClosingTagToken && !voidElements[name] && (isXHTML || name != "a" || !strings.Contains(raw, "href")):
			tokens.NextIsNotRawText()
			mended.WriteString(strings.TrimSuffix(raw, "/>") + "></" + name + ">")
		default:
			mended.WriteString(raw)
		}
	}
	return mended.String()
}
