package imports

import (
	"database/sql"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dogear/app/links"
)

func TestAnImportGivesWayToOtherWritesAndHoldsBackItsFetches(t *testing.T) {
	l := newLibrary(t)
	due := func() int {
		jobs, err := l.db.DueFetchJobs(t.Context(), l.now(), 10)
		succeed(t, err)
		return len(jobs)
	}
	lines := make([]string, batchRecords+2*briefRecords)
	for i := range lines {
		lines[i] = anchor(fmt.Sprint("https://site.test/", i), "", "")
	}
	job := l.queue(netscape(lines...))
	var steps []int
	l.must(l.Complete(t.Context(), l.ada, job.ID, func(job Import) {
		if job.Handled() == 0 {
			return
		}
		steps = append(steps, job.Handled())
		_, err := l.links.Save(t.Context(), l.grace, links.Input{URL: fmt.Sprint("https://by-hand.test/", len(steps))})
		succeed(t, err)
		equal(t, due(), 1)
	}))
	equal(t, steps, []int{batchRecords, batchRecords + briefRecords, len(lines)})
	equal(t, due(), 2)
}

func TestLongTextsAreStoredAFewAtATimeWhileOthersWrite(t *testing.T) {
	batch := make([]record, 10)
	for i := range batch {
		batch[i].title = strings.Repeat("a", briefWeight/4)
	}
	part, rest := cutBrief(batch)
	equal(t, []int{len(part), len(rest)}, []int{4, 6})
}

func TestAnImportKeepsTheSearchIndexInFewSegments(t *testing.T) {
	l := newLibrary(t)
	file, err := sql.Open("sqlite", filepath.Join(l.dir, "dogear.db"))
	succeed(t, err)
	defer func() { succeed(t, file.Close()) }()
	segments := func() (count int) {
		succeed(t, file.QueryRow(`SELECT count(DISTINCT segid) FROM link_search_idx`).Scan(&count))
		return count
	}
	// So small a buffer makes a segment of every few links, as the usual one does of a large file's.
	_, err = file.Exec(`INSERT INTO link_search (link_search, rank) VALUES ('hashsize', 2000)`)
	succeed(t, err)
	lines := make([]string, 4*batchRecords)
	for i := range lines {
		lines[i] = anchor(fmt.Sprint("https://site.test/", i), "", "")
	}
	var counts []int
	l.must(l.Complete(t.Context(), l.ada, l.queue(netscape(lines...)).ID, func(Import) { counts = append(counts, segments()) }))
	if last := segments(); slices.Max(counts) > 120 || last > 3 {
		t.Errorf("the index had %v segments, and %d at the end", counts, last)
	}
}
