package highlights

import (
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/norm"

	"dogear/app/internal/wordset"
)

// span is a range of bytes.
type span struct{ start, end int }

// document is an article's text, and where in its markup each part of that is.
type document struct {
	markup string
	// text has a line break at the edge of each block, and a space at that of a cell.
	text string
	runs []run
	// alts are the descriptions of its images.
	alts []string
	// readings has pairs: the end of a ruby's base with its reading, and without.
	readings []string
}

// run is a text node, or a whole formula.
type run struct {
	// span is in the document's text, and source in its markup.
	span
	source span
	// A formula is marked as a whole: a mark inside would change how it is set.
	formula bool
	listing bool
	// opensBlock says that its leading white space must stay bare. It may be between a table's rows,
	// where no mark can stand, or the line break that a browser drops after <pre>.
	opensBlock bool
	// linkableAt is the end of the link or summary that it is in, which cannot hold another link. Else zero.
	linkableAt int
}

var (
	lineElements = wordset.Of("blockquote br caption dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre summary table tbody tfoot thead tr ul")
	cellElements = wordset.Of("td th")
)

// parser reads markup that package article has sanitised, and so balanced.
type parser struct {
	text     strings.Builder
	runs     []run
	readings []string
	// These count the open elements of a kind. A ruby's brackets and reading are no part of its words.
	formulas, listings, controls, brackets, glosses int
	afterBlockTag                                   bool
	// firstInControl is the first run of the outermost open link or summary.
	firstInControl int
}

func parse(markup string) *document {
	var p parser
	var alts []string
	tokens, at := html.NewTokenizer(strings.NewReader(markup)), 0
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		source := span{at, at + len(tokens.Raw())}
		at = source.end
		switch name, _ := tokens.TagName(); {
		case kind == html.TextToken:
			p.words(tokens.Text(), source)
		case kind == html.EndTagToken:
			p.tag(string(name), -1, source)
		case string(name) == "img":
			alts = append(alts, altOf(tokens))
			fallthrough
		default:
			p.tag(string(name), 1, source)
		}
	}
	return &document{markup: markup, text: p.text.String(), runs: p.runs, alts: alts, readings: p.readings}
}

func altOf(image *html.Tokenizer) string {
	for more := true; more; {
		var name, value []byte
		if name, value, more = image.TagAttr(); string(name) == "alt" {
			return strings.TrimSpace(string(value))
		}
	}
	return ""
}

func (p *parser) words(text []byte, source span) {
	if p.glosses > 0 {
		last, _ := utf8.DecodeLastRuneInString(p.text.String())
		p.readings = append(p.readings, string(last)+string(text), string(last))
	}
	if p.glosses+p.brackets > 0 {
		return
	}
	start := p.text.Len()
	p.text.Write(text)
	if p.formulas == 0 {
		p.runs = append(p.runs, run{span: span{start, p.text.Len()}, source: source, listing: p.listings > 0, opensBlock: p.afterBlockTag})
	}
	p.afterBlockTag = false
}

// tag takes a step of 1 for a start tag and -1 for an end tag.
func (p *parser) tag(name string, step int, source span) {
	switch name {
	case "math":
		p.formula(step, source)
	case "a", "summary":
		p.control(step, source)
	case "pre":
		p.listings += step
	case "rp":
		p.brackets += step
	case "rt":
		p.glosses += step
	}
	if lineElements[name] {
		p.text.WriteByte('\n')
	} else if cellElements[name] {
		p.text.WriteByte(' ')
	}
	p.afterBlockTag = lineElements[name] || cellElements[name]
}

func (p *parser) formula(step int, source span) {
	p.formulas += step
	switch last := len(p.runs) - 1; {
	case step > 0 && p.formulas == 1:
		p.runs = append(p.runs, run{span: span{p.text.Len(), p.text.Len()}, source: source, formula: true})
	case step < 0 && p.formulas == 0:
		p.runs[last].end, p.runs[last].source.end = p.text.Len(), source.end
	}
}

func (p *parser) control(step int, source span) {
	p.controls += step
	switch {
	case step > 0 && p.controls == 1:
		p.firstInControl = len(p.runs)
	case step < 0 && p.controls == 0:
		for i := range p.runs[p.firstInControl:] {
			p.runs[p.firstInControl+i].linkableAt = source.end
		}
	}
}

// withoutAsides takes out of a passage what a browser copies along: the readings of rubies, and the
// descriptions of images. One that is repeated, as in a caption, goes once for each image.
func (d *document) withoutAsides(passage string) string {
	passage = strings.NewReplacer(d.readings...).Replace(passage)
	for _, alt := range d.alts {
		passage = strings.Replace(passage, alt, "", 1)
	}
	return passage
}

// runAt is the index of the first run that ends after an offset in the text.
func (d *document) runAt(offset int) int {
	return sort.Search(len(d.runs), func(i int) bool { return d.runs[i].end > offset })
}

// words are a part of the text as a person would quote it: a line for each block, and listings as
// they are laid out.
func (d *document) words(of span) string {
	var words strings.Builder
	gap, at := "", of.start
	for _, r := range d.runs[d.runAt(of.start):] {
		if r.start >= of.end {
			break
		}
		if between := d.text[at:max(at, r.start)]; strings.Contains(between, "\n") {
			gap = "\n"
		} else if between != "" && gap == "" {
			gap = " "
		}
		from := max(at, r.start)
		at = min(r.end, of.end)
		for _, letter := range d.text[from:at] {
			switch {
			case letter == '\u00AD':
			case !unicode.IsSpace(letter):
				if words.Len() > 0 {
					words.WriteString(gap)
				}
				words.WriteRune(letter)
				gap = ""
			case r.listing:
				words.WriteString(gap)
				words.WriteRune(letter)
				gap = ""
			case gap == "":
				gap = " "
			}
		}
	}
	return norm.NFC.String(strings.TrimSpace(words.String()))
}
