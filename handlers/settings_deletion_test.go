package handlers

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"dogear/app/accounts"
	"dogear/app/bulk"
	"dogear/app/collections"
	"dogear/app/drafts"
	"dogear/app/imports"
	"dogear/app/news"
)

// Tables that hold nothing of an account: bookkeeping, and those that are empty at every commit.
var (
	impersonalTables = []string{
		"goose_db_version", "sqlite_sequence", "secrets",
		"link_search_config", "link_search_data", "entry_search_config", "entry_search_data",
	}
	transientTables = []string{"adding_in_bulk", "stale_links", "stale_entries"}
)

func (s *testServer) startImport(email, word string, count int) imports.Import {
	var file strings.Builder
	file.WriteString("url,title,tags\nmailto:a@site.test,Skipped,\n")
	for n := range count {
		fmt.Fprintf(&file, "https://site.test/%s/%d,%[1]s number %d,tag%d\n", word, n, n%50)
	}
	job, err := s.Imports.StartFrom(s.t.Context(), s.user(email).ID, word+".csv", strings.NewReader(file.String()))
	check(s.t, err)
	return job
}

func (s *testServer) exec(statement string, args ...any) {
	s.t.Helper()
	_, err := s.database().Exec(statement, args...)
	check(s.t, err)
}

// fillEveryTable gives the trial's owner something in each, and leaves an import waiting.
func fillEveryTable(t *trial) {
	ctx, id := t.t.Context(), t.ownerID()
	link := saveLink(t)
	check(t.t, t.Links.FetchDue(ctx))
	collection, err := t.Collections.Create(ctx, id, collections.Input{Name: t.private()})
	check(t.t, err)
	for _, request := range []bulk.Request{{Kind: bulk.Collect, Collection: collection.ID}, {Kind: bulk.Trash}} {
		request.IDs = []int64{link.ID}
		_, err := t.Bulk.Apply(ctx, id, request)
		check(t.t, err)
	}
	job := t.startImport(t.owner, "zyzzyva", 600)
	t.runImports()
	feed := t.plantFeed(t.owner, t.private(), "")
	entry := t.plantEntry(feed, news.Entry{Title: t.private()}, "zyzzyva")
	_, err = t.News.MarkAllRead(ctx, id, news.Scope{}, entry)
	check(t.t, err)
	createToken(t)
	check(t.t, t.Drafts.Keep(ctx, id, drafts.Draft{Page: "/links/new", Action: "/links/new"}))
	_, err = t.Recovery.NewToken(ctx, id)
	check(t.t, err)
	t.exec(`INSERT INTO seen_items VALUES (?, ?, 1, 1, 1, 1, 1)`, entry, feed)
	t.exec(`INSERT INTO import_feeds VALUES (?, ?)`, feed, job.ID)
	t.exec(`INSERT INTO reset_mails (user_id, language, requested_at, due_at) VALUES (?, 'en', 1, 1)`, id)
	t.exec(`INSERT INTO invitations (user_id, name, secret_hash, expires_at) VALUES (?, 'A friend', x'01', 1)`, id)
	t.startImport(t.owner, "waiting", 1)
}

// indexed reports whether the stored pages of an index still spell the planted word, deleted or not.
func (s *testServer) indexed(index string) bool {
	const word = "zyzzyva"
	// Terms share their first letters with the one before.
	return s.rows(`SELECT count(*) FROM ` + index + `_data WHERE instr(block, CAST('` + word[2:] + `' AS BLOB))`)[0] != "0"
}

func TestDeletingAnAccountLeavesNoTrace(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	w.startImport(ada, "heron", 3)
	w.runImports()
	check(t, w.Links.FetchDue(t.Context()))
	w.plantEntry(w.plantFeed(ada, "Ada's", ""), news.Entry{Title: "heron"}, "heron")
	tables := slices.DeleteFunc(w.rows("SELECT name FROM sqlite_schema WHERE type = 'table'"), func(table string) bool {
		return slices.Contains(impersonalTables, table)
	})
	contents := func() map[string][]string {
		all := map[string][]string{}
		for _, table := range tables {
			query := `SELECT * FROM "` + table + `"`
			if strings.HasSuffix(table, "_search_idx") { // a rewritten index numbers its segments anew
				query = `SELECT term FROM ` + table
			}
			all[table] = w.rows(query)
		}
		return all
	}
	before := contents()
	before["users"] = before["users"][:1] // Ada alone

	fillEveryTable(&trial{world: w, t: t, owner: bob})
	c := w.visitor()
	c.signIn(bob, testPassword).expect(303, "")
	for table, rows := range contents() {
		if len(rows) <= len(before[table]) && !slices.Contains(transientTables, table) {
			t.Errorf("the account has nothing in %s: add it to fillEveryTable", table)
		}
	}
	if !w.indexed("link_search") || !w.indexed("entry_search") {
		t.Fatal("the word to look for is not in both indexes")
	}

	c.get(deletionForm).expectCount(`a[href="/export?format=json"]`, 1)
	c.follow(c.fillIn(deletionForm, "current_password", testPassword)).expectText("#notices", "Your account has been deleted.")

	for table, rows := range contents() {
		if !slices.Equal(rows, before[table]) {
			t.Errorf("%s gained %.3q and lost %q", table, without(rows, before[table]), without(before[table], rows))
		}
	}
	if w.indexed("link_search") || w.indexed("entry_search") {
		t.Error("a search index still holds the account's words")
	}
	if files, err := os.ReadDir(w.Imports.SpoolDir()); err != nil || len(files) > 0 {
		t.Errorf("the spool holds %v (%v)", files, err)
	}
	w.signedIn(ada).get("/links?q=heron").expectCount(".row", 3)
	w.signedIn(ada).get("/news?q=heron").expectCount(".row", 1)
}

