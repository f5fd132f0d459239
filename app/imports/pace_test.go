package imports

import (
	"fmt"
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
