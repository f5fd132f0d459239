package highlights

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"dogear/db"
)

var markTags = regexp.MustCompile(`<mark class="highlight"[^>]*>|<mark class="highlight overlap"[^>]*>|</mark>`)

// bracketed draws quotes, and writes marks as [ ] and overlaps as [[ ].
func bracketed(markup string, quotes ...Quote) string {
	var all []Highlight
	for i, q := range quotes {
		all = append(all, Highlight{ID: int64(i + 1), Before: q.Before, Text: q.Text, After: q.After})
	}
	return markTags.ReplaceAllStringFunc(Mark(markup, all, "").HTML, func(tag string) string {
		switch {
		case tag == "</mark>":
			return "]"
		case strings.Contains(tag, "overlap"):
			return "[["
		}
		return "["
	})
}

func TestAPassageIsFoundHoweverItWasCopied(t *testing.T) {
	unbracket := strings.NewReplacer("[", "", "]", "")
	for name, c := range map[string]struct {
		quote Quote
		want  string
	}{
		"across inline markup":       {Quote{Text: "ne two thr"}, "<p>o[ne ]<em>[two]</em>[ thr]ee</p>"},
		"across paragraphs and CRLF": {Quote{Text: "one.\r\n\r\nTwo"}, "<p>The [one.]</p>\n<p>[Two] more</p>"},
		"paragraphs run together":    {Quote{Text: "one.Two"}, "<p>[one.]</p><p>[Two]</p>"},
		"white space":                {Quote{Text: "a b\u00A0c"}, "<p>[a\u00A0b\n   c]</p>"},
		"invisible characters":       {Quote{Text: "\uFEFFsea\u200Bside town"}, "<p>[seaside to\u00ADwn]</p>"},
		"decomposed in the quote":    {Quote{Text: "cafe\u0301"}, "<p>a [café]</p>"},
		"decomposed in the article":  {Quote{Text: "café"}, "<p>a [cafe\u0301]</p>"},
		"quotation marks and dashes": {Quote{Text: `"it's" - so`}, "<p>[“it’s” — so]</p>"},
		"ligatures":                  {Quote{Text: "fine..."}, "<p>[ﬁne…]</p>"},
		"entities":                   {Quote{Text: "a < b & c"}, "<p>&lt;i&gt; [a &lt; b &amp; c]</p>"},
		"bullets":                    {Quote{Text: "• one\n  - two\n3. three"}, "<ul> <li>[one]</li> <li>[two]</li><li>[three]</li></ul>"},
		"a dash of the text's own":   {Quote{Text: "- one"}, "<p>[- one]</p>"},
		"quoted by hand":             {Quote{Text: "“…the tide”"}, "<p>with [the tide] out</p>"},
		"another case":               {Quote{Text: "ÉTÉ οδός"}, "<p>[été ΟΔΌΣ]</p>"},
		"the same case first":        {Quote{Text: "Tide"}, "<p>tide [Tide]</p>"},
		"a whole word first":         {Quote{Text: "art"}, "<p>start [art]</p>"},
		"the first without context":  {Quote{Text: "tide"}, "<p>[tide] tide</p>"},
		"by what comes before":       {Quote{Before: "low", Text: "tide"}, "<p>high tide, low [tide], no tide</p>"},
		"by what is left of it":      {Quote{Before: "gone", Text: "tide", After: "came back at noon"}, "<p>a tide went, a [tide] came back later</p>"},
		"part of a word, by context": {Quote{Before: "to st", Text: "art", After: "now"}, "<p>art to st[art] now</p>"},
		"not inside another word":    {Quote{Before: "the black", Text: "cat", After: "sat"}, "<p>concatenate</p>"},
		"without spaces":             {Quote{Before: "別の", Text: "文章"}, "<p>これは[文章]です</p>"},
		"a whole letter":             {Quote{Text: "cafe"}, "<p>[cafe\u0301]</p>"},
		"a whole emoji":              {Quote{Text: "👩"}, "<p>[👨\u200D👩\u200D👧]</p>"},
		"cells":                      {Quote{Text: "a\tb\nc"}, "<table> <tbody><tr> <td>[a]</td> <td>[b]</td></tr>\n<tr><td>[c]</td></tr></tbody></table>"},
		"a listing's first line":     {Quote{Text: "so: x\n  y"}, "<p>[so:]</p><pre>\n\n[x\n  y]</pre>"},
		"a whole formula":            {Quote{Text: "let 𝑥"}, "<p>[let ][<math><mi>x</mi><mn>2</mn></math>] be</p>"},
		"a ruby":                     {Quote{Text: "漢字"}, "<ruby>[漢]<rp>(</rp><rt>kan</rt><rp>)</rp></ruby>[字]"},
		"not its repetition":         {Quote{Before: "After a long debate the minister said that the plan was", Text: "not safe"}, "<p>Bread is not safe from mice.</p>"},
		"alone, in a new sentence":   {Quote{Before: "The plan was", Text: "not safe"}, "<p>It is [not safe] yet.</p>"},
		"not an attribute":           {Quote{Text: "secret"}, `<p><abbr title="secret">s</abbr></p>`},
		"not nothing":                {Quote{Text: "\u200B"}, "<p>a\u200Bb</p>"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := bracketed(unbracket.Replace(c.want), c.quote); got != c.want {
				t.Errorf("got  %q\nwant %q", got, c.want)
			}
		})
	}
}

