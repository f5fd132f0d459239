package bookmarks

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	// linkDefinition is Markdown's `[label]: address "title"`.
	linkDefinition = regexp.MustCompile(`^\[([^\]]+)\]:\s*<?((?i:https?)://[^\s>]+)>?(?:\s+["'(](.*)["')])?$`)
	orgLink        = regexp.MustCompile(`\[\[(https?://[^\[\]<>]+)\]\[([^\[\]]*)\]\]`)
	bulletinLink   = regexp.MustCompile(`(?i)\[url="?(https?://[^\[\]<>"]+)"?\]([^\[\]]*)\[/url\]`)
	htmlLink       = regexp.MustCompile(`(?i)<a\b[^<>]*\shref=["']([^"'<>]+)["'][^<>]*>([^<]*)</a>`)
)

// foundLink is a link, at a place in its line.
type foundLink struct {
	Entry
	start, end int
}

// linksIn reads a line. Beside a link without a title, words are its title; else they are its notes.
func linksIn(line string) []Entry {
	if strings.Contains(line, " |") {
		if tab := tabLine.FindStringSubmatch(line); tab != nil {
			return []Entry{{URL: tab[1], Title: strings.TrimSpace(tab[2])}}
		}
	}
	if line[0] == '[' {
		if defined := linkDefinition.FindStringSubmatch(line); defined != nil {
			if !strings.ContainsFunc(defined[1], unicode.IsLetter) {
				defined[1] = ""
			}
			return []Entry{{URL: defined[2], Title: cmp.Or(defined[3], defined[1])}}
		}
	}
	if strings.Contains(line, "</") {
		line = htmlLink.ReplaceAllString(line, "[$2](<$1>)")
	}
	if strings.Contains(line, "][") || strings.Contains(line, "[/") {
		line = bulletinLink.ReplaceAllString(orgLink.ReplaceAllString(line, "[$2](<$1>)"), "[$2](<$1>)")
	}
	links := withAddresses(line, markdownLinks(line))
	if links == nil {
		if address := strings.Trim(line, `"<>`); bareAddress.MatchString(address) {
			return []Entry{{URL: address}}
		}
		return nil
	}
	// In "Ferry: address, Bus: address", each link's words come before it.
	before := wordsOf(line[:links[0].start])
	wordsLead := before != "" && wordsOf(line[links[len(links)-1].end:]) == ""
	entries := make([]Entry, len(links))
	for i, link := range links {
		end := len(line)
		if i+1 < len(links) {
			end = links[i+1].start
		}
		after, next := wordsOf(line[link.end:end]), ""
		if wordsLead {
			after, next = "", after
		}
		if link.Title != "" {
			link.Notes = paragraphs(before, after)
		} else if link.Title = cmp.Or(before, after); before != "" {
			link.Notes = after
		}
		entries[i], before = link.Entry, next
	}
	return entries
}

// wordsOf leaves out the marks that only set words apart from a link.
func wordsOf(text string) string {
	const separators = " \t\u00a0|-–—:,;·，。；、：（）"
	if !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.Is(unicode.So, r) }) {
		return ""
	}
	text = strings.TrimLeft(text, ")>")
	if unmarked := strings.TrimLeft(text, "*_`\"."); strings.IndexAny(unmarked, " :") == 0 {
		text = unmarked
	}
	return strings.Trim(strings.TrimRight(text, "(<"), separators)
}

// withAddresses adds the addresses that stand between a line's links.
func withAddresses(line string, links []foundLink) (all []foundLink) {
	from := 0
	for _, link := range append(links, foundLink{start: len(line)}) {
		for address, found := findAddress(line[:link.start], from); found; address, found = findAddress(line[:link.start], address.end) {
			all = append(all, address)
		}
		if from = link.end; link.URL != "" {
			all = append(all, link)
		}
	}
	return all
}

// findAddress takes an address that starts its line as it is. One in a sentence ends before punctuation.
func findAddress(line string, from int) (foundLink, bool) {
	start := from
	for start < len(line) && (line[start]|0x20 != 'h' || !hasWebScheme(line[start:])) {
		start++
	}
	if start == len(line) {
		return foundLink{}, false
	}
	address := line[start:]
	if end := addressEnd(address, start > 0); end < len(address) || start > 0 {
		address = strings.TrimRight(address[:end], ",;")
	}
	if start > 0 && line[start-1] != '<' && line[start-1] != '"' {
		address = withoutPunctuation(address, line[start-1])
	}
	return foundLink{Entry: Entry{URL: address}, start: start, end: start + len(address)}, true
}

// wideStops end an address in Chinese and Japanese, which put no space after them.
const wideStops = "，。；、！？」』】"

func addressEnd(text string, inSentence bool) int {
	hasQuery := false
	for at, char := range text {
		hasQuery = hasQuery || char == '?' || char == '#'
		isJoint := strings.ContainsRune(",;|", char) && !hasQuery || strings.ContainsRune(wideStops, char)
		joins := isJoint && hasWebScheme(text[at+utf8.RuneLen(char):])
		if joins || unicode.IsSpace(char) || inSentence && strings.ContainsRune("<>\"`“”"+wideStops, char) {
			return at
		}
	}
	return len(text)
}

// withoutPunctuation keeps a closing bracket that the address has opened.
func withoutPunctuation(address string, opener byte) string {
	unopened := map[rune]int{
		')': strings.Count(address, ")") - strings.Count(address, "("),
		'）': strings.Count(address, "）") - strings.Count(address, "（"),
		']': strings.Count(address, "]") - strings.Count(address, "["),
	}
	for {
		last, size := utf8.DecodeLastRuneInString(address)
		switch {
		case unopened[last] > 0:
			unopened[last]--
		case !strings.ContainsRune(".,;:!?*。", last) && (last != rune(opener) || !strings.ContainsRune("_'~", last)):
			return address
		}
		address = address[:len(address)-size]
	}
}
