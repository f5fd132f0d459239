package db

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"dogear/db/terms"
)

// newsroom is a database in which user 1 follows feeds 1 and 2, in the folder "a", and feed 3.
type newsroom struct {
	*DB
	tb testing.TB
}

func newNewsroom(tb testing.TB) newsroom {
	database, err := Open(tb.Context(), filepath.Join(tb.TempDir(), "dogear.db"), Options{})
	n := newsroom{database, tb}
	n.check(err)
	tb.Cleanup(func() { n.check(database.Close()) })
	n.write(func(tx *Tx) error {
		_, err := tx.InsertUser(tb.Context(), "ada@site.test", "hash", time.Unix(1, 0))
		return err
	})
	n.run(`INSERT INTO feeds (user_id, url, url_key, host, folder, created_at) SELECT 1, key, key, '', value, 0 FROM json_each('["a", "a", ""]')`)
	return n
}

func (n newsroom) check(err error) {
	n.tb.Helper()
	if err != nil {
		n.tb.Fatal(err)
	}
}

func (n newsroom) write(do func(*Tx) error) {
	n.tb.Helper()
	n.check(n.Write(n.tb.Context(), do))
}

func (n newsroom) run(statements ...string) {
	n.tb.Helper()
	n.write(func(tx *Tx) (err error) {
		for i := 0; err == nil && i < len(statements); i++ {
			err = tx.run(n.tb.Context(), statements[i])
		}
		return err
	})
}

