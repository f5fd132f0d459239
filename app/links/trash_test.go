package links

import (
	"fmt"
	"testing"
	"time"

	"dogear/db"
)

func (l *library) trashMark() int64 {
	summary, err := l.TrashContents(l.t.Context(), l.ada)
	succeed(l.t, err)
	return summary.Mark
}

func (l *library) expectEmptied(mark int64, want int) {
	l.t.Helper()
	deleted, err := l.EmptyTrash(l.t.Context(), l.ada, mark)
	succeed(l.t, err)
	expect(l.t, "deleted", deleted, want)
}

func TestTrash(t *testing.T) {
	ctx := t.Context()
	t.Run("trashing and restoring can be repeated", func(t *testing.T) {
		l := newLibrary(t)
		link := l.trash(l.save("/a"))
		l.advance(time.Hour)
		expect(t, "link", l.trash(link), link)
		restored := l.must(l.Restore(ctx, l.ada, link.ID))
		l.advance(time.Hour)
		expect(t, "link", l.must(l.Restore(ctx, l.ada, link.ID)), restored)
		l.expectView(Unread, link.ID)
	})
	t.Run("emptying spares what was trashed after the confirmation was drawn", func(t *testing.T) {
		l := newLibrary(t)
		hers := l.trash(l.must(l.Save(ctx, l.grace, Input{URL: l.site.URL})))
		l.trash(l.fetched(l.save("/doomed")))
		again := l.trash(l.save("/again"))
		mark := l.trashMark()
		l.trash(l.must(l.Restore(ctx, l.ada, again.ID)))
		late := l.trash(l.save("/late"))
		l.expectEmptied(mark, 1)
		l.expectView(Trash, late.ID, again.ID)
		l.reload(hers)
	})
	t.Run("a confirmation sent again deletes nothing new", func(t *testing.T) {
		l := newLibrary(t)
		first := l.trash(l.save("/a"))
		mark := l.trashMark()
		l.expectEmptied(mark, 1)
		expect(t, "next id", l.trash(l.save("/a")).ID, first.ID+1)
		l.expectEmptied(mark, 0)
	})
	t.Run("a trash larger than a batch goes whole", func(t *testing.T) {
		l := newLibrary(t)
		succeed(t, l.db.Write(ctx, func(tx *db.Tx) error {
			for i := range deleteBatch + 1 {
				id, err := tx.InsertLink(ctx, l.ada, db.LinkText{Key: fmt.Sprint(i)}, l.now())
				if err != nil {
					return err
				}
				if err := tx.TrashLink(ctx, l.ada, id, 1, l.now()); err != nil {
					return err
				}
			}
			return nil
		}))
		summary, err := l.TrashContents(ctx, l.ada)
		succeed(t, err)
		expect(t, "summary", summary, TrashSummary{Count: deleteBatch + 1, Mark: 1})
		l.expectEmptied(1, deleteBatch+1)
	})
	t.Run("purging takes only what is over thirty days in the trash", func(t *testing.T) {
		l := newLibrary(t)
		kept := l.save("/kept")
		l.trash(l.save("/old"))
		l.advance(time.Second)
		recent := l.trash(l.save("/recent"))
		l.advance(TrashDays * 24 * time.Hour)
		succeed(t, l.Purge(ctx))
		l.expectView(Trash, recent.ID)
		l.expectView(All, kept.ID)
	})
}
