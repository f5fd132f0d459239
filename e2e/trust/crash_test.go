//go:build unix

package trust

import (
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

const (
	// The kills are spread over several libraries, so that each stays quick to check.
	libraries, killsEach = 5, 10
	crashWriters         = 3
	linksPerImport       = 2000
	feedCount            = 4
	entriesPerRound      = 40

	importsUnderWay = `SELECT count(*) FROM imports WHERE finished_at IS NULL`
)

func TestKillsLoseNothing(t *testing.T) {
	t.Parallel()
	var kills, inImport, inPoll int
	for seed := range uint64(sized(1, libraries)) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			c := newCrashes(t)
			random := rand.New(rand.NewPCG(seed, 0))
			for round := range killsEach {
				c.workAndKill(t, round, time.Duration(random.Int64N(int64(120*time.Millisecond))))
				kills++
				// After these, the server is the first to open the files, and meets the dead one's lease.
				if round%5 == 4 {
					continue
				}
				c.wantSound(t)
				inImport += min(1, c.number(t, importsUnderWay+` AND records_done > 0`))
				inPoll += min(1, c.number(t, `SELECT count(*) FROM feeds WHERE due_at = 1`))
				c.letTimePass(t)
			}
			c.wantAllDone(t)
		})
	}
	t.Logf("%d kills; at least %d left an import half done, and %d a poll", kills, inImport, inPoll)
	if kills == libraries*killsEach && (inImport == 0 || inPoll == 0) {
		t.Error("the kills missed the jobs")
	}
}

// crashes is a library, and what its server has promised so far.
type crashes struct {
	*server
	origin    string
	published atomic.Int64
	imports   int

	mutex sync.Mutex
	// saved has each acknowledged link, with its notes if the edit was acknowledged too.
	saved map[string]string
}

func newCrashes(t *testing.T) *crashes {
	c := &crashes{saved: map[string]string{}}
	c.published.Store(entriesPerRound)
	c.origin = startOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		if feed := r.FormValue("feed"); feed != "" {
			_, _ = io.WriteString(w, rss(repeat(int(c.published.Load()),
				`<item><title>Tide %[1]d</title><link>http://`+r.Host+`/`+feed+`/%[1]d</link><description>High water</description></item>`)))
			return
		}
		serveArticle(w, r)
	})
	c.server = newServer(t, binary)
	c.run(t, `<opml version="2.0"><body>`+repeat(feedCount, `<outline xmlUrl="`+c.origin+`/?feed=%d"/>`)+`</body></opml>`, "import", "--user", email, "-")
	return c
}

func (c *crashes) number(t *testing.T, statement string) int {
	t.Helper()
	number, err := strconv.Atoi(c.query(t, statement))
	succeed(t, err)
	return number
}

// letTimePass ends the import's lease and makes the feeds due, with new entries.
func (c *crashes) letTimePass(t *testing.T) {
	c.query(t, `UPDATE imports SET lease_until = 0`)
	c.query(t, `UPDATE feeds SET due_at = 1`)
	c.published.Add(entriesPerRound)
}

func (c *crashes) workAndKill(t *testing.T, round int, delay time.Duration) {
	c.start(t)
	if round == 0 {
		c.signIn(t)
	}
	if c.number(t, importsUnderWay) == 0 {
		c.imports++
		c.upload(t, bookmarks(fmt.Sprint(c.origin, "/imported/", c.imports), linksPerImport)).want(t, 303, "")
	}
	var writers sync.WaitGroup
	var acknowledged atomic.Int64
	defer writers.Wait()
	defer c.kill(t)
	for writer := range crashWriters {
		writers.Go(func() { c.writeUntilCutOff(t, fmt.Sprintf("%s/saved/%d/%d/", c.origin, round, writer), &acknowledged) })
	}
	// Counting, and not the clock, makes sure that a slow machine is killed at work too.
	eventually(t, "writes are acknowledged", func() bool { return t.Failed() || acknowledged.Load() > int64(round%3*crashWriters*2) })
	time.Sleep(delay)
}

func (c *crashes) writeUntilCutOff(t *testing.T, prefix string, acknowledged *atomic.Int64) {
	write := func(method, path, body, address, notes string) (answer, bool) {
		got, err := c.try(method, path, body)
		if err != nil {
			return got, false
		}
		if got.status >= 300 {
			t.Errorf("%s %s: %v", method, path, got)
			return got, false
		}
		c.mutex.Lock()
		defer c.mutex.Unlock()
		c.saved[address] = notes
		acknowledged.Add(1)
		return got, true
	}
	for i, alive := 0, true; alive; i++ {
		address, notes := fmt.Sprint(prefix, i), fmt.Sprint("note ", i)
		var got answer
		if got, alive = write("POST", "/links", withURL(address), address, ""); alive {
			_, alive = write("PATCH", fmt.Sprint("/links/", got.link(t).ID), fmt.Sprintf(`{"notes": %q}`, notes), address, notes)
		}
	}
}

// wantAllDone starts the server once more, and gives it no help.
func (c *crashes) wantAllDone(t *testing.T) {
	c.start(t)
	eventually(t, "the imports, polls and fetches have ended", func() bool {
		return c.number(t, importsUnderWay) == 0 &&
			c.number(t, `SELECT count(*) FROM feeds WHERE due_at = 1`) == 0 &&
			c.number(t, `SELECT count(*) FROM links WHERE url LIKE '%/saved/%' AND fetch_state <> 'fetched'`) == 0
	})
	c.stop(t)
	c.wantSound(t)
	c.want(t, fmt.Sprintf(`SELECT count(*) FROM imports WHERE state = 'done' AND (added, present, skipped) = (%d, 0, 0)`, linksPerImport), fmt.Sprint(c.imports))
	c.want(t, `SELECT count(*) FROM links WHERE url LIKE '%/imported/%'`, fmt.Sprint(c.imports*linksPerImport))
	entries := feedCount * c.published.Load()
	c.want(t, `SELECT count(*) || ' ' || count(DISTINCT url) FROM entries`, fmt.Sprint(entries, entries))

	var stored map[string]string
	succeed(t, json.Unmarshal([]byte(c.query(t, `SELECT json_group_object(url, notes) FROM links WHERE url LIKE '%/saved/%'`)), &stored))
	for address, notes := range c.saved {
		if got, there := stored[address]; !there || notes != "" && got != notes {
			t.Errorf("%s was acknowledged with notes %q; there: %t, notes %q", address, notes, there, got)
		}
	}
	t.Logf("%d links saved, %d imports, %d entries", len(c.saved), c.imports, entries)
}