func (s *testServer) expectOnlyAda() {
	s.t.Helper()
	left := s.rows(`SELECT email FROM users UNION ALL SELECT url FROM links UNION ALL SELECT url FROM entries
		UNION ALL SELECT rowid FROM link_search UNION ALL SELECT rowid FROM entry_search`)
	if !slices.Equal(left, []string{ada}) || strings.Contains(s.log.String(), "level=ERROR") {
		s.t.Errorf("%d rows are left, and the log has:\n%s", len(left), s.log.String())
	}
}

func TestDeletingAnAccountWhileItImports(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	job, deleted := s.startImport(bob, "many", 1600), false
	_, _ = s.Imports.Complete(t.Context(), job.UserID, job.ID, func(now imports.Import) { // it ends by not finding its import
		if now.Added > 0 && now.Active() && !deleted {
			deleted = true
			check(t, s.DeleteAccount(t.Context(), job.UserID, accounts.ByUser))
		}
	})
	s.expectOnlyAda()
}

func TestDeletingAnAccountWhileItsFeedIsPolled(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	id := s.user(bob).ID
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := s.DeleteAccount(r.Context(), id, accounts.ByUser); err != nil {
			t.Error(err)
		}
		fmt.Fprint(w, `<rss version="2.0"><channel><title>Feed</title><item><title>New</title><guid>1</guid></item></channel></rss>`)
	}))
	defer site.Close()
	s.exec(`UPDATE feeds SET url = ?, due_at = 1 WHERE id = ?`, site.URL, s.plantFeed(bob, "Feed", ""))
	check(t, s.Feeds.PollDue(t.Context()))
	s.expectOnlyAda()
}

func TestAnInterruptedDeletionIsFinishedByThePurge(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	s.startImport(bob, "some", 10)
	s.runImports()
	c := s.signedIn(bob)
	_, err := s.Accounts.Retire(t.Context(), s.user(bob).ID, accounts.ByUser)
	check(t, err)
	s.restart()
	c.get("/links").expect(303, "UNAUTHORIZED")
	c.signIn(bob, testPassword).expect(400, "INVALID_CREDENTIALS")
	expectAbsent(t, s.signedIn(ada).get("/admin/users").body, bob, "retired")
	check(t, s.Purge(t.Context()))
	s.expectOnlyAda()
}

func TestTheLastAdminIsToldHowToLeave(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	c := s.signedIn(ada)
	const way = `a[href="/admin/users"]`
	c.get(deletionForm).expectCount(way, 1)
	c.fillIn(deletionForm, "current_password", testPassword).expect(409, "CONFLICT").expectCount(way, 1)

	check(t, s.DeleteAccount(t.Context(), s.user(bob).ID, accounts.ByUser))
	c.get(deletionForm).expectCount(way, 1)
	c.fillIn(deletionForm, "current_password", testPassword).expect(409, "CONFLICT")
}

// BenchmarkDeleteAccount erases 100,000 links, and reports the longest wait of another user's write.
func BenchmarkDeleteAccount(b *testing.B) {
	var longest time.Duration
	for range b.N {
		b.StopTimer()
		s := newServer(b, serverOptions{})
		s.startImport(bob, "many", 100_000)
		s.runImports()
		other := s.user(ada)
		ctx, stop := context.WithCancel(b.Context())
		var writing sync.WaitGroup
		writing.Go(func() {
			for tick := time.Tick(20 * time.Millisecond); ctx.Err() == nil; <-tick {
				started := time.Now()
				if err := s.Accounts.SetPreferences(b.Context(), other.ID, other.Preferences); err != nil {
					b.Error(err)
				}
				longest = max(longest, time.Since(started))
			}
		})
		b.StartTimer()
		err := s.DeleteAccount(ctx, s.user(bob).ID, accounts.ByUser)
		stop()
		writing.Wait()
		check(b, err)
		s.expectOnlyAda()
	}
	b.ReportMetric(float64(longest.Milliseconds()), "longest-wait-ms")
}
