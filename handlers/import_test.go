package handlers

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"dogear/app/imports"
)

func TestImportFromTheFormToItsUndoing(t *testing.T) {
	t.Parallel()
	s, c := adaAtWork(t)
	c.get("/links").expectCount(`.empty a[href="/import"]`, 1)
	c.get("/settings").expectCount(`main a[href="/import"], main a[href="/export"]`, 2)
	s.adasLink("old")
	file := upload{`C:\\saved\\<b>mine.csv`, "url,title,tags\nhttps://site.test/old,Old,\njavascript:void(0),<i>Tool,\n" +
		"https://site.test/new,New," + strings.Repeat("x", 300) + "\n"}

	waiting := c.follow(c.submit(c.importForm(file)).expectRedirect("/imports/1", ""))
	waiting.expectCount(`progress[value="0"][max="3"]`, 1).expectCount("#import[hx-trigger]", 1).expectCount(`a[href="/imports/1"]`, 1)
	if name := waiting.find("h1").Text(); name != "<b>mine.csv" {
		t.Errorf("the file is called %q", name)
	}

	s.runImports()
	c.as(asHtmx).get("/imports/1").expectCount("header.site, [hx-trigger], progress", 0).expectText("#import h2", "Import finished")
	report := c.get("/imports/1").expectText(".tally", "Added1Already present1Skipped1").expectCount("#entries li", 2)
	skipped, shortened := "#entries li:has([data-code=IMPORT_BAD_ADDRESS])", "#entries li:has([data-code=IMPORT_TEXT_SHORTENED])"
	report.expectText(skipped, "<i>Tool").expectText(skipped, "Entry 2").expectText(skipped, "Line 3").expectText(shortened, "Entry 3")
	expectAbsent(t, waiting.body+report.body+c.get("/import").expectText(".import-entries", "1 link added").body, "⟦")

	c.arrive(c.submit(report.form("/imports/1/undo"))).expectText("#notices", "1 link was moved").expectCount(`form[action$="/undo"]`, 0)
	c.get("/trash").expectCount(".row", 1).expectText(".row", "New")
}

func TestTheReportOfAnOPMLFileSpeaksOfFeeds(t *testing.T) {
	t.Parallel()
	s, c := adaAtWork(t)
	c.submit(c.importForm(upload{"feeds.opml", `<opml><body><outline xmlUrl="https://site.test/feed"/><outline xmlUrl="exec:x"/></body></opml>`}))
	s.runImports()
	report := c.get("/imports/1").expectText(".tally", "Added1Already present0Skipped1").expectText("#undo-hint", "unsubscribes").
		expectCount(`#import a.primary[href="/feeds"]`, 1).expectCount(`#import a[href^="/links"]`, 0).
		expectText("[data-code=IMPORT_BAD_FEED_ADDRESS]", "exec:")
	expectAbsent(t, report.body+c.get("/import").expectText(".import-entries", "1 feed added").body, "⟦")
	c.arrive(c.submit(report.form("/imports/1/undo"))).expectText("#notices", "no longer follow 1 feed").expectCount(`#import a[href="/trash"]`, 0)
}

func TestAFileThatCannotBeImportedIsAFieldError(t *testing.T) {
	t.Parallel()
	s, c := adaAtWork(t)
	for code, content := range map[string]string{
		"IMPORT_EMPTY": "", "IMPORT_UNKNOWN_FORMAT": "\x89PNG\r\n\x1a\n\x00\x00", "IMPORT_TRUNCATED": `[{"href":"https://site.test/"},{"href":"ht`,
	} {
		c.submit(c.importForm(upload{"export", content})).expect(http.StatusBadRequest, "VALIDATION_FAILED").
			expectText("#import-file-error [data-code="+code+"]", "HTML, JSON, CSV")
	}
	s.expectNothingSpooled()
	s.expectRows("SELECT id FROM imports")
}

func TestOneImportTooManyKeepsTheForm(t *testing.T) {
	t.Parallel()
	_, c := adaAtWork(t)
	for range imports.MaxActive {
		c.submit(c.importForm(twoLinks)).expect(http.StatusSeeOther, "")
	}
	c.submit(c.importForm(twoLinks)).expect(http.StatusConflict, "IMPORT_TOO_MANY_ACTIVE").
		expectCount("#import-form .error-summary", 1).expectCount(".import-entries li", imports.MaxActive)
}

func TestALongReportIsPaged(t *testing.T) {
	t.Parallel()
	s, c := adaAtWork(t)
	file := "url,title\nhttps://site.test/,Good\n"
	for n := range notesPerPage + 1 {
		file += fmt.Sprintf("javascript:void(%d),Tool %[1]d\n", n)
	}
	c.submit(c.importForm(upload{"tools.csv", file})).expectRedirect("/imports/1", "")
	s.runImports()

	first := c.get("/imports/1").expectCount("#entries li", notesPerPage)
	next, _, _ := strings.Cut(first.find("a[rel=next]").AttrOr("href", ""), "#")
	c.get(next).expectCount("#entries li", 1).expectText("#entries li", fmt.Sprint("Tool ", notesPerPage)).expectCount("a[rel=next]", 0)
	c.get("/imports/1?after=999999").expectText("#entries", "no more entries")
}
