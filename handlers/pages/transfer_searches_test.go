package pages_test

import (
	"testing"

	"dogear/handlers/internal/webtest"
)

func TestTheImportReportSaysThatARuleWasAdded(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	c.Submit(c.ImportForm(webtest.Upload{Name: "mine.json", Content: `{"searches": [{"name": "Coast", "q": "tide", "archive": true}], "version": 1}`}))
	s.RunImports()
	report := c.Get("/imports/1").ExpectText("#tally-searches", "saved searches or rules").ExpectText(".tally-heading", "Links").
		ExpectText("#entries h3", "Coast").ExpectText("[data-code=IMPORT_SEARCH_ADDED]", "acts on each new link that matches “tide”")
	webtest.ExpectAbsent(t, report.Body, "⟦")
}

func TestAStrayValueAmongFeedsOrCollectionsIsNotTakenForALink(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	c.Submit(c.ImportForm(webtest.Upload{Name: "mine.json", Content: `{"collections": [7], "feeds": [7], "links": [], "version": 1}`}))
	s.RunImports()
	report := c.Get("/imports/1").ExpectText("#entries", "An item of “collections”").ExpectText("#entries", "An item of “feeds”")
	webtest.ExpectAbsent(t, report.Body, "stands for a link")
}

func TestExportSaysThatStarredEntriesAreLeftOut(t *testing.T) {
	t.Parallel()
	_, c := webtest.AdaAtWork(t)
	c.Get("/export").ExpectText("#no-entries", "starred").ExpectText("#no-entries", "Read later")
}
