package outline

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"dogear/app/article"
)

var long = "<p>" + strings.Repeat("word ", minWeight/4) + "</p>"

func entries(o Outline) string {
	var lines []string
	for _, heading := range o.Headings {
		lines = append(lines, map[bool]string{true: "-"}[heading.Minor]+heading.Text)
	}
	return strings.Join(lines, "|")
}

func TestHeadings(t *testing.T) {
	for name, c := range map[string]struct{ markup, want string }{
		"a short article":   {"<h2>a</h2><h2>b</h2><h2>c</h2>", ""},
		"too few":           {long + "<h2>a</h2><h2>b</h2><h2> </h2>", ""},
		"two levels":        {long + "<h2>a</h2><h3>b</h3><h4>no</h4><h2>c</h2>", "a|-b|c"},
		"a low start":       {long + "<h4>a</h4><h3>b</h3><h4>c</h4>", "a|b|-c"},
		"a third if needed": {long + "<h2>a</h2><h3>b</h3><h5>c</h5><h6>no</h6>", "a|-b|-c"},
		"markup and signs":  {long + `<h2>a <mark>&lt;b&gt;</mark><br>c ¶</h2><h2><a href="#src-d">#</a> d</h2><h2>C#</h2>`, "a <b> c|d|C#"},
		"too many minor":    {long + strings.Repeat("<h2>a</h2>"+strings.Repeat("<h3>no</h3>", 70), 3), "a|a|a"},
		"too many and long": {strings.Repeat("<h2>"+strings.Repeat("é", 121)+"</h2>", 201), strings.Repeat("|"+strings.Repeat("é", 120)+"…", 200)[1:]},
	} {
		if got := entries(Of(c.markup, 0)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestPlace(t *testing.T) {
	hundred := strings.Repeat("ten letters ", 10)
	markup := `<p>` + hundred + `</p><p id="src-b">` + hundred + `</p><img src="c"/><ul><li>` + hundred + `</li></ul>`
	for progress, want := range map[float64]string{0: "", 0.1: "", 0.2: `<p id="src-b"`, 0.5: `<img id="place"`, 0.9: `<li id="place"`, 1: ""} {
		o := Of(markup, progress)
		if got := regexp.MustCompile(`<\w+ id="` + o.Place + `"`).FindString(o.HTML); got != want {
			t.Errorf("at %v: got %q, want %q", progress, got, want)
		}
	}
}

func TestOnlyIDsAreAddedAndEachLeadsSomewhere(t *testing.T) {
	parts := strings.Split(`<h2>|</h2>|<h3 lang="fr">|</h3>|<h4>|<p>|<li>|<b>|<br>|<img src="https://site.test/a">|é &amp; 語|<table><td>|</table>|`+long, "|")
	added := regexp.MustCompile(` id="(place|section-\d+)"`)
	random, linked := rand.New(rand.NewPCG(1, 2)), 0
	for range 300 {
		var written strings.Builder
		for i := range random.IntN(40) {
			written.WriteString(strings.Replace(parts[random.IntN(len(parts))], "<h4", fmt.Sprintf(`<h4 id="n%d"`, i), 1))
		}
		markup := article.Sanitize(written.String(), nil)
		o := Of(markup, random.Float64())
		if added.ReplaceAllString(o.HTML, "") != markup {
			t.Fatalf("%q became %q", markup, o.HTML)
		}
		for _, heading := range append(o.Headings, Heading{ID: o.Place}) {
			if heading.ID != "" && strings.Count(o.HTML, ` id="`+heading.ID+`"`) != 1 {
				t.Fatalf("%q is not once in %q", heading.ID, o.HTML)
			}
		}
		linked += len(o.Headings)
	}
	if linked == 0 {
		t.Error("no article had contents")
	}
}
