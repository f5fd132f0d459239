//go:build unix

package trust

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/url"
	"sync"
	"testing"
	"time"
)

// operation is one job on a library, and the state in which it must leave that.
type operation struct {
	name, path string
	fields     url.Values
	// touches is the statement that reaches each record.
	touches, leaves string
}

// libraryState is in shares of all the links or entries that there were: 1.0 is every one.
const libraryState = `SELECT format('read %%.1f, trashed %%.1f, kept %%.1f, tags %%s, copies %%s, entries read %%.1f',
	total(read) / %[1]d, total(trash_mark IS NOT NULL) / %[1]d, total(1) / %[1]d,
	(SELECT group_concat(name || '=' || (link_count * 1.0 / %[1]d), ' ' ORDER BY name) FROM tags),
	group_concat(DISTINCT replace(tags, char(10), '+')), (SELECT total(read) / %[1]d FROM entries))
	|| iif(total(read) %% %[1]d OR count(trash_mark) %% %[1]d OR count(*) %% %[1]d OR (SELECT total(read) %% %[1]d FROM entries), ', not all', '') FROM links`

func operations() []operation {
	const links, entries = "UPDATE ON links", "UPDATE ON entries"
	everything := func(change string) url.Values {
		return url.Values{"scope": {"all"}, "view": {"all"}, "change": {change}, "tags": {"salt"}, "drawn": {fmt.Sprint(time.Now().Add(time.Hour).UnixMilli())}}
	}
	state := func(read, trashed int, tags, copies string, entriesRead int) string {
		return fmt.Sprintf("read %d.0, trashed %d.0, kept 1.0, tags %s, copies %s, entries read %d.0", read, trashed, tags, copies, entriesRead)
	}
	return []operation{
		{"mark as read", "/links/bulk", everything("read"), links, state(1, 0, "sea=1.0", "sea", 0)},
		{"undo that", "/changes/undo", nil, links, state(0, 0, "sea=1.0", "sea", 0)},
		{"add a tag", "/links/bulk", everything("tag"), links, state(0, 0, "salt=1.0 sea=1.0", "sea+salt", 0)},
		{"rename a tag", "/tags/1/edit", url.Values{"name": {"tide"}}, links, state(0, 0, "salt=1.0 tide=1.0", "tide+salt", 0)},
		{"merge tags", "/tags/1/merge", url.Values{"into": {"salt"}}, links, state(0, 0, "salt=1.0", "salt", 0)},
		{"delete a tag", "/tags/2/delete", nil, links, state(0, 0, "", "", 0)},
		{"mark all read", "/news/read", url.Values{"through": {"1000000"}}, entries, state(0, 0, "", "", 1)},
		{"undo that", "/changes/undo", nil, entries, state(0, 0, "", "", 0)},
		{"trash", "/links/bulk", everything("trash"), links, state(0, 1, "", "", 0)},
		{"undo that", "/changes/undo", nil, links, state(0, 0, "", "", 0)},
		{"undo the import", "/imports/1/undo", nil, links, state(0, 1, "", "", 0)},
		{
			"empty the trash", "/trash/empty", url.Values{"mark": {"1000000"}}, "DELETE ON links",
			"read 0.0, trashed 0.0, kept 0.0, tags , copies , entries read 0.0",
		},
	}
}

// largeLibrary is a server, not yet started, whose account has imported links and has as many entries.
func largeLibrary(t *testing.T, size int) *server {
	s := newServer(t, binary)
	s.run(t, "url,title,tags\n"+repeat(size, "https://site.test/%[1]d,Harbour %[1]d,sea\n"), "import", "--user", email, "-")
	s.query(t, `DELETE FROM fetch_jobs`)
	s.query(t, `INSERT INTO feeds (user_id, url, url_key, host, created_at) SELECT 1, url, url_key, 'site.test', 0 FROM links WHERE id % 500 = 0`)
	s.query(t, `INSERT INTO entries (user_id, feed_id, published_at, arrived_at, guid, url, url_key, title)
		SELECT 1, (id + 499) / 500, saved_at, saved_at, id, url, url_key, title FROM links`)
	return s
}

// killDuring sends a form, and kills the server a few times while its job is under way. The job
// cannot get past its last record before that, however quick the machine.
func (s *server) killDuring(t *testing.T, op operation, size int, random *rand.Rand) {
	s.query(t, fmt.Sprintf(`CREATE TRIGGER endless BEFORE %s WHEN old.id = %d BEGIN
		SELECT count(*) FROM (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n); END`, op.touches, size))
	var sending sync.WaitGroup
	form := "csrf=" + url.QueryEscape(s.formToken(t, "/settings/preferences")) + "&" + op.fields.Encode()
	sending.Go(func() {
		got, err := s.send("POST", op.path, form, http.Header{"Accept": {"text/html"}, "Content-Type": {"application/x-www-form-urlencoded"}})
		if err == nil && (got.status != http.StatusSeeOther || got.code != "") {
			t.Errorf("%s: %d %s", op.name, got.status, got.code)
		}
	})
	eventually(t, op.name+" has begun", func() bool {
		return t.Failed() || s.query(t, `SELECT count(*) FROM jobs WHERE subject OR user_id`) != "0"
	})
	s.kill(t)
	sending.Wait()
	for range sized(0, 2) {
		s.start(t)
		time.Sleep(time.Duration(random.Int64N(int64(100 * time.Millisecond))))
		s.kill(t)
	}
	s.query(t, `DROP TRIGGER endless`)
	s.start(t)
}

func TestKillsDuringJobsLeaveThemFinished(t *testing.T) {
	t.Parallel()
	size, random := sized(1500, 10_000), rand.New(rand.NewPCG(1, 0))
	s := largeLibrary(t, size)
	s.start(t)
	s.signIn(t)
	for _, op := range operations() {
		s.killDuring(t, op, size, random)
		// The owner's first request waits for the rest.
		s.api(t, "GET", "/tags", "").want(t, 200, "")
		if got := s.query(t, fmt.Sprintf(libraryState, size)); got != op.leaves {
			t.Fatalf("%s leaves %q, want %q", op.name, got, op.leaves)
		}
	}
	s.wantSoundAtRest(t)
}

func TestKillsDuringAnErasureLeaveNothing(t *testing.T) {
	t.Parallel()
	size := sized(1500, 10_000)
	s := largeLibrary(t, size)
	s.run(t, password, "user", "add", "heir@example.com")
	s.query(t, `UPDATE users SET admin = 1`)
	s.want(t, `SELECT count(*) > 0 FROM link_search_data WHERE instr(block, CAST('harbour' AS BLOB))`, "1")
	s.start(t)
	s.signIn(t)
	deletion := operation{name: "delete the account", path: "/settings/delete", fields: url.Values{"current_password": {password}}, touches: "DELETE ON entries"}
	s.killDuring(t, deletion, size, rand.New(rand.NewPCG(2, 0)))
	s.api(t, "GET", "/links", "").want(t, 401, "")
	s.wantSoundAtRest(t)
	s.want(t, `SELECT (SELECT group_concat(email) FROM users) || ' ' || count(*) || ' ' || (SELECT count(*) FROM entries) FROM links`, "heir@example.com 0 0")
	s.want(t, `SELECT count(*) FROM link_search_data WHERE instr(block, CAST('harbour' AS BLOB))`, "0")
}

func (s *server) wantSoundAtRest(t *testing.T) {
	t.Helper()
	eventually(t, "every job has ended", func() bool { return s.query(t, `SELECT count(*) FROM jobs`) == "0" })
	s.stop(t)
	s.wantSound(t)
}