// publish deals entries out to the feeds in turn, four to a date, each with a text of so many words.
func (n newsroom) publish(count, words int) {
	n.run(fmt.Sprintf(`WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i + 1 < %d)
		INSERT INTO entries (user_id, feed_id, published_at, arrived_at, guid, url, url_key, title)
		SELECT 1, i %% 3 + 1, i / 4, 0, i, 'https://site.test/' || i, i, 'Harbour' FROM n`, count),
		fmt.Sprintf(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < %d)
		INSERT INTO entry_contents (entry_id, html, text)
		SELECT id, '', 'boats ' || (SELECT group_concat('w' || (i * i * (id %% 97) %% 5003), ' ') FROM n) FROM entries`, words))
}

func (n newsroom) listed(scope NewsScope, unread bool) (ids []int64) {
	for after := (LinkPosition{}); ; {
		page, next, err := n.Entries(n.tb.Context(), 1, scope, unread, after, 2)
		n.check(err)
		for _, each := range page {
			ids = append(ids, each.ID)
		}
		if after = next; next == (LinkPosition{}) {
			return ids
		}
	}
}

func (n newsroom) found(scope NewsScope, word string) (ids []int64) {
	search := Search{Wanted: Criteria{Phrases: []terms.Phrase{{Tokens: []string{word}}}}}
	matches, err := n.EntryMatches(n.tb.Context(), 1, scope, search, Everywhere, -1)
	n.check(err)
	candidates, err := n.EntryCandidates(n.tb.Context(), 1, search, -1)
	n.check(err)
	slices.Reverse(candidates)
	if among, err := n.EntryMatchesAmong(n.tb.Context(), 1, scope, search, candidates); err != nil || !slices.Equal(among, matches) {
		n.tb.Errorf("in two steps the matches are %v (%v), in one %v", among, err, matches)
	}
	for _, each := range matches {
		ids = append(ids, each.ID)
	}
	return ids
}

func (n newsroom) expect(got []int64, want ...int64) {
	n.tb.Helper()
	if !slices.Equal(got, want) {
		n.tb.Errorf("got %v, want %v", got, want)
	}
}

func (n newsroom) sweep(scope NewsScope, through int64) (sweep Sweep) {
	n.write(func(tx *Tx) (err error) {
		sweep, err = tx.SweepEntries(n.tb.Context(), 1, scope, through, time.Unix(1, 0))
		return err
	})
	return sweep
}

func TestNewsPagesThroughEqualDatesAndSkipsWhatIsHidden(t *testing.T) {
	n := newNewsroom(t)
	n.publish(9, 1)
	n.run(`UPDATE entries SET read = id = 2, hidden = CASE id WHEN 4 THEN 4 WHEN 5 THEN 1 ELSE 0 END`)
	n.expect(n.listed(NewsScope{}, false), 9, 8, 7, 6, 3, 2, 1)
	n.expect(n.listed(NewsScope{}, true), 9, 8, 7, 6, 3, 1)
	n.expect(n.listed(NewsScope{Folder: "a"}, false), 8, 7, 2, 1)
	n.expect(n.listed(NewsScope{Folder: "a"}, true), 8, 7, 1)
	n.expect(n.listed(NewsScope{Feed: 1}, true), 7, 4, 1)
	for _, scope := range []NewsScope{{}, {Folder: "a"}, {Feed: 1}, {Feed: 2}} {
		n.expect(n.found(scope, "boats"), n.listed(scope, false)...)
	}
	if sweep := n.sweep(NewsScope{Folder: "a"}, 7); sweep.Count != 2 {
		t.Errorf("the sweep counts %d entries, want the 2 that were listed", sweep.Count)
	}
	n.expect(n.listed(NewsScope{Feed: 1}, true))
	n.expect(n.listed(NewsScope{}, true), 9, 8, 6, 3)
}

func TestNewsMarksAnArticleInEveryFeedThatHasIt(t *testing.T) {
	n := newNewsroom(t)
	n.publish(4, 1)
	n.run(`UPDATE entries SET url_key = 'same', hidden = 4 * (id = 2) WHERE id <> 3`)
	n.write(func(tx *Tx) error { return tx.SetEntryRead(t.Context(), 1, 1, true) })
	n.expect(n.listed(NewsScope{Feed: 2}, true))
	n.expect(n.listed(NewsScope{}, true), 4, 3)

	n.run(`UPDATE entries SET read = 0`)
	if sweep := n.sweep(NewsScope{Feed: 1}, 4); sweep.Count != 2 {
		t.Errorf("the sweep counts %d entries, want 2", sweep.Count)
	}
	n.expect(n.listed(NewsScope{Feed: 2}, true))
}

func TestNewsIndexFollowsEveryChange(t *testing.T) {
	n := newNewsroom(t)
	n.publish(6, 1)
	n.run(`UPDATE entries SET title = 'Lighthouse' WHERE id = 1`, `UPDATE entry_contents SET text = 'ships' WHERE entry_id = 2`,
		`UPDATE entries SET published_at = 99 WHERE id = 3`, `DELETE FROM entries WHERE id = 4`)
	n.expect(n.found(NewsScope{}, "lighthouse"), 1)
	n.expect(n.found(NewsScope{}, "ships"), 2)
	n.expect(n.found(NewsScope{}, "harbour"), 3, 6, 5, 2)
	n.expect(n.found(NewsScope{}, "boats"), 3, 6, 5, 1)
	n.run(`DELETE FROM feeds WHERE id = 3`)
	n.expect(n.found(NewsScope{}, "harbour"), 5, 2)

	n.write(func(tx *Tx) error { return tx.DeleteUser(t.Context(), 1) })
	n.check(n.TidySearch(t.Context()))
	left, err := all(t.Context(), n.Reader, value[int64], `SELECT rowid FROM entry_search UNION ALL SELECT place FROM entry_places`)
	n.check(err)
	n.expect(left)
}

func BenchmarkNewsIndex20000Entries(b *testing.B) {
	for b.Loop() {
		newNewsroom(b).publish(20_000, 100)
	}
}

func BenchmarkNewsAmong100000Entries(b *testing.B) {
	n := newNewsroom(b)
	n.publish(100_000, 1)
	for name, scope := range map[string]NewsScope{"all": {}, "folder": {Folder: "a"}, "feed": {Feed: 1}} {
		b.Run("list "+name, func(b *testing.B) {
			for b.Loop() {
				_, _, err := n.Entries(b.Context(), 1, scope, true, LinkPosition{Key: 5000, ID: 1}, 50)
				n.check(err)
			}
		})
	}
	b.Run("mark all read and undo", func(b *testing.B) {
		for b.Loop() {
			sweep := n.sweep(NewsScope{}, 100_000)
			n.write(func(tx *Tx) error { return tx.UndoSweep(b.Context(), 1, sweep.ID) })
		}
	})
}
