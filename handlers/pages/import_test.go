package pages_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"dogear/app/imports"
	"dogear/handlers/internal/webtest"
)

func TestImportFromTheFormToItsUndoing(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	c.Get("/links").ExpectCount(`.empty a[href="/import"]`, 1)
	c.Get("/settings").ExpectCount(`main a[href="/import"], main a[href="/export"]`, 2)
	s.AdasLink("old")
	file := webtest.Upload{Name: `C:\\saved\\<b>mine.csv`, Content: "url,title,tags\nhttps://site.test/old,Old,\njavascript:void(0),<i>Tool,\n" +
		"https://site.test/new,New," + strings.Repeat("x", 300) + "\n"}

	waiting := c.Follow(c.Submit(c.ImportForm(file)).ExpectRedirect("/imports/1", ""))
	waiting.ExpectCount(`progress[value="0"][max="3"]`, 1).ExpectCount("#import[hx-trigger]", 1).ExpectCount(`a[href="/imports/1"]`, 1)
	if name := waiting.Find("h1").Text(); name != "<b>mine.csv" {
		t.Errorf("the file is called %q", name)
	}

	s.RunImports()
	c.As(webtest.AsHtmx).Get("/imports/1").ExpectCount("header.site, [hx-trigger], progress", 0).ExpectText("#import h2", "Import finished")
	report := c.Get("/imports/1").ExpectText(".tally", "Added1Already present1Skipped1").ExpectCount("#entries li", 2)
	skipped, shortened := "#entries li:has([data-code=IMPORT_BAD_ADDRESS])", "#entries li:has([data-code=IMPORT_TEXT_SHORTENED])"
	report.ExpectText(skipped, "<i>Tool").ExpectText(skipped, "Entry 2").ExpectText(skipped, "Line 3").ExpectText(shortened, "Entry 3")
	webtest.ExpectAbsent(t, waiting.Body+report.Body+c.Get("/import").ExpectText(".import-entries", "1 link added").Body, "⟦")

	c.Arrive(c.Submit(report.Form("/imports/1/undo"))).ExpectText("#notices", "1 link was moved").ExpectCount(`form[action$="/undo"]`, 0)
	c.Get("/trash").ExpectCount(".row", 1).ExpectText(".row", "New")
}

func TestTheReportOfAnOPMLFileSpeaksOfFeeds(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	c.Submit(c.ImportForm(webtest.Upload{Name: "feeds.opml", Content: `<opml><body><outline xmlUrl="https://site.test/feed"/><outline xmlUrl="exec:x"/></body></opml>`}))
	s.RunImports()
	report := c.Get("/imports/1").ExpectText(".tally", "Added1Already present0Skipped1").ExpectText("#undo-hint", "unsubscribes").
		ExpectCount(`#import a.primary[href="/feeds"]`, 1).ExpectCount(`#import a[href^="/links"]`, 0).
		ExpectText("[data-code=IMPORT_BAD_FEED_ADDRESS]", "exec:")
	webtest.ExpectAbsent(t, report.Body+c.Get("/import").ExpectText(".import-entries", "1 feed added").Body, "⟦")
	c.Arrive(c.Submit(report.Form("/imports/1/undo"))).ExpectText("#notices", "no longer follow 1 feed").ExpectCount(`#import a[href="/trash"]`, 0)
}

func TestTheReportCountsLinksAndFeedsApart(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	c.Submit(c.ImportForm(webtest.Upload{Name: "backup.json", Content: `{"collections":[{"name":"Sea",
		"links":[{"url":"https://site.test/a","name":"` + "\xd0\xe0\xf1\xef\xe8\xf1\xe0\xed\xe8\xe5" + `"},{"url":"https://site.test/a"},{"url":null,"type":"pdf"}],
		"rssSubscriptions":[{"url":"https://site.test/1"},{"url":"https://site.test/2"},{"url":"exec:x"},{"url":""}]}]}`}))
	s.RunImports()
	report := c.Get("/imports/1").ExpectText("#tally-links", "Added1Already present1Skipped1").ExpectText("#tally-feeds", "Added2Already present0Skipped2").
		ExpectText("[data-code=IMPORT_CHARSET_GUESSED]", "windows-1251").ExpectText("[data-code=IMPORT_NOT_A_LINK]", "uploaded")
	webtest.ExpectAbsent(t, report.Body, "⟦")
}

func TestAFileThatCannotBeImportedIsAFieldError(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	for code, content := range map[string]string{
		"IMPORT_EMPTY": "", "IMPORT_UNKNOWN_FORMAT": "\x89PNG\r\n\x1a\n\x00\x00", "IMPORT_TRUNCATED": `[{"href":"https://site.test/"},{"href":"ht`,
	} {
		c.Submit(c.ImportForm(webtest.Upload{Name: "export", Content: content})).Expect(http.StatusBadRequest, "VALIDATION_FAILED").
			ExpectText("#import-file-error [data-code="+code+"]", "HTML, JSON, CSV")
	}
	s.ExpectNothingSpooled()
	s.ExpectRows("SELECT id FROM imports")
}

func TestOneImportTooManyKeepsTheForm(t *testing.T) {
	t.Parallel()
	_, c := webtest.AdaAtWork(t)
	for range imports.MaxActive {
		c.Submit(c.ImportForm(webtest.TwoLinks)).Expect(http.StatusSeeOther, "")
	}
	c.Submit(c.ImportForm(webtest.TwoLinks)).Expect(http.StatusConflict, "IMPORT_TOO_MANY_ACTIVE").
		ExpectCount("#import-form .error-summary", 1).ExpectCount(".import-entries li", imports.MaxActive)
}

func TestALongReportIsPaged(t *testing.T) {
	t.Parallel()
	const notesPerPage = 100
	s, c := webtest.AdaAtWork(t)
	file := "url,title\nhttps://site.test/,Good\n"
	for n := range notesPerPage + 1 {
		file += fmt.Sprintf("javascript:void(%d),Tool %[1]d\n", n)
	}
	c.Submit(c.ImportForm(webtest.Upload{Name: "tools.csv", Content: file})).ExpectRedirect("/imports/1", "")
	s.RunImports()

	first := c.Get("/imports/1").ExpectCount("#entries li", notesPerPage)
	next, _, _ := strings.Cut(first.Find("a[rel=next]").AttrOr("href", ""), "#")
	c.Get(next).ExpectCount("#entries li", 1).ExpectText("#entries li", fmt.Sprint("Tool ", notesPerPage)).ExpectCount("a[rel=next]", 0)
	c.Get("/imports/1?after=999999").ExpectText("#entries", "no more entries")
}
