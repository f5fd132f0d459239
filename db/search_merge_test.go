package db

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"dogear/db/terms"
)

func TestTidyingMergesSegmentsAndKeepsEveryMatch(t *testing.T) {
	database, _ := openScratch(t)
	ctx, now := t.Context(), time.UnixMilli(1_000_000)
	var user User
	succeed(t, database.Write(ctx, func(tx *Tx) (err error) {
		user, err = tx.InsertUser(ctx, "ada@site.test", "hash", now)
		return err
	}))
	// Each commit writes a segment, and three are too few for FTS5 to merge by itself.
	const saved = 3
	for i := range saved {
		succeed(t, database.Write(ctx, func(tx *Tx) error {
			_, err := tx.InsertLink(ctx, user.ID, LinkText{Key: fmt.Sprint(i), Title: "Heron"}, now)
			return err
		}))
	}
	look := func() (segments int, matches []Match) {
		segments, err := one(ctx, database.Reader, value[int], `SELECT count(DISTINCT segid) FROM link_search_idx`)
		succeed(t, err)
		heron := Search{Wanted: Criteria{Phrases: []terms.Phrase{{Tokens: []string{"heron"}}}}}
		matches, err = database.Matches(ctx, user.ID, heron, Everywhere, -1)
		succeed(t, err)
		return segments, matches
	}
	segments, before := look()
	if segments != saved || len(before) != saved {
		t.Fatalf("%d links left %d segments and %d matches", saved, segments, len(before))
	}
	succeed(t, database.TidySearch(ctx))
	if segments, after := look(); segments != 1 || !slices.Equal(after, before) {
		t.Errorf("tidying left %d segments and the matches %v, want one and %v", segments, after, before)
	}
}