func TestOverlapsAreCutIntoPieces(t *testing.T) {
	got := bracketed("<p>a b c d e</p>", Quote{Text: "c d e"}, Quote{Text: "a b c"}, Quote{Text: "a"})
	if want := `<p>[[<span id="mark-3"></span>a][ b ][[c][ d e]</p>`; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestTheLinkToANoteStaysOutOfOtherLinks(t *testing.T) {
	got := Mark(`<p><a href="#src-x">one <b>two</b></a> three</p>`, []Highlight{{ID: 7, Text: "one", Note: "so"}}, `"Note"`).HTML
	if want := `</b></a><a class="highlight-note" href="#highlight-7" title="&#34;Note&#34;" aria-label="&#34;Note&#34;"></a> three`; !strings.Contains(got, want) {
		t.Errorf("got %s", got)
	}
}

func TestAQuoteIsInTheArticlesWords(t *testing.T) {
	f := newFinder("<p>Say\n “so\u00ADmething”</p>\n<pre>if x:\n  y</pre><table><tbody><tr><td>a</td><td>b</td><td>c</td></tr></tbody></table>", 1)
	m, _ := f.find(Quote{Text: `"SOMETHING" if x: y a b`}, 0)
	if got, want := f.quote(m), (Quote{"Say", "“something”\nif x:\n  y\na b", "c"}); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// fullArticle has 2 MB, and as many highlights as a link can: of one common word, or of passages.
func fullArticle() (markup string, all []Highlight) {
	var text strings.Builder
	for i := range db.MaxHighlightsOfLink {
		fmt.Fprintf(&text, "<p>%sAt post %d the tide turned.</p>", strings.Repeat("Again <em>the</em> tide came in, café or not. ", 44), i)
		h := Highlight{ID: int64(i + 1), Before: fmt.Sprintf("At post %d the", i), Text: "tide", After: "turned."}
		if i%2 == 0 {
			h.Before, h.Text, h.After = "", fmt.Sprintf("or not. At post %d the tide", i), ""
		}
		all = append(all, h)
	}
	return text.String(), all
}

func TestACommonWordIsPlacedByItsContextAmongAThousand(t *testing.T) {
	markup, all := fullArticle()
	marked := Mark(markup, all, "")
	if got := strings.Count(marked.HTML, "tide</mark> turned."); got != len(all) || len(marked.Lost) > 0 {
		t.Errorf("%d of %d are in their places, and %d are lost", got, len(all), len(marked.Lost))
	}
}

func BenchmarkMark(b *testing.B) {
	markup, all := fullArticle()
	for b.Loop() {
		Mark(markup, all, "")
	}
}
