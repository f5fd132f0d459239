package article

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/png"
	"regexp"
	"strings"
	"testing"
)

// settled checks a part as a feed would carry it, and amid the text of a page. An export has to come back unchanged.
func settled(t *testing.T, part string, want ...string) {
	t.Helper()
	inFeed := FromMarkup("<p>Before.</p>"+part, testBase)
	checkSafe(t, inFeed.HTML)
	expect(t, inFeed, want...)
	if again := Sanitize(inFeed.HTML, testBase); again != inFeed.HTML {
		t.Errorf("a second pass made %s\nof %s", again, inFeed.HTML)
	}
	expect(t, articleOf(t, amid(part)), want...)
}

const (
	half    = "<mfrac><mn>1</mn><mn>2</mn></mfrac>"
	million = "<msup><mn>10</mn><mn>6</mn></msup>"
)

func TestFormulas(t *testing.T) {
	level := func(text string) string {
		return `<span><span class="pstrut"></span><span class="mord">` + text + `</span></span>`
	}
	stack := func(class string, levels ...string) string {
		return `<span class="` + class + `"><span class="vlist-t"><span class="vlist-r"><span class="vlist">` + strings.Join(levels, "") + `</span></span></span></span>`
	}
	drawn := `<span class="katex-html" aria-hidden="true">` + stack("mfrac", level("2"), level(""), level("1")) + `</span>`
	for name, row := range map[string]struct{ formula, want, words string }{
		"MathML":           {"<math>" + half + million + "</math>", "<math>" + half + million + "</math>", "1/2 10^6"},
		"without its math": {half, "<math>" + half + "</math>", "1/2"},
		"with a prefix":    {"<m:math><m:msup><m:mn>10</m:mn><m:mn>6</m:mn></m:msup></m:math>", "<math>" + million + "</math>", "10^6"},
		"mixed number":     {"<math><mn>3</mn>" + half + "</math>", half, "3 1/2"},
		"KaTeX":            {`<span class="katex"><span class="katex-mathml"><math><semantics>` + half + `<annotation encoding="application/x-tex">\frac12</annotation></semantics></math></span>` + drawn + `</span>`, half, "1/2"},
		"KaTeX, displayed": {`<span class="katex-display"><span class="katex"><math>` + half + `</math>` + drawn + `</span></span>`, `<math display="block" tabindex="0">` + half, "1/2"},
		"KaTeX, drawn":     {`<span class="katex">` + drawn + `</span>`, "<mfrac><mrow><mn>1</mn></mrow><mrow><mn>2</mn></mrow></mfrac>", "1/2"},
		"KaTeX, a power":   {`<span class="katex"><span class="mord">1</span><span class="mord">0` + stack("msupsub", level("6")) + `</span></span>`, "<msup><mn>10</mn>", "10^6"},
		"KaTeX, a matrix":  {`<span class="katex">` + stack("mtable", level("1"), level("2")) + `</span>`, "[…]", "[…]"},
		"MathJax 3":        {`<mjx-container><mjx-math aria-hidden="true"><mjx-c>1</mjx-c></mjx-math><mjx-assistive-mml><math>` + half + `</math></mjx-assistive-mml></mjx-container>`, half, "1/2"},
		"MathJax 2":        {`<span class="MathJax_Preview">12</span><span class="MathJax"><span>21</span></span><script type="math/tex">a<b^2</script>`, "<code>a&lt;b^2</code>", "a<b^2"},
		"MathJax 2, drawn": {`<span class="MathJax" data-mathml="<math>` + half + `</math>"><nobr>12</nobr></span><script type="math/tex">\frac12</script>`, half, "1/2"},
		"MediaWiki":        {`<span class="mwe-math-element"><span style="display: none;"><math>` + half + `</math></span><img src="f.svg" aria-hidden="true"></span>`, "<math>" + half + "</math> holds", "1/2"},
		"an editor's":      {`<span class="ql-formula" data-value="10^6"></span>`, "<code>10^6</code>", "10^6"},
		"TeX as typed":     {`\(\frac{1}{2}\)`, `\(\frac{1}{2}\)`, `\(\frac{1}{2}\)`},
		"meaning only":     {`<math alttext="a+b"><apply><plus/><ci>a</ci><ci>b</ci></apply></math>`, "<code>a+b</code>", "a+b"},
		"brackets":         {"<math><mi>f</mi><mfenced><mi>x</mi><mi>y</mi></mfenced></math>", "<mo>(</mo><mi>x</mi><mo>,</mo>", "f(x,y)"},
		"other alphabet":   {`<math><mi mathvariant="double-struck">R</mi><mi mathvariant="bold">v</mi></math>`, "ℝ", "ℝ𝐯"},
		"sum over a root":  {"<math><mfrac><mrow><mi>a</mi><mo>+</mo><mi>b</mi></mrow><msqrt><mn>2</mn></msqrt></mfrac></math>", "<msqrt>", "(a+b)/(√2)"},
		"raised in HTML":   {"10<sup>6</sup>", "10<sup>6</sup>", "10^6"},
		"hostile":          {`<math href="javascript:1" onclick=1><mtext><img src=x onerror=1>a</mtext><maction actiontype="statusline"><mi>b</mi><mi>c</mi></maction></math>`, "<math><mtext>a</mtext><mrow><mi>b</mi></mrow></math>", "ab"},
	} {
		t.Run(name, func(t *testing.T) {
			part := "<p>So " + row.formula + " holds.</p>"
			settled(t, part, row.want)
			if got := FromMarkup(part, testBase).Text; got != "So "+row.words+" holds." {
				t.Errorf("its words are %q", got)
			}
		})
	}
	settled(t, `<div class="mathjax"><p>Plain \(x\).</p><p>More.</p></div>`, `Plain \(x\).`, "More.")
	settled(t, `<p>So<script type="math/tex; mode=display">x^2</script>holds.</p>`, `<pre tabindex="0">x^2</pre>`, "holds.")
	settled(t, `<div class="equation"><math display="block">`+half+`</math></div>`, half)
}

