package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/db"
)

const (
	entriesPerFeed = 1000
	maxEntries     = 100_000
)

func (s shape) entries() int { return min(s.linksEach(), maxEntries) / entriesPerFeed * entriesPerFeed }

// withNeighbour returns the data folder of a library that has the neighbour too, and news for the
// first reader. It makes one beside the library if there is none.
func withNeighbour(ctx context.Context, library string, s shape) (string, error) {
	dir := library + "-neighbour"
	if _, err := os.Stat(dir); !errors.Is(err, os.ErrNotExist) {
		return dir, err
	}
	fmt.Fprintf(os.Stderr, "Adding a neighbour and %d entries.\n", s.entries())
	unfinished, err := copyLibrary(library)
	if err != nil {
		return "", err
	}
	err = withDatabase(ctx, filepath.Join(unfinished, app.DatabaseFile), func(database *db.DB) error {
		if err := addNeighbourAndNews(ctx, database, s); err != nil {
			return err
		}
		return settleIndex(ctx, database)
	})
	if err != nil {
		return "", errors.Join(err, os.RemoveAll(unfinished))
	}
	return dir, os.Rename(unfinished, dir)
}

// settleIndex does what an idle server would, so that none of it falls into an operation's time.
func settleIndex(ctx context.Context, database *db.DB) error {
	for more := true; more; {
		err := database.Write(ctx, func(tx *db.Tx) (err error) {
			more, err = tx.ShedIndexedTags(ctx) // only a library that an earlier release has kept has any
			return err
		})
		if err != nil {
			return err
		}
	}
	return database.TidySearch(ctx)
}

func addNeighbourAndNews(ctx context.Context, database *db.DB, s shape) error {
	service, err := accounts.New(ctx, database, time.Now, false)
	if err != nil {
		return err
	}
	user, err := service.Add(ctx, neighbourEmail, password)
	if err != nil {
		return err
	}
	// The last admin could not be deleted.
	if err := service.SetAdmin(ctx, user.ID, true); err != nil {
		return err
	}
	owner, err := service.ByEmail(ctx, email(0))
	writer := newAuthor(2)
	for feed := 0; err == nil && feed < s.entries()/entriesPerFeed; feed++ {
		err = database.Write(ctx, func(tx *db.Tx) error { return writer.feed(ctx, tx, owner.ID, feed) })
	}
	return err
}

// feed stores a subscription with unread entries, which is not due for years.
func (a author) feed(ctx context.Context, tx *db.Tx, userID int64, number int) error {
	now, host := time.Now(), fmt.Sprintf("feed%d.example", number)
	address := "https://" + host + "/"
	id, err := tx.InsertFeed(ctx, userID, db.FeedAddress{URL: address, Key: address, Host: host}, host, "", "", now)
	if err != nil {
		return err
	}
	feed := db.Feed{ID: id, UserID: userID, URL: address, SucceededAt: now, DueAt: now.AddDate(10, 0, 0)}
	arrivals := make([]db.Arrival, entriesPerFeed)
	for i := range arrivals {
		link, text := fmt.Sprint(address, i), a.prose(160)
		arrivals[i] = db.Arrival{
			Key: link, GUID: link, URL: link, Title: a.prose(45), HTML: "<p>" + text + "</p>", Text: text, Excerpt: text,
			PublishedAt: now.Add(-time.Duration(maxEntries-number*entriesPerFeed-i) * time.Second),
		}
	}
	return errors.Join(tx.RecordPoll(ctx, feed), tx.StoreArrivals(ctx, feed, arrivals, now))
}
