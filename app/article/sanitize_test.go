package article

import (
	"net/url"
	"strings"
	"testing"
)

var testBase = &url.URL{Scheme: "https", Host: "site.test", Path: "/a/page"}

func TestSanitize(t *testing.T) {
	const rel = ` rel="noopener noreferrer"`
	const image = `<img src="https://site.test/a/real.png" alt="" loading="lazy"/>`
	for name, row := range map[string]struct{ markup, want string }{
		"scripts and styles": {`<p class=a style=b onclick=c hx-get=d data-hx-get=e>x<script>1</script><style>p{}</style>`, `<p>x</p>`},
		"form":               {`<form action=/a><input name=b>x<button>Go</button></form>`, `<div>x</div>`},
		"svg":                {`<svg><style><img src=a onerror=b></style><title/></svg>x`, `x`},
		"stray end tags":     {`</div></main><em>x`, `<em>x</em>`},
		"heading":            {`<h1 id="main">x</h1>`, `<h2 id="src-main">x</h2>`},
		"repeated id":        {`<p id=a>x<p id=a>y`, `<p id="src-a">x</p><p>y</p>`},
		"relative link":      {`<a href="../b c" target=_top>x</a>`, `<a href="https://site.test/b%20c"` + rel + `>x</a>`},
		"script link":        {`<a href=" java&#9;script:alert(1)">x</a>`, `<span>x</span>`},
		"empty link":         {`<a href=/b> <i></i></a>x`, `<span> <i></i></span>x`},
		"footnote":           {`<a href="page#n">1</a><a name=n></a>`, `<a href="#src-n"` + rel + `>1</a><span id="src-n"></span>`},
		"lost anchor":        {`<a href="#gone">x</a>`, `<a href="https://site.test/a/page#gone"` + rel + `>x</a>`},
		"embed":              {`<iframe src="//video.test/1" title="Film"></iframe>`, `<a href="https://video.test/1"` + rel + `>Film</a>`},
		"audio":              {`<audio title=Talk><source src=/t.mp3></audio>`, `<a href="https://site.test/t.mp3"` + rel + `>Talk</a>`},
		"lazy image":         {`<img src=blank.gif data-src=real.png><noscript><img src=real.png></noscript>`, image},
		"srcset":             {`<img srcset="small.png 300w, real.png 1400w, huge.png 4000w">`, image},
		"picture":            {`<picture> <source srcset=real.png><img></picture>`, image},
		"tracking pixel":     {`x<img src=t.gif width=1 height=1>`, `x`},
		"code":               {"<pre>\n\n a &lt; b</pre>", "<pre tabindex=\"0\">\n\n a &lt; b</pre>"},
		"table":              {`<table tabindex=5><td colspan=2>x`, `<table tabindex="0"><tbody><tr><td colspan="2">x</td></tr></tbody></table>`},
		"broken bytes":       {"a\x00\xffb", "a\uFFFDb"},
		"nothing to show":    {`<div><p> </p></div>`, ``},
	} {
		t.Run(name, func(t *testing.T) {
			got := Sanitize(row.markup, testBase)
			if got != row.want {
				t.Errorf("got  %s\nwant %s", got, row.want)
			}
			if again := Sanitize(got, testBase); again != got {
				t.Errorf("a second pass gave %s", again)
			}
		})
	}
}

func TestWithoutBaseRelativeAddressesGo(t *testing.T) {
	if got := Sanitize(`<a href="/logout">x</a><img src="/logout">`, nil); got != "<span>x</span>" {
		t.Errorf("got %s", got)
	}
}

func TestPlainText(t *testing.T) {
	got := PlainText("<h2>A &amp; B</h2><script>x</script><p>un<b>broken</b>\n line<br>next<table><td>1<td>2</table>")
	if want := "A & B\nunbroken line\nnext\n1 2"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMinutes(t *testing.T) {
	for text, want := range map[string]int{"–": 0, "one": 1, strings.Repeat("don't ", 2300): 10, strings.Repeat("図書館。", 1500): 10} {
		if got := Minutes(text); got != want {
			t.Errorf("%.10s: got %d, want %d", text, got, want)
		}
	}
}
