package imports

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/app/search"
	"dogear/db"
)

const quay = "https://site.test/quay"

type annotation struct {
	Quote     string `json:"quote"`
	Text      string `json:"text"`
	CreatedAt string `json:"created_at,omitempty"`
}

// wallabag writes an entry for the quay with each list of annotations.
func wallabag(t *testing.T, entries ...[]annotation) string {
	var written []string
	for _, annotations := range entries {
		list, err := json.Marshal(annotations)
		succeed(t, err)
		written = append(written, `{"url":"`+quay+`","title":"Theirs","created_at":"2020-01-01T00:00:00Z","annotations":`+string(list)+`}`)
	}
	return "[" + strings.Join(written, ",") + "]"
}

func (l *library) highlights() []db.Highlight {
	found, err := l.db.Highlights(l.t.Context(), l.ada, l.link(quay).ID)
	succeed(l.t, err)
	return found
}

func (l *library) marked() (lines []string) {
	for _, h := range l.highlights() {
		lines = append(lines, fmt.Sprint(h.Text, "|", h.Note, "|", h.CreatedAt.Format(time.DateOnly)))
	}
	return lines
}

func (l *library) finds(words string) bool {
	page, err := search.New(l.db).Find(l.t.Context(), l.ada, search.Request{Text: words})
	succeed(l.t, err)
	return len(page.Links) > 0
}

func TestHighlightsArriveBeforeTheArticleAndOnlyOnce(t *testing.T) {
	l := newLibrary(t)
	file := wallabag(t,
		[]annotation{{"Slack water", "Ask the harbourmaster", "2021-02-03T04:05:06Z"}, {Quote: "Nets"}, {Quote: "Nets"}, {Text: "On it all"}},
		[]annotation{{Quote: "Nets"}, {"Gulls", "", "2999-01-01T00:00:00Z"}})
	want := []string{"Slack water|Ask the harbourmaster|2021-02-03", "Nets||2020-01-01", "Gulls||2020-01-01"}

	job := l.bring(file)
	equal(t, l.marked(), want)
	equal(t, []int{job.HighlightsAdded, job.HighlightsGained}, []int{3, 0})
	equal(t, l.report(job), []string{"2 remark IMPORT_UNLIKELY_DATE highlight"})
	equal(t, []string{l.link(quay).Notes, l.link(quay).FetchState}, []string{"On it all", links.Pending})
	equal(t, []bool{l.finds("harbourmaster"), l.finds("gulls")}, []bool{true, true})

	again := l.bring(file)
	equal(t, l.marked(), want)
	equal(t, []int{again.HighlightsAdded, again.NoteCount}, []int{0, 0})

	l.must(l.Undo(t.Context(), l.ada, job.ID))
	equal(t, l.finds("harbourmaster"), false)
	equal(t, l.bring(file).HighlightsAdded, 3)
	equal(t, l.marked(), want)
}

func TestASavedLinkGainsHighlightsUntilTheImportIsUndone(t *testing.T) {
	l := newLibrary(t)
	l.bring(wallabag(t, []annotation{{Quote: "Own"}}))
	before := l.link(quay)
	annotations := []annotation{{Quote: "Own"}, {Quote: "Edited", Text: "Theirs"}}
	for i := range 40 {
		annotations = append(annotations, annotation{Quote: fmt.Sprint("Gulls ", i)})
	}
	job := l.bring(wallabag(t, annotations))
	equal(t, outcome(job), "done: 0 added, 1 present, 0 skipped of 1")
	equal(t, []int{job.HighlightsAdded, job.HighlightsGained}, []int{41, 41})
	equal(t, l.link(quay), before)
	equal(t, l.finds("gulls"), true)

	edited := l.highlights()[1]
	edited.Note, edited.Version = "Mine", 2
	succeed(t, l.db.Write(t.Context(), func(tx *db.Tx) error { return tx.UpdateHighlight(t.Context(), edited) }))
	equal(t, l.bring(wallabag(t, annotations)).HighlightsAdded, 0)

	equal(t, l.must(l.Undo(t.Context(), l.ada, job.ID)).HighlightsRemoved, 40)
	equal(t, l.marked(), []string{"Own||2020-01-01", "Edited|Mine|2020-01-01"})
	equal(t, l.link(quay), before)
	equal(t, l.finds("gulls"), false)
}

func TestALinkInTheTrashGainsNothing(t *testing.T) {
	l := newLibrary(t)
	l.bring(quay)
	_, err := l.links.Trash(t.Context(), l.ada, l.link(quay).ID)
	succeed(t, err)
	equal(t, l.report(l.bring(wallabag(t, []annotation{{Quote: "Gulls"}}))), []string{"1 remark IMPORT_LINK_IN_TRASH"})
	equal(t, l.marked(), nil)
}

func TestHighlightsPastALimitAreReported(t *testing.T) {
	long := strings.Repeat("é", db.MaxHighlightLength+1)
	annotations := []annotation{{Quote: long, Text: strings.Repeat("n", db.MaxHighlightNote+1)}}
	for i := range db.MaxHighlightsOfLink {
		annotations = append(annotations, annotation{Quote: fmt.Sprint(i)})
	}
	for name, earlier := range map[string]string{"a new link": "https://site.test/other", "a saved link": quay} {
		t.Run(name, func(t *testing.T) {
			l := newLibrary(t)
			l.bring(earlier)
			job := l.bring(wallabag(t, annotations))
			equal(t, l.report(job), []string{
				"1 shortened IMPORT_TEXT_SHORTENED highlight", "1 shortened IMPORT_TEXT_SHORTENED highlight_note", "1 shortened IMPORT_TOO_MANY_HIGHLIGHTS",
			})
			equal(t, []int{job.HighlightsAdded, len(l.highlights())}, []int{db.MaxHighlightsOfLink, db.MaxHighlightsOfLink})
			equal(t, strings.HasPrefix(long, l.highlights()[0].Text), true)
			equal(t, l.report(l.bring(wallabag(t, []annotation{{Quote: "One more"}}))), []string{"1 shortened IMPORT_TOO_MANY_HIGHLIGHTS"})
		})
	}
}

func TestProgressArrivesForANewLinkOnly(t *testing.T) {
	l := newLibrary(t)
	for _, percent := range []string{"40", "90"} {
		l.bring(`[{"url":"` + quay + `","readingProgress":` + percent + `}]`)
		equal(t, l.link(quay).Progress, 0.4)
	}
}

func TestAnEditedExportIsHeldToTheLimitsOfHighlights(t *testing.T) {
	l := newLibrary(t)
	far := strings.Repeat("x", db.MaxHighlightContext)
	l.bring(`{"version":1,"links":[{"url":"` + quay + `","fetch_state":"pending","progress":7,"page":{"supplied_at":"2020-01-01T00:00:00Z"},
		"highlights":[{"text":"Ne\u0000ts","before":"cut` + far + `","after":"` + far + `\u0000cut"}]}]}`)
	got, link := l.highlights()[0], l.link(quay)
	equal(t, []string{got.Before, got.Text, got.After}, []string{far, "Nets", far})
	if link.Progress != 1 || !link.SuppliedAt.IsZero() || link.FetchState != links.Pending {
		t.Errorf("got %+v", link)
	}
}
