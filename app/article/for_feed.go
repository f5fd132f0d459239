package article

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// ForFeed is a sanitised text without the pictures that have no address on the web. If it is longer than
// maxBytes it is cut, and only the end tags of what is open there come on top.
func ForFeed(markup string, maxBytes int) (kept string, cut bool) {
	var out strings.Builder
	var open []string
	for tokens := html.NewTokenizer(strings.NewReader(markup)); !cut && tokens.Next() != html.ErrorToken; {
		written := string(tokens.Raw()) // first, since Token unescapes in place
		token := tokens.Token()
		isText := token.Type == html.TextToken
		switch room := maxBytes - out.Len(); {
		case !isText && token.Data == "img" && !slices.ContainsFunc(token.Attr, isWebSource):
			continue
		case token.Type == html.EndTagToken:
			open = open[:max(0, len(open)-1)]
		case len(written) > room && isText:
			written, cut = startOfText(written, max(0, room)), true
		case len(written) > room:
			written, cut = "", true
		case token.Type == html.StartTagToken:
			open = append(open, token.Data)
		}
		out.WriteString(written)
	}
	for _, name := range slices.Backward(open) {
		out.WriteString("</" + name + ">")
	}
	return out.String(), cut
}

func isWebSource(attr html.Attribute) bool {
	return attr.Key == "src" && strings.HasPrefix(attr.Val, "http")
}

// startOfText ends neither within a character nor within a reference to one.
func startOfText(escaped string, maxBytes int) string {
	start := strings.ToValidUTF8(escaped[:maxBytes], "")
	if reference := strings.LastIndexByte(start, '&'); reference > strings.LastIndexByte(start, ';') {
		return start[:reference]
	}
	return start
}
