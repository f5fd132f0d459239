package contract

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
	"dogear/app/wallabag"
	"dogear/handlers/internal/webtest"
)

const deletionForm = "/settings/delete"

// Tables that hold nothing of an account: bookkeeping, and those that are empty at every commit of a new library.
var (
	impersonalTables = []string{
		"goose_db_version", "sqlite_sequence", "secrets",
		"link_search_config", "link_search_data", "entry_search_config", "entry_search_data",
	}
	transientTables = []string{"adding_in_bulk", "stale_links", "stale_entries", "stale_tags", "links_indexed_with_tags", "removed_links", "removed_entries", "scrubs"}
)

func startImport(s *webtest.Server, email, word string, count int) imports.Import {
	var file strings.Builder
	file.WriteString("url,title,tags\nmailto:a@site.test,Skipped,\n")
	for n := range count {
		fmt.Fprintf(&file, "https://site.test/%s/%d,%[1]s number %d,tag%d\n", word, n, n%50)
	}
	job, err := s.Imports.StartFrom(s.T.Context(), s.User(email).ID, word+".csv", strings.NewReader(file.String()))
	webtest.Check(s.T, err)
	return job
}

// fillEveryTable gives the trial's owner something in each, and leaves an import waiting.
func fillEveryTable(t *trial) {
	ctx, id := t.t.Context(), t.ownerID()
	leaveARuleAtWork(t)
	link := saveLink(t)
	webtest.Check(t.t, t.Links.FetchDue(ctx))
	illustrate(t)
	makeHighlight(t)
	collection, err := t.Collections.Create(ctx, id, collections.Input{Name: t.private()})
	webtest.Check(t.t, err)
	for _, request := range []bulk.Request{{Kind: bulk.Collect, Collection: collection.ID}, {Kind: bulk.Trash}} {
		request.IDs = []int64{link.ID}
		_, err := t.Bulk.Apply(ctx, id, request)
		webtest.Check(t.t, err)
	}
	job := startImport(t.Server, t.owner, "zyzzyva", 600)
	t.RunImports()
	feed := t.PlantFeed(t.owner, t.private(), "")
	entry := t.PlantEntry(feed, news.Entry{Title: t.private()}, "zyzzyva")
	_, err = t.News.MarkAllRead(ctx, id, news.Scope{}, entry)
	webtest.Check(t.t, err)
	createToken(t)
	_, err = t.Wallabag.List(ctx, id, wallabag.Query{})
	webtest.Check(t.t, err)
	createPrivateFeed(t)
	t.Connect(t.owner)
	t.factorKey, _ = t.Enrol(t.owner)
	t.Visitor().SignIn(t.owner, webtest.Password)
	t.SignedIn(t.owner).FillIn("/settings/confirm")
	webtest.Check(t.t, t.Drafts.Keep(ctx, id, drafts.Draft{Page: "/links/new", Action: "/links/new"}))
	_, err = t.Recovery.NewToken(ctx, id)
	webtest.Check(t.t, err)
	t.Exec(`INSERT INTO seen_items (entry_id, feed_id, guid, link, title, date, digest) VALUES (?, ?, 1, 1, 1, 1, 1)`, entry, feed)
	t.Exec(`INSERT INTO full_text_jobs (entry_id, user_id, host, due_at) VALUES (?, ?, 'site.test', 1)`, entry, id)
	t.Exec(`INSERT INTO feed_icons (feed_id, due_at, named, site) VALUES (?, 1, '', '')`, feed)
	t.Exec(`UPDATE feed_icons SET media_id = (SELECT min(id) FROM media WHERE user_id = ?) WHERE feed_id = ?`, id, feed)
	t.Exec(`INSERT INTO receipts (user_id, number, name) VALUES (?, 1, x'01')`, id)
	t.Exec(`INSERT INTO import_feeds VALUES (?, ?)`, feed, job.ID)
	t.Exec(`INSERT INTO import_highlights SELECT id, ? FROM highlights WHERE user_id = ?`, job.ID, id)
	t.Exec(`INSERT INTO reset_mails (user_id, language, requested_at, due_at) VALUES (?, 'en', 1, 1)`, id)
	t.Exec(`INSERT INTO invitations (user_id, name, secret_hash, expires_at) VALUES (?, 'A friend', x'01', 1)`, id)
	t.Exec(`INSERT INTO jobs (id, user_id, kind) VALUES (1000, ?, 'change_links')`, id)
	t.Exec(`INSERT INTO job_records VALUES (1000, json_array(?))`, link.ID)
	startImport(t.Server, t.owner, "waiting", 1)
}

// indexed reports whether the stored pages of an index still spell the planted word, deleted or not.
func indexed(s *webtest.Server, index string) bool {
	const word = "zyzzyva"
	// Terms share their first letters with the one before.
	return s.Rows(`SELECT count(*) FROM ` + index + `_data WHERE instr(block, CAST('` + word[2:] + `' AS BLOB))`)[0] != "0"
}

