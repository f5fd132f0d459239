package bookmarks

import (
	"strings"

	"dogear/app/internal/wordset"
)

// formatting is what stands for each tag in plain text.
var formatting = map[string]string{
	"a": "", "b": "", "i": "", "u": "", "s": "", "em": "", "strong": "", "span": "", "font": "", "code": "", "small": "",
	"sub": "", "sup": "", "mark": "", "img": "", "li": "\n- ", "br": "\n", "p": "\n", "div": "\n", "hr": "\n", "ul": "\n",
	"ol": "\n", "pre": "\n", "blockquote": "\n", "h1": "\n", "h2": "\n", "h3": "\n", "h4": "\n",
}

var (
	// unpairedTags need no end tag.
	unpairedTags = wordset.Of("br hr p li")
	// enclosures are the marks on both sides of a tag that is quoted.
	enclosures = wordset.Of("`` '' \"\" ()")
	// listTags end a title whose end tag is missing.
	listTags = wordset.Of("dl dt dd ul ol li body html")
)

// isSpokenOf is true for what looks like a tag in a sentence, as in "a<b and c>d" or "use <p> here".
func (t tag) isSpokenOf(text string) bool {
	if t.unended || t.hasWords && !t.hasValues {
		return true
	}
	before, after := text[:t.start], text[t.end:]
	switch {
	case t.hasValues || before == "" || after == "":
		return false
	case enclosures[before[len(before)-1:]+after[:1]]:
		return true
	}
	next := skipBytes(after, 0, func(b byte) bool { return b == ' ' })
	wordFollows := next > 0 && next < len(after) && after[next] != '<' && after[next] != '\n' || strings.IndexAny(after[:1], ":,.;)?") == 0
	return wordFollows && followsWords(before) && t.name != "br"
}

// followsWords is true after a word and a space on the same line.
func followsWords(before string) bool {
	words := strings.TrimRight(before, " \t")
	return len(words) < len(before) && words != "" && !strings.HasSuffix(words, "\n") && !strings.HasSuffix(words, ">")
}

// label reads the text of the link or heading that has just opened, on one line.
func (m *markup) label(element string) string {
	size, skip := m.labelSize(element)
	written := m.take(size)
	m.take(skip)
	return strings.Clone(oneLine(m.plainText(written, true)))
}

// labelSize believes the element's end tag, unless that comes on a later line than the list goes on.
func (m *markup) labelSize(element string) (size, endTagSize int) {
	size = len(m.rest)
	nested, stopped, seen := 0, false, 0
	for t := range m.tags(m.rest) {
		if stopped && strings.Contains(m.rest[seen:t.start], "\n") {
			break
		}
		seen = t.end
		switch {
		case t.unended:
		case t.closes(element) && nested > 0:
			if nested--; !stopped {
				size, endTagSize, stopped = t.start, t.end-t.start, true
			}
		case t.closes(element):
			return t.start, t.end - t.start
		case t.opens(element) && (stopped || hasWebScheme(t.value("href"))):
			return min(size, t.start), endTagSize
		case t.opens(element):
			nested++
		case !stopped && listTags[t.name] && !t.isSpokenOf(m.rest):
			size, stopped = t.start, true
		}
	}
	return size, endTagSize
}

// plainText takes out the tags that format a text. What only looks like one stays, as in "vector<int>".
// A link's address follows its text, and a quotation is marked as in Markdown.
func (m *markup) plainText(written string, isTitle bool) string {
	if !strings.Contains(written, "<") {
		return unescape(written)
	}
	paired := m.pairedTags(written)
	var text []byte
	done, href, linkStart, quotes, quoteStart := 0, "", 0, 0, 0
	for t := range m.tags(written) {
		replacement, formats := formatting[t.name]
		isMarkup := paired[t.name] && !t.unended && (t.hasValues || !t.hasWords) ||
			!t.isSpokenOf(written) && (t.name == "br" || !isTitle && unpairedTags[t.name] || t.name == "img" && t.hasValues)
		if !formats || !isMarkup {
			continue
		}
		text, done = append(text, unescape(written[done:t.start])...), t.end
		switch {
		case t.opens("a"):
			href, linkStart = t.value("href"), len(text)
		case t.closes("a") && href != "":
			if shown := strings.TrimSpace(string(text[min(linkStart, len(text)):])); shown != "" && shown != href {
				text = append(text, " ("+href+")"...)
			}
			href = ""
		case t.opens("blockquote"):
			if quotes++; quotes == 1 {
				quoteStart = len(text) + len(replacement)
			}
		case t.closes("blockquote") && quotes > 0:
			if quotes--; quotes == 0 {
				text = append(text[:quoteStart], quotation(string(text[quoteStart:]))+"\n"...)
			}
		case t.closes("li"):
			continue
		}
		text = append(text, replacement...)
	}
	return string(append(text, unescape(written[done:])...))
}

// pairedTags are those that a text opens and later closes.
func (m *markup) pairedTags(written string) map[string]bool {
	paired := map[string]bool{}
	for t := range m.tags(written) {
		if _, opened := paired[t.name]; opened == t.closing {
			paired[t.name] = t.closing
		}
	}
	return paired
}
