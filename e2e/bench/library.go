package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/app/links"
	"dogear/db"
)

const (
	password  = "a password for the benchmark"
	batchSize = 500
)

// shape says what a library holds. The users have equal shares of the links.
type shape struct{ links, users, articleBytes int }

func (s shape) linksEach() int { return s.links / s.users }

func email(user int) string { return fmt.Sprintf("reader%d@example.com", user) }

// libraryIn returns the data folder, inside parent, of a library of this shape. It builds one if
// there is none.
func libraryIn(ctx context.Context, parent string, s shape) (string, error) {
	dir := filepath.Join(parent, fmt.Sprintf("%d-links-%d-users-%d-bytes", s.links, s.users, s.articleBytes))
	if _, err := os.Stat(dir); !errors.Is(err, os.ErrNotExist) {
		return dir, err
	}
	unfinished := dir + ".unfinished"
	if err := errors.Join(os.RemoveAll(unfinished), os.MkdirAll(unfinished, 0o700)); err != nil {
		return "", err
	}
	fmt.Fprintf(os.Stderr, "Building a library of %d links. This takes a few minutes.\n", s.links)
	database, err := db.Open(ctx, filepath.Join(unfinished, app.DatabaseFile), db.Options{})
	if err != nil {
		return "", err
	}
	if err := errors.Join(fill(ctx, database, s), database.Close()); err != nil {
		return "", err
	}
	return dir, os.Rename(unfinished, dir)
}

// fill stores the links as imports do. The users take turns, so that their rows are mixed in the file.
func fill(ctx context.Context, database *db.DB, s shape) error {
	now := time.Now()
	jobs, err := addUsers(ctx, database, s, now)
	if err != nil {
		return err
	}
	writer, stored, turn := newAuthor(1), 0, 0
	for stored < s.linksEach() && err == nil {
		err = database.WriteLong(ctx, func(tx *db.Tx, _ bool) (bool, error) {
			job, batch := jobs[turn], make([]*db.ImportedLink, min(batchSize, s.linksEach()-stored))
			for i := range batch {
				age := time.Duration(s.linksEach()-stored-i) * 50 * time.Minute
				batch[i] = writer.link(stored+i, now.Add(-age), s.articleBytes)
			}
			if turn = (turn + 1) % len(jobs); turn == 0 {
				stored += len(batch)
			}
			return stored < s.linksEach(), tx.Importer(job, now).Add(ctx, batch)
		})
	}
	return err
}

// addUsers returns a finished import for each new user, to hold that user's links.
func addUsers(ctx context.Context, database *db.DB, s shape, now time.Time) ([]db.Import, error) {
	service, err := accounts.New(ctx, database, time.Now, false)
	if err != nil {
		return nil, err
	}
	jobs := make([]db.Import, s.users)
	for i := range jobs {
		user, err := service.Add(ctx, email(i), password)
		if err != nil {
			return nil, err
		}
		err = database.Write(ctx, func(tx *db.Tx) (err error) {
			if jobs[i], err = tx.InsertImport(ctx, user.ID, "library", user.Email, s.linksEach(), now); err != nil {
				return err
			}
			jobs[i].State, jobs[i].Added, jobs[i].FinishedAt = db.ImportDone, s.linksEach(), now
			return tx.UpdateImport(ctx, jobs[i])
		})
		if err != nil {
			return nil, err
		}
	}
	return jobs, nil
}

// link makes a fetched link with up to three tags. One in 20 is read, and one in 10 in a collection.
func (a author) link(number int, saved time.Time, articleBytes int) *db.ImportedLink {
	site, title, text := vocabulary[100+a.IntN(2000)], a.prose(45), a.prose(articleBytes)
	address := fmt.Sprintf("https://%s.example/%d/%s", site, number, strings.ReplaceAll(a.prose(25), " ", "-"))
	link := &db.ImportedLink{
		Link: db.Link{
			URL: address, PageTitle: title, Excerpt: a.prose(160), Site: site, Language: "en", MediaType: "text/html",
			Minutes: 1 + a.IntN(20), Read: number%20 == 0, Version: 1,
			SavedAt: saved, ModifiedAt: saved, FetchedAt: saved, FetchState: db.FetchDone,
		},
		Key: links.Key(address), Article: db.Article{HTML: "<p>" + text + "</p>", Text: text},
	}
	for range a.IntN(4) {
		link.Tags = append(link.Tags, vocabulary[100+a.IntN(200)])
	}
	if number%10 == 0 {
		link.CollectionNames = []string{vocabulary[100+a.IntN(10)]}
	}
	return link
}
