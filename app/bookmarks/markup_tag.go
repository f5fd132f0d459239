package bookmarks

import (
	"html"
	"strings"

	"dogear/app/internal/wordset"
)

var (
	// tagNames are the tags that give a file its structure, or format its text. Any other is text.
	tagNames = wordset.Of(`html body dl dt dd opml outline a b i u s em strong span font code small sub sup mark img
		br p div hr ul ol li pre blockquote h1 h2 h3 h4`)
	// attributeNames are those that a reader asks for.
	attributeNames = wordset.Of(`href add_date time_added tags description notes toread read starred private data-important color note
		text title type xmlurl url htmlurl category`)
	// laterAttributes follow a value whose closing quote was forgotten.
	laterAttributes = wordset.Of("add_date time_added last_modified last_visit tags private toread icon icon_uri xmlurl htmlurl")
)

// tag is a known tag, at a place in a text.
type tag struct {
	// name is in lower case.
	name             string
	start, end, line int
	closing, empty   bool
	attributes       []attribute
	// hasValues and hasWords say that there are attributes with a value, and without.
	hasValues, hasWords bool
	// unended says that there is no ">", and strayQuote that the quotes of a value do not pair.
	unended, strayQuote bool
}

type attribute struct{ name, written string }

func (t tag) opens(name string) bool  { return t.name == name && !t.closing }
func (t tag) closes(name string) bool { return t.name == name && t.closing }

func (t tag) find(name string) (written string, found bool) {
	for _, a := range t.attributes {
		if a.name == name {
			return a.written, true
		}
	}
	return "", false
}

func (t tag) has(name string) bool {
	_, found := t.find(name)
	return found
}

// value is a copy, which does not keep the rest of the entry in memory.
func (t tag) value(name string) string {
	written, _ := t.find(name)
	return strings.Clone(strings.TrimSpace(unescape(written)))
}

func isNameByte(b byte) bool {
	return 'a' <= b|0x20 && b|0x20 <= 'z' || '0' <= b && b <= '9' || b == '_' || b == '-' || b == ':'
}

func isSpaceByte(b byte) bool { return b == ' ' || b == '\n' || b == '\t' || b == '\f' }

// skipBytes is the place of the first byte from at on that is not of a kind.
func skipBytes(text string, at int, kind func(byte) bool) int {
	for at < len(text) && kind(text[at]) {
		at++
	}
	return at
}

// readTag reads at a "<". The tag has no name if there is none. looked is the work that it took.
func readTag(text string, start int) (t tag, looked int) {
	at := start + 1
	if t.closing = strings.HasPrefix(text[at:], "/"); t.closing {
		at++
	}
	end := skipBytes(text, at, isNameByte)
	name := strings.ToLower(text[at:end])
	if !tagNames[name] || end < len(text) && !isSpaceByte(text[end]) && text[end] != '>' && text[end] != '/' {
		return tag{}, end - start
	}
	t.name, t.start = name, start
	for at = end; at < len(text) && text[at] != '>' && text[at] != '<'; {
		if end = skipBytes(text, at, isNameByte); end == at {
			t.hasWords = t.hasWords || !isSpaceByte(text[at]) && text[at] != '/'
			t.empty = text[at] == '/' || t.empty && isSpaceByte(text[at])
			at++
			continue
		}
		name, t.empty = text[at:end], false
		if at = skipBytes(text, end, isSpaceByte); at == len(text) || text[at] != '=' {
			t.hasWords = true
			continue
		}
		value := readValue(text, skipBytes(text, at+1, isSpaceByte))
		at, looked = value.end, looked+value.lookedPast
		t.hasValues, t.strayQuote = true, t.strayQuote || value.strayQuote
		if name = strings.ToLower(name); attributeNames[name] && !t.has(name) {
			t.attributes = append(t.attributes, attribute{name, value.written})
		}
		if value.lookedPast > 0 {
			break
		}
	}
	if t.end, t.unended = at, at == len(text) || text[at] != '>'; !t.unended {
		t.end++
	}
	return t, looked + t.end - start
}

type attributeValue struct {
	written string
	end     int
	// lookedPast is how far beyond its end a closing quote was looked for in vain.
	lookedPast int
	strayQuote bool
}

// readValue ends a value at the first quote after which the tag can go on.
func readValue(text string, start int) attributeValue {
	if start == len(text) || text[start] != '"' && text[start] != '\'' {
		end := skipBytes(text, start, func(b byte) bool { return !isSpaceByte(b) && b != '>' })
		return attributeValue{written: text[start:end], end: end}
	}
	quote, stray := text[start], false
	start++
	for at := start; ; at++ {
		skipped := strings.IndexByte(text[at:], quote)
		if skipped < 0 {
			break
		}
		before := text[at : at+skipped]
		at += skipped
		if space := strings.LastIndexAny(before, " \n"); space >= 0 && strings.HasSuffix(before, "=") &&
			laterAttributes[strings.ToLower(before[space+1:len(before)-1])] {
			end := at - len(before) + space
			return attributeValue{written: text[start:end], end: end, strayQuote: true}
		}
		if tagGoesOn(text[at+1:]) {
			return attributeValue{written: text[start:at], end: at + 1, strayQuote: stray}
		}
		stray = true
	}
	end := skipBytes(text, start, func(b byte) bool { return b != '>' && b != '<' && b != '\n' })
	written, _, _ := strings.Cut(text[start:end], string(quote))
	return attributeValue{written: written, end: end, lookedPast: len(text) - end, strayQuote: true}
}

// tagGoesOn is true before the end of a tag, before another attribute, and where a tag was left open.
func tagGoesOn(after string) bool {
	at := skipBytes(after, 0, func(b byte) bool { return isSpaceByte(b) || isNameByte(b) })
	rest := after[at:]
	if at > 0 && !isSpaceByte(after[0]) {
		return strings.HasPrefix(rest, `="`)
	}
	return rest == "" || rest[0] == '>' || strings.HasPrefix(strings.TrimLeft(rest, "/ "), ">") ||
		at > 0 && (rest[0] == '=' || rest[0] == '<')
}

// unescape reads an entity only with its semicolon: "&reg_id=4" is part of an address, not "®_id=4".
func unescape(text string) string {
	const longestEntity = 34
	if !strings.Contains(text, "&") {
		return text
	}
	var plain strings.Builder
	for {
		before, after, found := strings.Cut(text, "&")
		plain.WriteString(before)
		if !found {
			return plain.String()
		}
		end := skipBytes(after, 0, func(b byte) bool { return isNameByte(b) || b == '#' })
		if end < longestEntity && strings.HasPrefix(after[end:], ";") {
			// The semicolon is left over where only the start of the name is an entity.
			if char := html.UnescapeString("&" + after[:end+1]); char == ";" || !strings.HasSuffix(char, ";") {
				plain.WriteString(char)
				text = after[end+1:]
				continue
			}
		}
		plain.WriteByte('&')
		text = after
	}
}
