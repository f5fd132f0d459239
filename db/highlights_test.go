package db

import (
	"fmt"
	"slices"
	"testing"
	"time"
)

func TestAnImportAddsOnlyNewHighlightsAndKeepsToTheLimit(t *testing.T) {
	database, _ := openScratch(t)
	ctx, now := t.Context(), time.UnixMilli(1_700_000_000_000)
	var job Import
	link := &ImportedLink{
		Key: "key", Plain: true, Link: Link{URL: "https://site.test/", SavedAt: now, FetchState: FetchPending},
		Highlights: []Highlight{{Text: "first", Before: "the", Note: "a note"}},
	}
	more := []Highlight{{Text: "first"}, {Text: "first", Note: "a note"}, {Text: "first", Note: "another"}}
	for i := range MaxHighlightsOfLink {
		more = append(more, Highlight{Text: fmt.Sprint(i)})
	}
	succeed(t, database.Write(ctx, func(tx *Tx) error {
		user, err := tx.InsertUser(ctx, "ada@site.test", "hash", now)
		succeed(t, err)
		job, err = tx.InsertImport(ctx, user.ID, "file", "spool", 0, now)
		succeed(t, err)
		succeed(t, tx.Importer(job, now).Add(ctx, []*ImportedLink{link}))
		added, tooMany, err := tx.Importer(job, now).AddHighlights(ctx, link.ID, more)
		if added != MaxHighlightsOfLink-1 || tooMany != 2 {
			t.Errorf("added %d, and %d were too many", added, tooMany)
		}
		return err
	}))

	texts, err := database.HighlightTexts(ctx, job.UserID, []int64{link.ID}, 26)
	if succeed(t, err); !slices.Equal(texts[link.ID], []string{"a note", "first", "another", "first"}) {
		t.Errorf("the first texts are %q", texts[link.ID])
	}
	for userID, want := range map[int64]int{job.UserID: MaxHighlightsOfLink, job.UserID + 1: 0} {
		byLink, err := database.HighlightsOfLinks(ctx, userID, []int64{link.ID})
		if succeed(t, err); len(byLink[link.ID]) != want {
			t.Errorf("user %d reads %d highlights, want %d", userID, len(byLink[link.ID]), want)
		}
	}
}
