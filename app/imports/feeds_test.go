package imports

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"dogear/db"
)

func opml(outlines ...string) string {
	return "<opml><body>\n" + strings.Join(outlines, "\n") + "\n</body></opml>"
}

func outline(address, title string) string {
	return `<outline type="rss" xmlUrl="` + address + `" text="` + title + `"/>`
}

func (l *library) followed() (lines []string) {
	all, err := l.db.Feeds(l.t.Context(), l.ada)
	succeed(l.t, err)
	for _, feed := range all {
		lines = append(lines, fmt.Sprintf("%s %q in %q", feed.URL, feed.Title, feed.Folder))
		equal(l.t, feed.DueAt, l.now())
	}
	return lines
}

func TestOPMLFromImportToUndoAndBack(t *testing.T) {
	l := newLibrary(t)
	l.bring(opml(outline("https://old.test/", "Mine")))
	file := opml(outline("https://old.test/", "Theirs"), `<outline text="News"><outline text="Local">`, outline("https://a.test/", "A"),
		`</outline></outline>`, outline("https://a.test/", "Again"), outline("exec:fetch", "Script"), outline("", "Lost"),
		outline("https://b.test/", "https://b.test/"))
	want := []string{`https://old.test/ "Mine" in ""`, `https://a.test/ "A" in "News / Local"`, `https://b.test/ "" in ""`}

	job := l.bring(file)
	equal(t, outcome(job), "done: 2 added, 2 present, 2 skipped of 6")
	equal(t, l.report(job), []string{"4 skipped IMPORT_BAD_FEED_ADDRESS scheme", "5 skipped IMPORT_BAD_FEED_ADDRESS missing"})
	equal(t, outcome(l.bring(file)), "done: 0 added, 4 present, 2 skipped of 6")
	equal(t, l.followed(), want)

	equal(t, l.must(l.Undo(t.Context(), l.ada, job.ID)).FeedsLeft, 2)
	equal(t, l.followed(), want[:1])
	equal(t, l.bring(file).FeedsAdded, 2)
	l.must(l.Undo(t.Context(), l.ada, job.ID))
	equal(t, l.followed(), want)
}

func TestFeedsBeyondTheLimitAreSkippedAndManyAreUndone(t *testing.T) {
	l := newLibrary(t)
	const room = 41
	succeed(t, l.db.Write(t.Context(), func(tx *db.Tx) (err error) {
		for i := 0; i < MaxFeeds-room && err == nil; i++ {
			address := fmt.Sprint("https://old.test/", i)
			_, err = tx.InsertFeed(t.Context(), l.ada, db.FeedAddress{URL: address, Key: address}, "", "", "", l.now())
		}
		return err
	}))
	var outlines []string
	for i := range room + 1 {
		outlines = append(outlines, outline(fmt.Sprint("https://new.test/", i), ""))
	}
	job := l.bring(opml(append(outlines, outlines[0])...))
	equal(t, []int{job.Added, job.Present}, []int{room, 1})
	equal(t, l.report(job), []string{fmt.Sprint(room+1, " skipped IMPORT_TOO_MANY_FEEDS")})
	equal(t, l.must(l.Undo(t.Context(), l.ada, job.ID)).FeedsLeft, room)

	local := l.must(l.StartFrom(t.Context(), l.ada, "feeds", strings.NewReader(opml(outlines...))))
	equal(t, l.otherProcess().finished(local).Added, room+1)
}

func TestAnEditedExportLosesOnlyWhatIsWrong(t *testing.T) {
	l := newLibrary(t)
	job := l.bring(`{"version": 1, "collections": [], "links": [], "feeds": [{"url": 3},
		{"url": "https://a.test/", "hidden_words": ["` + strings.Repeat("x", 999) + `"]}]}`)
	equal(t, l.report(job), []string{"1 skipped IMPORT_ENTRY_UNREADABLE wrong_type", "2 shortened IMPORT_HIDDEN_WORDS_DROPPED"})
	equal(t, l.followed(), []string{`https://a.test/ "" in ""`})
}

func TestOPMLSamplesBecomeSubscriptions(t *testing.T) {
	dir := os.Getenv("DOGEAR_SAMPLES")
	if dir == "" {
		t.Skip("DOGEAR_SAMPLES is not set")
	}
	index, err := os.ReadFile(filepath.Join(dir, "expected.json"))
	succeed(t, err)
	var samples []struct {
		Path, Set string
		Expected  struct {
			Outlines int `json:"feed_outline_count"`
			Distinct int `json:"distinct_feed_urls"`
		}
	}
	succeed(t, json.Unmarshal(index, &samples))
	for _, s := range samples {
		if s.Set != "opml" {
			continue
		}
		t.Run(filepath.Base(s.Path), func(t *testing.T) {
			content, err := os.ReadFile(filepath.Join(dir, s.Path))
			succeed(t, err)
			l := newLibrary(t)
			job := l.bring(string(content))
			// The index counts spellings, but "http://host" and "http://host/" are one address.
			distinct := s.Expected.Distinct
			for _, bare := range regexp.MustCompile(`(xmlUrl="https?://[^/"]+)"`).FindAllStringSubmatch(string(content), -1) {
				distinct -= strings.Count(string(content), bare[1]+`/"`)
			}
			equal(t, []int{job.Total, job.Skipped, job.Added, len(l.followed())}, []int{s.Expected.Outlines, 0, distinct, distinct})
			equal(t, l.bring(string(content)).Added, 0)
		})
	}
}
