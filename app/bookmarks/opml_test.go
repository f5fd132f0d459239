package bookmarks

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func opmlFile(outlines string) string {
	return `<?xml version="1.0"?><!-- a list --><opml version="2.0"><head><title>Feeds</title></head><body>` + outlines + `</body></opml>`
}

func TestOPMLDialects(t *testing.T) {
	for outlines, want := range map[string]string{
		`<outline text="A"><outline title="B"><outline text="One" xmlUrl="a"/></outline><outline title="Two" xmlUrl="b"></outline></outline>
		 <outline text="Empty"/><outline xmlUrl="c"/>`: `a "One" [A B], b "Two" [A], c "" []`,
		`<outline xmlUrl="a" category="/News/Local, Sport"/><outline text="F"><outline xmlUrl="b" category="C"/></outline>`:              `a "" [News Local], b "" [F]`,
		`<OUTLINE TEXT='R&D &eacute; <3' XMLURL=" a?x=1&copy=2 "/><!-- <outline xmlUrl="b"/> -->`:                                        `a?x=1&copy=2 "R&D é <3" []`,
		`<outline text="F"><outline xmlUrl="a"><outline xmlUrl="b"></outline><outline xmlUrl="c">`:                                       `a "" [F], b "" [F], c "" []`,
		`<outline text="F" description="See <a href="/">me</a>" xmlUrl="a"/><outline text=""G" > all" xmlUrl="b"/><outline xmlUrl="c"/>`: `a "F" [], b "\"G" [], c "" []`,
		`<outline xmlUrl="feed://a/"/><outline xmlUrl="feed:https://b/"/><outline type="rss" url="c"/>`:                                  `http://a/ "" [], https://b/ "" [], c "" []`,
		`<outline type="rss" text="F"><outline type="rss" text="Lost"/></outline>`:                                                       ` "Lost" [F]`,
	} {
		var got []string
		for _, entry := range mustOpen(t, opmlFile(outlines)) {
			got = append(got, fmt.Sprintf("%s %q %v", entry.Feed.URL, entry.Feed.Title, entry.Folder))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s\n got %s\nwant %s", outlines, got, want)
		}
	}
}

func TestOPMLWithoutFeedsOrWithoutEndIsRefused(t *testing.T) {
	expectRefusal(t, opmlFile(`<outline text="A thought"/>`), ErrNoLinks, "")
	expectRefusal(t, strings.TrimSuffix(opmlFile(`<outline xmlUrl="a"/>`), "</body></opml>"), ErrTruncated, "")
}

func TestDeepOutlinesEndAtTheLimit(t *testing.T) {
	entries := mustOpen(t, opmlFile(strings.Repeat(`<outline text="F">`, 10_000)+`<outline xmlUrl="a"/>`))
	if len(entries[0].Folder) != maxFolderDepth {
		t.Errorf("got %d folders", len(entries[0].Folder))
	}
}

func TestCurlyQuotesInAListOfTags(t *testing.T) {
	for _, list := range []string{`[‘rock ’n’ roll’, ‘b’]`, `[“rock ’n’ roll”,'b']`, `[’rock ’n’ roll’ , “b”]`} {
		if got := tagList(list); !slices.Equal(got, []string{"rock ’n’ roll", "b"}) {
			t.Errorf("%s gave %q", list, got)
		}
	}
}

func FuzzOPML(f *testing.F) {
	f.Add(`<outline text="A"><outline xmlUrl="feed://a" category="/b,c"></outline></outline>`)
	f.Fuzz(func(t *testing.T, outlines string) { checkAnyFile(t, opmlFile(outlines)) })
}
