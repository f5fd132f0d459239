package imports

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/db"
)

func (l *library) descriptionOf(collection string) string {
	l.t.Helper()
	all, err := l.db.Collections(l.t.Context(), l.ada)
	succeed(l.t, err)
	for _, c := range all {
		if c.Name == collection {
			return c.Description
		}
	}
	return "no such collection"
}

func TestKarakeepsListsAreCollectionsAndItsNotesAreNamed(t *testing.T) {
	l := newLibrary(t)
	job := l.bring(`{"bookmarks":[{"lists":["b","a"],"content":{"type":"link","url":"https://a.test/"}},{"content":{"type":"text","text":"Rope"}}],
		"lists":[{"id":"a","name":"Sea","type":"manual"},{"id":"b","name":"Boats","description":"Afloat","type":"manual","parentId":"a"},
		{"id":"c","name":"Recent","type":"smart"}]}`)
	equal(t, outcome(job), "done: 1 added, 0 present, 1 skipped of 2")
	equal(t, l.report(job), []string{"2 skipped IMPORT_NOT_A_LINK note", "0 skipped IMPORT_NOT_A_LINK search"})
	equal(t, l.collectionsOf("https://a.test/"), []string{"Sea", "Sea / Boats"})
	equal(t, []string{l.descriptionOf("Sea / Boats"), l.descriptionOf("Recent")}, []string{"Afloat", "no such collection"})
}

func TestAFolderKeepsItsDescription(t *testing.T) {
	l := newLibrary(t)
	l.bring(netscape("<DT><H3>Sea</H3>\n<DD>Afloat\n<DL><p>", anchor("https://a.test/", "", ""), "</DL><p>"))
	equal(t, l.descriptionOf("Sea"), "Afloat")
}

func TestAuthorAndDateOfPublicationArrive(t *testing.T) {
	l := newLibrary(t)
	job := l.bring(`[{"url":"https://a.test/","author":"Ann","published":"1851-10-18"},
		{"url":"https://b.test/","author":"` + strings.Repeat("a", 2000) + `","published":"2999-01-01"}]`)
	a := l.link("https://a.test/")
	equal(t, []any{a.Author, a.PublishedAt.Format(time.DateOnly), a.FetchState}, []any{"Ann", "1851-10-18", links.Pending})
	equal(t, l.report(job), []string{"2 shortened IMPORT_TEXT_SHORTENED author", "2 remark IMPORT_UNLIKELY_DATE published"})
	equal(t, l.link("https://b.test/").PublishedAt.IsZero(), true)
}

func TestAFeedsTeaserStandsInUntilThePageIsFetched(t *testing.T) {
	l := newLibrary(t)
	const item = `{"alternate":[{"href":"%s"}],"summary":{"content":"<p>%s"}}`
	l.bring(fmt.Sprintf(`{"items":[`+item+`,`+item+`]}`, "https://a.test/", "Read on…", "https://b.test/", strings.Repeat("Tide. ", 200)))
	teaser := l.link("https://a.test/")
	equal(t, []any{teaser.FetchState, teaser.Excerpt, l.link("https://b.test/").FetchState}, []any{links.Pending, "Read on…", links.Fetched})
}

func TestAnArticleThatIsDroppedWholeIsReported(t *testing.T) {
	l := newLibrary(t)
	job := l.bring(`[{"url":"https://a.test/","content":"<p></p>"},{"url":"https://b.test/","content":"` + strings.Repeat("<div>", 5000) + `Deep"},
		{"url":"https://c.test/","content":"<script>document.write('An article that only a script would have shown')</script>"}]`)
	equal(t, l.report(job), []string{"2 remark IMPORT_ARTICLE_DROPPED", "3 remark IMPORT_ARTICLE_DROPPED"})
}

// leftByAnEarlierRelease stops a job after its first batch, as if readers that missed some entries had begun it.
func (l *library) leftByAnEarlierRelease(missed int) Import {
	ctx, stop := context.WithCancel(l.t.Context())
	defer stop()
	job, err := l.midway(ctx, l.queue(twoBatches()), stop)
	wantError(l.t, err, context.Canceled)
	job = l.must(l.Get(l.t.Context(), l.ada, job.ID))
	job.Recount, job.Total, job.RecordsDone = true, job.Total-missed, job.RecordsDone+missed
	succeed(l.t, l.db.Write(l.t.Context(), func(tx *db.Tx) error { return tx.UpdateImport(l.t.Context(), job) }))
	return job
}

func TestAnEarlierReleasesImportGoesOnIfItsFileReadsTheSame(t *testing.T) {
	l := newLibrary(t)
	l.wantTwoBatches(l.finished(l.leftByAnEarlierRelease(0)))
}

func TestAnEarlierReleasesImportStartsOverIfItsPositionHasShifted(t *testing.T) {
	l := newLibrary(t)
	job := l.finished(l.leftByAnEarlierRelease(3))
	equal(t, []any{job.State, job.Added, l.count(links.All), job.Skipped, job.Handled(), job.NoteCount}, []any{Done, batchRecords + 10, job.Added, 2, job.Total, 3})
	equal(t, l.report(job)[0], "0 file IMPORT_STARTED_OVER")
	equal(t, l.must(l.Undo(t.Context(), l.ada, job.ID)).Trashed, batchRecords+10)
}
