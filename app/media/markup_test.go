package media

import (
	"encoding/base64"
	"slices"
	"strings"
	"testing"

	"dogear/app/article"
	"dogear/app/pictures/picturetest"
)

func TestAnArticleIsPointedAtItsCopies(t *testing.T) {
	copies := map[string]Item{"https://site.test/a?b&c": {Token: "T", Width: 400, Height: 300}}
	const stored = `src="https://site.test/a?b&amp;c"`
	embedded := `src="data:image/png;base64,` + base64.StdEncoding.EncodeToString(picturetest.PNG(300, 200, 1)) + `"`
	for name, c := range map[string]struct{ markup, want string }{
		"its own size":       {`<img ` + stored + ` alt="&lt;A&gt;"/>`, `<img src="/media/T" alt="&lt;A&gt;" width="400" height="300"/>`},
		"a width, any shape": {`<img ` + stored + ` width="20" height="99"/>`, `<img src="/media/T" width="20" height="15"/>`},
		"only a height":      {`<img ` + stored + ` height="30"/>`, `<img src="/media/T" height="30" width="40"/>`},
		"an embedded image":  {`<img ` + embedded + `/>`, `<img ` + embedded + ` width="300" height="200"/>`},
		"no copy":            {`<img src="https://site.test/other"/>`, `<img src="https://site.test/other"/>`},
		"text about a tag":   {`<p>&lt;img ` + stored + `&gt; &#39;</p><img src="x"/>`, `<p>&lt;img ` + stored + `&gt; &#39;</p><img src="x"/>`},
	} {
		if got := withCopies(c.markup, copies); got != c.want {
			t.Errorf("%s: got %.200s, want %.200s", name, got, c.want)
		}
	}
}

// Swapping src alone is enough only for as long as this holds.
func TestTheSanitiserLeavesNoOtherWayToLoadAnything(t *testing.T) {
	safe := article.Sanitize(`<picture><source srcset="https://site.test/1.webp"><img alt="One"></picture><p>Two
		<img src="https://site.test/tiny.png" srcset="https://site.test/2.png 2x"><p style="background: url(https://site.test/x.png)">Three
		<video src="https://site.test/film.mp4" poster="https://site.test/3.png"></video><audio src="https://site.test/talk.mp3"></audio>`, nil)
	want, copies := []string{"https://site.test/1.webp", "https://site.test/2.png", "https://site.test/3.png"}, map[string]Item{}
	if got := addressesIn(safe); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	for _, address := range want {
		copies[address] = Item{Token: "T", Width: 1, Height: 1}
	}
	if shown := withCopies(safe, copies); strings.Count(shown, "site.test") != strings.Count(shown, `<a href="https://site.test`) {
		t.Errorf("more than links lead to the site: %s", shown)
	}
}
