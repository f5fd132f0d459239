// Package outline finds the ways into a long article: its headings, and the place where reading stopped.
package outline

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/net/html"

	"dogear/app/internal/htmlattr"
)

const (
	// An article gets contents from this many headings and this much weight, about two screens.
	minHeadings, minWeight = 3, 2000
	maxHeadings            = 200
	maxHeadingLength       = 120

	// imageWeight is how many characters an image counts for. static/scripts/place.js weighs alike.
	imageWeight = 300
)

// blocks are the elements that reading can go on from.
var blocks = []string{"p", "li", "dt", "dd", "pre", "tr", "figure", "blockquote", "img", "br"}

// Outline is an article whose headings and place can be linked to.
type Outline struct {
	HTML string
	// Headings is empty for a short article.
	Headings []Heading
	// Place is the id of the element at which reading stopped, or empty.
	Place string
}

// Heading is an entry of the contents.
type Heading struct {
	ID, Text string
	// Minor headings belong to the one before.
	Minor bool
}

// stop is an element that a link can lead to.
type stop struct {
	// nameEnd is the offset at which an attribute can be added.
	nameEnd int
	id      string
	// before is the weight of all that comes before it.
	before int
	// level and text are a heading's.
	level byte
	text  string
}

// Of reads sanitised markup, of which progress, from 0 to 1, has been read. It adds only ids.
func Of(markup string, progress float64) Outline {
	stops, weight := findStops(markup)
	var outline Outline
	var wanted []*stop
	if weight >= minWeight {
		wanted = chooseHeadings(stops)
	}
	named := map[*stop]bool{}
	name := func(s *stop, id string) string {
		if s.id == "" {
			s.id, named[s] = id, true
		}
		return s.id
	}
	for i, s := range wanted {
		minor := slices.ContainsFunc(wanted[:i], func(earlier *stop) bool { return earlier.level < s.level })
		outline.Headings = append(outline.Headings, Heading{ID: name(s, "section-"+strconv.Itoa(i+1)), Text: s.text, Minor: minor})
	}
	if s := stopAt(stops, int(progress*float64(weight))); s != nil && progress < 1 {
		outline.Place = name(s, "place")
	}

	var written strings.Builder
	copied := 0
	for _, s := range stops {
		if named[s] {
			written.WriteString(markup[copied:s.nameEnd] + ` id="` + s.id + `"`)
			copied = s.nameEnd
		}
	}
	outline.HTML = written.String() + markup[copied:]
	return outline
}

func findStops(markup string) (stops []*stop, weight int) {
	tokens := html.NewTokenizer(strings.NewReader(markup))
	var heading *stop
	var words strings.Builder
	for offset, end := 0, 0; tokens.Next() != html.ErrorToken; offset = end {
		end += len(tokens.Raw())
		token := tokens.Token()
		level := levelOf(token.Data)
		switch {
		case token.Type == html.TextToken:
			weight += weigh(token.Data)
			if heading != nil {
				words.WriteString(token.Data)
			}
		case token.Type == html.EndTagToken:
			if heading != nil && level != 0 {
				heading.text, heading = label(words.String()), nil
			}
		case level != 0 || slices.Contains(blocks, token.Data):
			s := &stop{nameEnd: offset + len("<"+token.Data), id: htmlattr.Value(token.Attr, "id"), before: weight, level: level}
			stops = append(stops, s)
			if token.Data == "img" {
				weight += imageWeight
			}
			if level != 0 {
				heading = s
				words.Reset()
			} else if heading != nil {
				words.WriteByte(' ')
			}
		}
	}
	return stops, weight
}

// levelOf is zero for an element that is no heading.
func levelOf(name string) byte {
	if len(name) != 2 || name[0] != 'h' || name[1] < '1' || name[1] > '6' {
		return 0
	}
	return name[1] - '0'
}

func weigh(text string) (weight int) {
	for _, r := range text {
		if !unicode.IsSpace(r) {
			weight++
		}
	}
	return weight
}

// label leaves out the sign that many sites link a heading to itself with.
func label(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	text = strings.TrimSpace(strings.TrimSuffix(strings.TrimPrefix(strings.TrimRight(text, "¶🔗"), "# "), " #"))
	if letters := []rune(text); len(letters) > maxHeadingLength {
		return string(letters[:maxHeadingLength]) + "…"
	}
	return text
}

// chooseHeadings takes the two highest levels, and more if those are too few to be of use.
func chooseHeadings(stops []*stop) (chosen []*stop) {
	levels := 0
	for level := byte(1); level <= 6 && (levels < 2 || len(chosen) < minHeadings); level++ {
		deeper := slices.DeleteFunc(slices.Clone(stops), func(s *stop) bool { return s.text == "" || s.level > level })
		if len(deeper) > maxHeadings && len(chosen) >= minHeadings {
			break
		}
		if len(deeper) > len(chosen) {
			chosen, levels = deeper, levels+1
		}
	}
	if len(chosen) < minHeadings {
		return nil
	}
	return chosen[:min(len(chosen), maxHeadings)]
}

// stopAt is the last stop with no more than this weight before it, unless that is the start.
func stopAt(stops []*stop, weight int) *stop {
	for _, s := range slices.Backward(stops) {
		if s.before <= weight && s.before > 0 {
			return s
		}
	}
	return nil
}