func TestDeletingAnAccountLeavesNoTrace(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	startImport(w.Server, webtest.Ada, "heron", 3)
	w.RunImports()
	webtest.Check(t, w.Links.FetchDue(t.Context()))
	w.PlantEntry(w.PlantFeed(webtest.Ada, "Ada's", ""), news.Entry{Title: "heron"}, "heron")
	tables := slices.DeleteFunc(w.Rows("SELECT name FROM sqlite_schema WHERE type = 'table'"), func(table string) bool {
		return slices.Contains(impersonalTables, table)
	})
	contents := func() map[string][]string {
		all := map[string][]string{}
		for _, table := range tables {
			query := `SELECT * FROM "` + table + `"`
			if strings.HasSuffix(table, "_search_idx") { // a rewritten index numbers its segments anew
				query = `SELECT term FROM ` + table
			}
			all[table] = w.Rows(query)
		}
		return all
	}
	before := contents()
	before["users"], before["counts"] = before["users"][:1], before["counts"][:1] // Ada alone

	bobs := &trial{world: w, t: t, owner: webtest.Bob}
	fillEveryTable(bobs)
	c := w.Visitor()
	c.SignIn(webtest.Bob, webtest.Password)
	c.FillIn("/login/code", "code", w.Code(bobs.factorKey, 0)).Expect(303, "")
	for table, rows := range contents() {
		if len(rows) <= len(before[table]) && !slices.Contains(transientTables, table) {
			t.Errorf("the account has nothing in %s: add it to fillEveryTable", table)
		}
	}
	if !indexed(w.Server, "link_search") || !indexed(w.Server, "entry_search") {
		t.Fatal("the word to look for is not in both indexes")
	}

	c.Get(deletionForm).ExpectCount(`a[href="/export?format=json"]`, 1)
	c.Follow(c.FillIn(deletionForm, "current_password", webtest.Password)).ExpectText("#notices", "Your account has been deleted.")

	for table, rows := range contents() {
		if !slices.Equal(rows, before[table]) {
			t.Errorf("%s gained %.3q and lost %q", table, without(rows, before[table]), without(before[table], rows))
		}
	}
	if indexed(w.Server, "link_search") || indexed(w.Server, "entry_search") {
		t.Error("a search index still holds the account's words")
	}
	if files, err := os.ReadDir(w.Imports.SpoolDir()); err != nil || len(files) > 0 {
		t.Errorf("the spool holds %v (%v)", files, err)
	}
	w.SignedIn(webtest.Ada).Get("/links?q=heron").ExpectCount(".row", 3)
	w.SignedIn(webtest.Ada).Get("/news?q=heron").ExpectCount(".row", 1)
}

func expectOnlyAda(s *webtest.Server) {
	s.T.Helper()
	left := s.Rows(`SELECT email FROM users UNION ALL SELECT url FROM links UNION ALL SELECT url FROM entries
		UNION ALL SELECT rowid FROM link_search UNION ALL SELECT rowid FROM entry_search`)
	if !slices.Equal(left, []string{webtest.Ada}) || strings.Contains(s.Logged.String(), "level=ERROR") {
		s.T.Errorf("%d rows are left, and the log has:\n%s", len(left), s.Logged.String())
	}
}

func TestDeletingAnAccountWhileItImports(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	job, deleted := startImport(s, webtest.Bob, "many", 1600), false
	_, _ = s.Imports.Complete(t.Context(), job.UserID, job.ID, func(now imports.Import) { // it ends by not finding its import
		if now.Added > 0 && now.Active() && !deleted {
			deleted = true
			webtest.Check(t, s.DeleteAccount(t.Context(), job.UserID, accounts.ByUser))
		}
	})
	expectOnlyAda(s)
}

func TestDeletingAnAccountWhileItsFeedIsPolled(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	id := s.User(webtest.Bob).ID
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := s.DeleteAccount(r.Context(), id, accounts.ByUser); err != nil {
			t.Error(err)
		}
		fmt.Fprint(w, `<rss version="2.0"><channel><title>Feed</title><item><title>New</title><guid>1</guid></item></channel></rss>`)
	}))
	defer site.Close()
	s.Exec(`UPDATE feeds SET url = ?, due_at = 1 WHERE id = ?`, site.URL, s.PlantFeed(webtest.Bob, "Feed", ""))
	webtest.Check(t, s.Feeds.PollDue(t.Context()))
	expectOnlyAda(s)
}

func TestAnInterruptedDeletionIsFinishedByThePurge(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	startImport(s, webtest.Bob, "some", 10)
	s.RunImports()
	c := s.SignedIn(webtest.Bob)
	_, err := s.Accounts.Retire(t.Context(), s.User(webtest.Bob).ID, accounts.ByUser)
	webtest.Check(t, err)
	s.Restart()
	c.Get("/links").Expect(303, "UNAUTHORIZED")
	c.SignIn(webtest.Bob, webtest.Password).Expect(400, "INVALID_CREDENTIALS")
	webtest.ExpectAbsent(t, s.SignedIn(webtest.Ada).Get("/admin/users").Body, webtest.Bob, "retired")
	webtest.Check(t, s.Purge(t.Context()))
	expectOnlyAda(s)
}

func TestTheLastAdminIsToldHowToLeave(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Ada)
	const way = `a[href="/admin/users"]`
	c.Get(deletionForm).ExpectCount(way, 1)
	c.FillIn(deletionForm, "current_password", webtest.Password).Expect(409, "CONFLICT").ExpectCount(way, 1)

	webtest.Check(t, s.DeleteAccount(t.Context(), s.User(webtest.Bob).ID, accounts.ByUser))
	c.Get(deletionForm).ExpectCount(way, 1)
	c.FillIn(deletionForm, "current_password", webtest.Password).Expect(409, "CONFLICT")
}

// BenchmarkDeleteAccount erases 100,000 links, and reports the longest wait of another user's write.
func BenchmarkDeleteAccount(b *testing.B) {
	var longest time.Duration
	for range b.N {
		b.StopTimer()
		s := webtest.NewServer(b, webtest.Options{})
		startImport(s, webtest.Bob, "many", 100_000)
		s.RunImports()
		other := s.User(webtest.Ada)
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
		err := s.DeleteAccount(ctx, s.User(webtest.Bob).ID, accounts.ByUser)
		stop()
		writing.Wait()
		webtest.Check(b, err)
		expectOnlyAda(s)
	}
	b.ReportMetric(float64(longest.Milliseconds()), "longest-wait-ms")
}