func embeddedPNG(t *testing.T, side int) string {
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, side, side))); err != nil {
		t.Fatal(err)
	}
	return "data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes())
}

func TestPictures(t *testing.T) {
	const pier = `<img src="https://site.test/a/pier.jpg"`
	chart, dot := embeddedPNG(t, 300), embeddedPNG(t, 1)
	for name, row := range map[string]struct {
		part string
		want []string
	}{
		"lazy, by any name":    {`<img src="/blank.gif" data-ll-url="pier.jpg">`, []string{pier, "!blank.gif"}},
		"lazy and hidden":      {`<img style="display:none" data-src="pier.jpg">`, []string{pier}},
		"after its stand-in":   {`<span><img src="/placeholder.png" alt="Pier"></span><noscript><img src="pier.jpg" alt="Pier"></noscript>`, []string{pier, "!placeholder"}},
		"after an empty image": {`<img src="data:image/svg+xml,%3Csvg%3E%3C/svg%3E" alt="Pier"><noscript><img src="pier.jpg" alt="Pier"></noscript>`, []string{pier, "!data:"}},
		"only sources":         {`<picture><source srcset="pier.jpg"></picture>`, []string{pier}},
		"AMP":                  {`<amp-img src="pier.jpg" alt="Pier"></amp-img>`, []string{pier + ` alt="Pier"`}},
		"background":           {`<figure><div role="img" aria-label="Pier" style="background-image: url('pier.jpg')"></div><figcaption>At dusk</figcaption></figure>`, []string{pier + ` alt="Pier"`, "At dusk"}},
		"wallpaper":            {`<div style="background: url(pier.jpg)"><p>` + sentence + `</p></div>`, []string{sentence, "!pier.jpg"}},
		"object":               {`<object data="plan.svg" type="image/svg+xml"></object>`, []string{`<img src="https://site.test/a/plan.svg"`}},
		"part of the page":     {`<img src="` + chart + `" alt="Plot">`, []string{`<img src="` + chart + `" alt="Plot"`}},
		"one pixel of it":      {`<img src="` + dot + `">`, []string{"!<img"}},
		"no picture at all":    {`<img src="data:image/png;base64,` + base64.StdEncoding.EncodeToString([]byte(prose)) + `">`, []string{"!<img"}},
		"chart":                {`<svg viewBox="0 0 400 300"><title>Boats by year</title><rect width="9" height="9"/></svg>`, []string{`<img src="data:image/svg+xml;base64,`, `alt="Boats by year"`}},
		"chart without label":  {`<svg width="400" height="300"><text>1900</text><text>1950</text></svg>`, []string{`alt="1900 1950"`}},
		"label without chart":  {`<svg viewBox="0 0 400 300" aria-label="Boats by year"><use href="/all.svg#a"/></svg>`, []string{"Boats by year", "!<img"}},
		"icon":                 {`<p><svg viewBox="0 0 24 24"><title>Star</title><path d="M0 0h9"/></svg> Good</p>`, []string{"Good", "!Star"}},
		"sheet of icons":       {`<svg><symbol id="a">` + strings.Repeat(`<path d="M0 0h9"/>`, 20) + `</symbol></svg>`, []string{"!<img"}},
		"video":                {`<iframe src="https://www.youtube-nocookie.com/embed/abcdefghijk?rel=0" title="Storm"></iframe>`, []string{`href="https://www.youtube.com/watch?v=abcdefghijk"`, ">Storm</a>"}},
		"video with a caption": {`<figure><iframe data-consent-src="https://video.test/1"></iframe><figcaption>The storm</figcaption></figure>`, []string{`href="https://video.test/1"`, ">The storm</a>"}},
		"video file":           {`<video poster="pier.jpg"><source src="storm.mp4">No video here</video>`, []string{pier, "▶ storm.mp4</a>", "!No video"}},
		"video element":        {`<lite-youtube videoid="abcdefghijk" playlabel="Storm"></lite-youtube>`, []string{"watch?v=abcdefghijk", ">Storm</a>"}},
		"widget":               {`<iframe src="https://other.test/plugins/like.php"></iframe>`, []string{"!other.test"}},
	} {
		t.Run(name, func(t *testing.T) { settled(t, row.part, row.want...) })
	}
}

