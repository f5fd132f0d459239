package accounts

import (
	"database/sql"
	"fmt"
	"strings"
	"testing"

	"dogear/db"
)

func TestErasingRemovesWordsThatAMergeHasAlreadyCopied(t *testing.T) {
	r, ctx := newRegistry(t, true), t.Context()
	// A merge goes by owner, so the first user's words are copied first.
	leaving, staying := r.add(ada), r.add(grace)
	for segment := range 2 {
		wantError(t, r.db.Write(ctx, func(tx *db.Tx) error {
			_, err := tx.InsertLink(ctx, leaving.ID, db.LinkText{Key: fmt.Sprint(segment), Notes: "privateheron"}, r.clock)
			for link := 0; link < 100 && err == nil; link++ {
				var notes strings.Builder
				for word := range 50 {
					fmt.Fprintf(&notes, "w%dx%dx%d ", word, link, segment)
				}
				_, err = tx.InsertLink(ctx, staying.ID, db.LinkText{Key: fmt.Sprint(segment, link), Notes: notes.String()}, r.clock)
			}
			return err
		}), nil)
	}
	wantError(t, r.db.Write(ctx, func(tx *db.Tx) error {
		_, err := tx.RewriteSearch(ctx, 2, true)
		return err
	}), nil)
	file, err := sql.Open("sqlite", r.path)
	wantError(t, err, nil)
	defer func() { wantError(t, file.Close(), nil) }()
	indexed := func() (found bool) {
		wantError(t, file.QueryRow(`SELECT count(*) > 0 FROM link_search_data WHERE instr(block, CAST('rivateheron' AS BLOB))`).Scan(&found), nil)
		return found
	}
	if !indexed() {
		t.Fatal("the word was never in the index")
	}

	wantError(t, r.db.Write(ctx, func(tx *db.Tx) error {
		_, err := tx.RetireUser(ctx, leaving.ID, r.clock)
		return err
	}), nil)
	wantError(t, r.EraseRetired(ctx), nil)
	if indexed() {
		t.Error("the word outlived its account")
	}
}
