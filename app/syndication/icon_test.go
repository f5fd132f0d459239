package syndication

import "testing"

func TestTheIconThatAFeedNames(t *testing.T) {
	atom := func(inner string) string { return `<feed xmlns="http://www.w3.org/2005/Atom">` + inner + `</feed>` }
	json := func(members string) string {
		return `{"version": "https://jsonfeed.org/version/1.1", "items": [], ` + members + `}`
	}
	for _, each := range []struct{ document, want string }{
		{atom(`<logo>/wide.png</logo><icon> a.png </icon>`), "https://site.example/blog/a.png"},
		{atom(`<logo>/wide.png</logo><icon/>`), ""},
		{atom(`<icon>javascript:alert(1)</icon>`), ""},
		{channel(`<image><title>Tides</title><url>/a.png?s=1&amp;t=2</url></image>`), "https://site.example/a.png?s=1&t=2"},
		{rssItem(`<title>Neap</title><image><url>/a.png</url></image>`), ""},
		{`<rdf:RDF><channel><title>Tides</title><image rdf:resource="/a.png"/></channel><image><url>/a.png</url></image></rdf:RDF>`, "https://site.example/a.png"},
		{json(`"icon": "/large.png", "favicon": "/a.png"`), "https://site.example/a.png"},
		{json(`"icon": "/large.png", "favicon": true`), "https://site.example/large.png"},
	} {
		feed := mustParse(t, each.document)
		equal(t, feed.IconURL, each.want)
		equal(t, len(feed.Remarks), 0)
	}
}