func TestDrawingKeepsItsLookAndNothingElse(t *testing.T) {
	got := Sanitize(`<svg viewBox="0 0 400 300" onload="1"><style><![CDATA[g > rect { fill: red }]]></style><script>1</script>
		<a href="javascript:1"><rect width="9"/></a><image href="https://other.test/a.png"/><use xlink:href="https://other.test/#a"/>
		<foreignObject width="40" height="20"><p>A &amp; B</p></foreignObject></svg>`, testBase)
	encoded := regexp.MustCompile(`base64,([^"]*)`).FindStringSubmatch(got)
	if encoded == nil {
		t.Fatalf("got %s", got)
	}
	drawing, err := base64.StdEncoding.DecodeString(encoded[1])
	const want = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 300"><style>g &gt; rect { fill: red }</style>` +
		`<g><rect width="9"></rect></g><use></use><text text-anchor="middle" dominant-baseline="middle" x="20.0" y="10.0">A &amp; B</text></svg>`
	if err != nil || strings.ReplaceAll(string(drawing), "   ", "") != want {
		t.Errorf("got %s, %v", drawing, err)
	}
}

func TestStylesThatMeanSomething(t *testing.T) {
	for name, row := range map[string]struct{ part, want string }{
		"raised":         {`<p>10<span style="vertical-align: super">6</span></p>`, "<sup>6</sup>"},
		"struck":         {`<p><span style="text-decoration: line-through">Four</span> Five</p>`, "<s>Four</s>"},
		"kept lines":     {"<p style=\"white-space: pre-wrap\">Grey stone,\ngrey sea</p>", "stone,<br/>grey"},
		"table by role":  {`<div role="table"><div role="row"><span role="cell">12</span><span role="cell">34</span></div></div>`, "<td>12</td><td>34</td>"},
		"icon in a cell": {`<table><tr><th>Fuel<th>Ice<tr><td><svg width=9 height=9 aria-label="Yes"></svg><td><span class="sr-only">No</span></table>`, "<td>Yes</td><td>No</td>"},
		"numbering":      {`<ol reversed type="a"><li value="7">Seven</ol>`, `<ol reversed="" type="a"><li value="7">`},
		"spelled stroke": {`<p><span>7</span><span class="sr-only">/</span><span>8</span></p>`, "<span>/</span>"},
		"tooltip":        {`<p>A caisson<span role="tooltip">a box</span> sank.</p>`, "caisson<small> [a box] </small>"},
		"field to copy":  {`<textarea readonly>a < b</textarea>`, `<pre tabindex="0">a &lt; b</pre>`},
	} {
		t.Run(name, func(t *testing.T) { settled(t, row.part, row.want) })
	}
}

func TestListings(t *testing.T) {
	const want = "if a {\n  b()\n}"
	for name, part := range map[string]string{
		"line breaks":      "<pre>if a {<br>  b()<br>}</pre>",
		"a div a line":     "<pre><div>if a {</div><div>  b()</div><div>}</div></pre>",
		"numbers inside":   "<pre><span class=\"lineno\">1 </span>if a {\n<span class=\"lineno\">2 </span>  b()\n<span class=\"lineno\">3 </span>}</pre>",
		"numbers beside":   "<table><tr><td><pre>1\n2\n3</pre><td><pre>" + want + "</pre></table>",
		"a row a line":     `<table><tr><td class="blob-num"><td>if a {<tr><td class="blob-num"><td>  b()<tr><td class="blob-num"><td>}</table>`,
		"code without pre": "<div><code>" + want + "</code></div>",
		"kept by a style":  `<div style="white-space: pre;"><div>if a {</div><div>  b()</div><div>}</div></div>`,
	} {
		t.Run(name, func(t *testing.T) {
			settled(t, part, want, "<pre", "!<table")
			if got := FromMarkup(part, testBase).Text; got != want {
				t.Errorf("its text is %q", got)
			}
		})
	}
}
