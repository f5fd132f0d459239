package feeds

import (
	"fmt"
	"testing"
	"time"
)

// An app that syncs between two writes of one poll asks next for what arrived after that.
func TestAnEntryArrivesWhenItIsWritten(t *testing.T) {
	w := newWorld(t)
	w.now = func() time.Time { return start.Add(time.Duration(w.elapsed.Add(int64(time.Second)))) }
	items := make([]item, batchEntries+1)
	for i := range items {
		items[i] = post(fmt.Sprint("tide-", i))
	}
	w.follow(w.ada, w.serve("/tides", rss(items...)))
	expect(t, "the last write is later than the first", w.query(`SELECT max(arrived_at) > min(arrived_at) FROM entries`), "1")
}
