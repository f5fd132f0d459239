package components

import (
	"strings"
	"testing"
	"time"

	"github.com/PuerkitoBio/goquery"
	"github.com/a-h/templ"

	"dogear/app/links"
	"dogear/app/news"
	"dogear/app/search"
	"dogear/components/i18n"
	"dogear/components/ui"
)

func TestARowKeepsItsWordsAsText(t *testing.T) {
	const typed = `"'><script>x</script>&amp;`
	marked := map[int64]search.Snippet{1: {{Text: typed[:5]}, {Text: typed[5:], Match: true}}}
	file := links.Link{ID: 1, URL: "https://site.test/" + typed, Title: typed, Excerpt: typed, Language: typed, MediaType: "application/pdf", FetchedAt: time.Now()}
	entries := []news.Entry{{ID: 1, Title: typed, Excerpt: typed, Language: typed}}
	for name, row := range map[string]templ.Component{
		"link":        linkItems(LinkList{Results: search.Results{Links: []links.Link{file}}}),
		"found link":  linkItems(LinkList{Results: search.Results{Links: []links.Link{file}, Titles: marked, Snippets: marked}}),
		"entry":       entryRows(news.Page{Entries: entries}, NewsPlace{}),
		"found entry": entryRows(news.Page{Entries: entries, Titles: marked, Snippets: marked}, NewsPlace{}),
	} {
		drawn := draw(t, row)
		for _, words := range []*goquery.Selection{drawn.Find("h2"), drawn.Find(".excerpt")} {
			if words.Text() != typed || words.AttrOr("lang", "") != typed || drawn.Find("script").Length() > 0 {
				t.Errorf("%s reads %q, in the language %q", name, words.Text(), words.AttrOr("lang", ""))
			}
		}
	}
	for address, want := range map[string]string{file.URL: file.URL, "javascript:alert(1)": string(templ.FailedSanitizationURL)} {
		file.URL = address
		if href := draw(t, linkItems(LinkList{Results: search.Results{Links: []links.Link{file}}})).Find(".facts a").AttrOr("href", ""); href != want {
			t.Errorf("%q leads to %q", address, href)
		}
	}
}

func draw(t *testing.T, view templ.Component) *goquery.Document {
	t.Helper()
	var drawn strings.Builder
	page := &ui.Page{Language: i18n.Languages[0], Token: func() string { return "" }}
	if err := view.Render(page.Into(t.Context()), &drawn); err != nil {
		t.Fatal(err)
	}
	document, err := goquery.NewDocumentFromReader(strings.NewReader(drawn.String()))
	if err != nil {
		t.Fatal(err)
	}
	return document
}
