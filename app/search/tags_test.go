package search

import (
	"fmt"
	"testing"
	"time"

	"dogear/db"
)

func TestAChangeOfTagsWritesNothingToTheIndex(t *testing.T) {
	l, ctx := newLibrary(t), t.Context()
	l.save(page{text: "tide", tags: []string{"North Sea", "old"}}, page{text: "tide", tags: []string{"coast"}})
	const northSea, old, coast, written = 1, 2, 3, `SELECT count(*) + sum(id + length(block)) FROM link_search_data`
	before := l.ask(written)

	l.write(func(tx *db.Tx) error { return tx.RenameTag(ctx, l.ada, northSea, "Côte d’Azur", today) })
	l.expect("north")
	l.expect(`tide "cote d" az`, 1)
	l.write(func(tx *db.Tx) error { return tx.MergeTag(ctx, l.ada, old, coast, today) })
	l.expect("old")
	l.expect("tide coast", 2, 1)
	l.write(func(tx *db.Tx) error { return tx.DeleteTag(ctx, l.ada, coast, today) })
	l.expect("coast")
	l.write(func(tx *db.Tx) error { return tx.SetLinkTags(ctx, l.ada, 2, []string{"C++", "図書館"}, today) })
	l.expect("c++ 書館", 2)

	if l.ask(written) != before {
		t.Error("the index was written to")
	}
	if left := l.ask(`SELECT count(*) FROM tag_words WHERE word IN ('north', 'old', 'coast')`); left != 0 {
		t.Errorf("%d words outlived their tags", left)
	}
}

func TestAPrefixFindsTheLinksOfThousandsOfTags(t *testing.T) {
	l, pages := newLibrary(t), make([]page, 30)
	var want []int64
	for i := range pages {
		pages[i].saved = today.Add(-time.Duration(i) * time.Hour)
		for n := range 80 {
			pages[i].tags = append(pages[i].tags, fmt.Sprintf("q%dx%d", i, n))
		}
		want = append(want, int64(i+1))
	}
	l.save(pages...)
	l.expect("q", want...)
	l.expect("q29x79", 30)
}
