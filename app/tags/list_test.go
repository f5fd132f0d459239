package tags

import (
	"fmt"
	"path/filepath"
	"testing"
	"time"

	"dogear/app/internal/apptest"
	"dogear/db"
)

func BenchmarkReads(b *testing.B) {
	for _, size := range []int{50, 5000} {
		s, userID := serviceWithTags(b, size)
		ctx := b.Context()
		for name, read := range map[string]func() error{
			"page":    func() error { _, err := s.List(ctx, userID, Query{}); return err },
			"filter":  func() error { _, err := s.List(ctx, userID, Query{Containing: "absent"}); return err },
			"suggest": func() error { _, err := s.Suggest(ctx, userID, "t"); return err },
			"popular": func() error { _, err := s.Popular(ctx, userID, 50); return err },
		} {
			b.Run(fmt.Sprint(name, "/", size), func(b *testing.B) {
				for b.Loop() {
					if err := read(); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func serviceWithTags(b *testing.B, count int) (*Service, int64) {
	ctx := b.Context()
	database := apptest.OpenDB(b, filepath.Join(b.TempDir(), "dogear.db"))
	var user db.User
	err := database.Write(ctx, func(tx *db.Tx) (err error) {
		user, err = tx.InsertUser(ctx, "ada@site.test", "hash", time.Now())
		for i := 0; i < count && err == nil; i++ {
			_, err = tx.InsertTag(ctx, user.ID, fmt.Sprint("tag ", i), time.Now())
		}
		return err
	})
	if err != nil {
		b.Fatal(err)
	}
	return New(database, time.Now), user.ID
}
