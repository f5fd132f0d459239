package db

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

const (
	keptCounts = `SELECT json_array(user_id, unread_links, unread_entries, feed_count, troubled_feeds) FROM counts
		UNION ALL SELECT json_array(user_id, name, unread_entries, feed_count) FROM folders ORDER BY 1`
	trueCounts = `WITH followed AS (
			SELECT *, (SELECT count(*) FROM entries WHERE feed_id = feeds.id AND NOT read AND hidden = 0) AS unread FROM feeds WHERE left_at IS NULL)
		SELECT json_array(users.id, (SELECT count(*) FROM links WHERE user_id = users.id AND NOT read AND trashed_at IS NULL),
			coalesce(sum(unread), 0), count(followed.id), coalesce(sum(problem <> ''), 0))
		FROM users LEFT JOIN followed ON user_id = users.id GROUP BY users.id
		UNION ALL SELECT json_array(user_id, folder, sum(unread), count(*)) FROM followed GROUP BY user_id, folder ORDER BY 1`
)

func TestCountersAgreeWithCountingAfterAnyChanges(t *testing.T) {
	n, random := newNewsroom(t), rand.New(rand.NewPCG(17, 1))
	n.write(func(tx *Tx) error {
		_, err := tx.InsertUser(t.Context(), "bob@site.test", "hash", time.Unix(1, 0))
		return err
	})
	// Each takes a number that no other step has, and one from 0 to 7.
	changes := []string{
		`INSERT INTO links (user_id, url, url_key, read, saved_at, modified_at) VALUES (%[2]d %% 2 + 1, '', %[1]d, %[2]d > 5, 0, 0)`,
		`UPDATE links SET read = %[1]d %% 2 WHERE id %% 8 = %[2]d`,
		`UPDATE links SET trash_mark = nullif(%[1]d %% 2, 0), trashed_at = nullif(%[1]d %% 2, 0) WHERE id %% 8 = %[2]d`,
		`DELETE FROM links WHERE id = %[1]d / (12 + %[2]d)`,
		`INSERT INTO feeds (user_id, url, url_key, host, folder, created_at) VALUES (%[2]d %% 2 + 1, '', %[1]d + 9, '', iif(%[2]d > 4, 'a', ''), 0)`,
		`UPDATE feeds SET folder = substr('abA', %[1]d %% 4 + 1, 1) WHERE id %% 8 = %[2]d`,
		`UPDATE feeds SET problem = iif(%[1]d %% 2, 'failed', '') WHERE id %% 8 = %[2]d`,
		`UPDATE feeds SET left_at = nullif(%[1]d %% 2, 0), folder = iif(%[1]d %% 3, folder, 'c') WHERE id %% 8 = %[2]d`,
		`DELETE FROM feeds WHERE id = %[1]d / (12 + %[2]d)`,
		`INSERT INTO entries (user_id, feed_id, hidden, published_at, arrived_at, guid, url, url_key, title)
			SELECT user_id, id, iif(%[1]d %% 3, 0, %[2]d), 0, 0, '', '', '', '' FROM feeds`,
		`UPDATE entries SET read = %[1]d %% 2 WHERE id %% 8 = %[2]d`,
		`UPDATE entries SET hidden = %[2]d & 5 WHERE id %% 5 = %[1]d %% 5`,
		`DELETE FROM entries WHERE id %% 24 = %[1]d %% 16 + %[2]d`,
	}
	for step := range 400 {
		change := fmt.Sprintf(changes[random.IntN(len(changes))], step, random.IntN(8))
		n.run(change)
		kept, err := all(t.Context(), n.Reader, value[string], keptCounts)
		n.check(err)
		counted, err := all(t.Context(), n.Reader, value[string], trueCounts)
		n.check(err)
		if !slices.Equal(kept, counted) {
			t.Fatalf("after %s\nthe counters say %s\nand counting %s", change, kept, counted)
		}
	}
}
