package bookmarks

import (
	"regexp"
	"strings"
)

var (
	// linkTarget is an address, in angle brackets or not, and a title in quotes, up to the closing parenthesis.
	linkTarget = regexp.MustCompile(`^\s*(?:<([^<>]*)>|(\S+))\s+(?:"(.*?)"|'(.*?)'|“(.*?)”|\((.*?)\))\s*\)`)
	// markdownEscape is a backslash before punctuation.
	markdownEscape = regexp.MustCompile(`\\([[:punct:]])`)
	markdownImage  = regexp.MustCompile(`!\[([^\[\]]*)\]\([^()]*\)`)
)

// markdownLinks finds each [title](address). A picture is found too, but has no URL.
func markdownLinks(line string) (links []foundLink) {
	var opened []int
	for at := 0; at < len(line); at++ {
		switch {
		case line[at] == '\\':
			at++
		case line[at] == '[':
			opened = append(opened, at)
		case line[at] != ']':
		case !strings.HasPrefix(line[at+1:], "("):
			if len(opened) > 1 || len(opened) == 1 && !closesAgain(line[at+1:]) {
				opened = opened[:len(opened)-1]
			}
		case len(opened) > 0:
			start := opened[len(opened)-1]
			opened = opened[:len(opened)-1]
			entry, size := readTarget(line[at+2:])
			if size == 0 {
				continue
			}
			link := foundLink{Entry: entry, start: start, end: at + 2 + size}
			if start > 0 && line[start-1] == '!' {
				link.start, link.Entry = start-1, Entry{}
			} else {
				link.Title, opened = linkText(line[start+1:at]), nil
			}
			// A picture inside this link is part of its text.
			for len(links) > 0 && links[len(links)-1].end > link.start {
				links = links[:len(links)-1]
			}
			links, at = append(links, link), link.end-1
		}
	}
	return links
}

// closesAgain is true if the next bracket ends a link's text, so that this one was part of it.
func closesAgain(rest string) bool {
	next := strings.IndexAny(rest, "[]")
	return next >= 0 && strings.HasPrefix(rest[next:], "](")
}

// readTarget reads on from the "(" of a link, through its ")". The size is zero if there is none.
func readTarget(text string) (link Entry, size int) {
	text, _, _ = strings.Cut(text, "](")
	depth, last := 1, -1
	for at := 0; at < len(text) && depth > 0; at++ {
		switch text[at] {
		case '\\':
			at++
		case '(':
			depth++
		case ')':
			depth, last = depth-1, at
		}
	}
	if last < 0 {
		return link, 0
	}
	address, size := strings.TrimSpace(text[:last]), last+1
	if enclosed, _, found := strings.Cut(text, ">)"); found && text[0] == '<' && !strings.Contains(enclosed, ">") {
		address, size = enclosed[1:], len(enclosed)+len(">)")
	} else if strings.ContainsAny(address, " \t") {
		if target := linkTarget.FindStringSubmatch(text); target != nil {
			address, size = target[1]+target[2], len(target[0])
			link.Description = withoutEscapes(strings.Join(target[3:], ""))
		} else if depth > 0 { // The address has a "(" too many, and a remark follows.
			address, _, _ = strings.Cut(text, ")")
			size = len(address) + 1
		}
	}
	link.URL = withoutEscapes(address)
	return link, size
}

func withoutEscapes(text string) string {
	if strings.Contains(text, `\`) {
		text = markdownEscape.ReplaceAllString(text, "$1")
	}
	return unescape(strings.TrimSpace(text))
}

// linkText leaves out emphasis around the whole text, and gives a picture's description.
func linkText(text string) string {
	if strings.Contains(text, "![") {
		text = markdownImage.ReplaceAllString(text, "$1")
	}
	for _, mark := range []string{"**", "*", "`"} {
		inside, opens := strings.CutPrefix(text, mark)
		if inside, closes := strings.CutSuffix(inside, mark); opens && closes && !strings.Contains(inside, mark) {
			text = inside
		}
	}
	return withoutEscapes(text)
}
