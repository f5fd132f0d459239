package greader_test

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
)

// BenchmarkSync is an app's first sync of 10,000 entries of 4 KB, 1,000 a request. The time includes
// the app's reading of the answers.
func BenchmarkSync(b *testing.B) {
	s := webtest.NewServer(b, webtest.Options{})
	html := strings.Repeat(`<p>The <a href="https://site.test/">gulls</a> follow the boats in, and out again.</p>`, 48)
	for feed := range 20 {
		plant(s, s.PlantFeed(webtest.Ada, fmt.Sprint("Feed ", feed), "Sea"), 500, html)
	}
	for b.Loop() {
		app := signIn(s, "", credentials(webtest.Ada, s.Token(webtest.Ada)))
		for address := range basicLists {
			app.get(address).Expect(200, "")
		}
		items := len(app.ids("n=1000&s=" + starred))
		for ids := range slices.Chunk(app.ids("n=1000&"+unreadList), 1000) {
			items += len(decode[itemPage](app.post("stream/items/contents", url.Values{"i": ids}.Encode())).Items)
		}
		if items != 10_000 {
			b.Fatalf("the app has %d items", items)
		}
	}
}
