package article

import (
	"strings"
	"testing"
)

func TestForFeedKeepsOnlyPicturesOfTheWeb(t *testing.T) {
	const web = `<p>img<img src="https://site.test/a.png" alt=""/></p>`
	if got, cut := ForFeed(web+`<img src="data:image/png;base64,`+strings.Repeat("A", 400)+`" alt="http"/>`, len(web)); got != web || cut {
		t.Errorf("got %s, cut %t", got, cut)
	}
}

func TestForFeedIsBalancedWhereverItCuts(t *testing.T) {
	whole := Sanitize(`<p>Tide &amp; "図書館" <a href="https://site.test/?a&b">on<br>the <em>quay</em></a></p><hr>
		<table><tr><td>1 &lt; 2<td><img src="https://site.test/a.png" alt=">"></table><math><mi>x</mi><mspace/></math><p>End`, nil)
	wordsOf := func(markup string) string {
		root, err := parseInDiv(strings.NewReader(markup))
		if err != nil {
			t.Fatal(err)
		}
		if again, _ := renderChildren(root); again != markup {
			t.Errorf("%s is read as %s", markup, again)
		}
		return rawText(root)
	}
	for room := range len(whole) + 1 {
		got, cut := ForFeed(whole, room)
		if cut == (got == whole) || len(got) > room+len("</td></tr></tbody></table>") || !strings.HasPrefix(wordsOf(whole), wordsOf(got)) {
			t.Errorf("%d bytes give %s, cut %t", room, got, cut)
		}
	}
}
