// Package app is what Dogear does, with no knowledge of HTTP or of pages. Each subject has a
// package; this one opens the database and puts them together.
package app

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"time"

	"dogear/app/accounts"
	"dogear/app/backups"
	"dogear/app/books"
	"dogear/app/bulk"
	"dogear/app/changes"
	"dogear/app/collections"
	"dogear/app/drafts"
	"dogear/app/exports"
	"dogear/app/fault"
	"dogear/app/feeds"
	"dogear/app/fetch"
	"dogear/app/highlights"
	"dogear/app/imports"
	"dogear/app/jobs"
	"dogear/app/linkding"
	"dogear/app/links"
	"dogear/app/media"
	"dogear/app/news"
	"dogear/app/offline"
	"dogear/app/places"
	"dogear/app/privatefeeds"
	"dogear/app/recovery"
	"dogear/app/search"
	"dogear/app/searches"
	"dogear/app/sso"
	"dogear/app/tags"
	"dogear/app/tokens"
	"dogear/app/wallabag"
	"dogear/db"
)

// DatabaseFile is the database's name inside the data folder.
const DatabaseFile = "dogear.db"

// spoolDir is the folder, inside the data folder, where files wait to be imported.
const spoolDir = "imports"

// Options say where the data lives and what Dogear may do.
type Options struct {
	DataDir string
	// MustExist refuses a folder that has no database, where a mistyped name would start a new one.
	MustExist        bool
	OpenRegistration bool
	FetchFrom        fetch.Policy
	Mail             recovery.Mailing
	Version          string
	Log              *slog.Logger
	// Provider is where people can sign in; with NoPasswords, only there.
	Provider    sso.Config
	NoPasswords bool
	// BackupDir is where Work keeps daily backups; empty means none.
	BackupDir string
	// MediaQuota is how many bytes of images and files an account may store. Zero means the default,
	// and less means none.
	MediaQuota int64
	// Now is the clock; nil means the real one.
	Now func() time.Time
	// BusyTimeout is how long a write waits for another process's lock; zero means the default.
	BusyTimeout time.Duration
	// ReadClock tells when a read is past its deadline; nil means the real one.
	ReadClock db.Clock
}

// App is a running library.
type App struct {
	Accounts    *accounts.Service
	Recovery    *recovery.Service
	SSO         *sso.Service
	Search      *search.Service
	Places      *places.Service
	Offline     *offline.Service
	Searches    *searches.Service
	Bulk        *bulk.Service
	Changes     *changes.Service
	Highlights  *highlights.Service
	Tags        *tags.Service
	Collections *collections.Service
	Drafts      *drafts.Service
	Links       *links.Service
	Media       *media.Service
	Feeds       *feeds.Service
	News        *news.Service
	Imports     *imports.Service
	Exports     *exports.Service
	Books       *books.Service
	Linkding    *linkding.Service
	Wallabag    *wallabag.Service
	Tokens      *tokens.Service
	Jobs        *jobs.Service
	Backups     *backups.Service

	PrivateFeeds *privatefeeds.Service

	Now func() time.Time
	Log *slog.Logger

	db *db.DB
}

// Open opens the data folder, creating it if need be.
func Open(ctx context.Context, o Options) (*App, error) {
	if o.Now == nil {
		o.Now = time.Now
	}
	if o.MustExist {
		if _, err := findDatabase(o.DataDir); err != nil {
			return nil, err
		}
	}
	path, err := prepareDataDir(o.DataDir)
	if err != nil {
		return nil, cannotWrite(err)
	}
	database, err := db.Open(ctx, path, db.Options{BusyTimeout: o.BusyTimeout, ReadClock: o.ReadClock})
	if err != nil {
		return nil, err
	}
	a := &App{Now: o.Now, Log: o.Log, db: database}
	if a.Accounts, err = accounts.New(ctx, database, o.Now, o.OpenRegistration); err != nil {
		return nil, errors.Join(err, database.Close())
	}
	a.Accounts.SetOffer(o.Provider.Offer(o.NoPasswords))
	a.SSO = sso.New(database, a.Accounts, o.Provider, o.Now)
	fetching := fetch.Options{Policy: o.FetchFrom, UserAgent: "Mozilla/5.0 (compatible; Dogear/" + o.Version + ")", Now: o.Now}
	client := fetch.NewClient(fetching)
	a.Recovery = recovery.New(database, a.Accounts, o.Mail, o.Now, o.Log)
	a.Jobs = jobs.New(database, o.Now)
	a.Collections = collections.New(database, o.Now)
	a.Bulk = bulk.New(database, o.Now)
	a.Highlights = highlights.New(database, o.Now)
	a.Tags = tags.New(database, o.Now)
	a.Search = search.New(database)
	a.PrivateFeeds = privatefeeds.New(database, a.Search, o.Now, o.Log)
	a.Places = places.New(database)
	a.Offline = offline.New(database, a.Search, o.Version)
	a.Tokens = tokens.New(database, o.Now)
	a.Backups = backups.New(database, path, o.BackupDir, o.Now, o.Log)
	a.Drafts = drafts.New(database, o.Now)
	a.Imports = imports.New(database, filepath.Join(o.DataDir, spoolDir), o.Now, o.Log)
	a.Exports = exports.New(database, o.Now)
	a.Links = links.New(database, client, o.Now, o.Log)
	a.Media = media.New(database, fetching, o.MediaQuota, o.Now, o.Log)
	a.Searches = searches.New(database, client.Off(), o.Now, o.Log)
	a.Links.AfterEachFetch(func() {
		a.Searches.Wake()
		a.Media.Wake()
	})
	a.Books = books.New(a.Links, a.Search, a.Media, o.Now)
	a.Linkding = linkding.New(database, a.Links, client, o.Now)
	a.Wallabag = wallabag.New(database, a.Links, a.Highlights, a.Media, a.Accounts.SigningKey(), o.Now)
	a.Feeds = feeds.New(database, client, o.Now, o.Log)
	a.News = news.New(database, a.Links, o.Now)
	a.Changes = changes.New(database, a.Links, a.News, a.Bulk, a.Feeds, o.Now)
	return a, nil
}

func findDatabase(dir string) (path string, err error) {
	path = filepath.Join(dir, DatabaseFile)
	if _, err := os.Stat(path); errors.Is(err, os.ErrNotExist) {
		return "", fmt.Errorf("there is no %s in %s: name the data folder with --data", DatabaseFile, dir)
	} else if err != nil {
		return "", fmt.Errorf("cannot read the data folder (choose another with --data): %w", err)
	}
	return path, nil
}

// prepareDataDir makes the folder and the database file private to their owner. It opens the file
// only to create it: closing a descriptor would drop every lock that this process has on it.
func prepareDataDir(dir string) (path string, err error) {
	if err := os.MkdirAll(filepath.Join(dir, spoolDir), 0o700); err != nil {
		return "", err
	}
	path = filepath.Join(dir, DatabaseFile)
	if _, err := os.Stat(path); !errors.Is(err, os.ErrNotExist) {
		return path, err
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return "", err
	}
	return path, file.Close()
}

// Work runs the background jobs until ctx ends and they have stopped.
func (a *App) Work(ctx context.Context) {
	var workers sync.WaitGroup
	workers.Go(func() { a.Jobs.Work(ctx, a.Log) })
	workers.Go(func() { a.Links.Work(ctx) })
	workers.Go(func() { a.Searches.Work(ctx) })
	workers.Go(func() { a.Media.Work(ctx) })
	workers.Go(func() { a.Feeds.Work(ctx) })
	workers.Go(func() { a.Imports.Work(ctx) })
	workers.Go(func() { a.Recovery.Work(ctx) })
	workers.Go(func() { a.Backups.Work(ctx) })
	workers.Go(func() { a.keepHouse(ctx) })
	workers.Wait()
}

func (a *App) keepHouse(ctx context.Context) {
	hourly := time.NewTicker(time.Hour)
	defer hourly.Stop()
	for {
		if err := a.Purge(ctx); err != nil && ctx.Err() == nil {
			a.Log.Error("purge failed", "error", err)
		}
		// What an hour leaves undone, the next one takes up.
		hour, stop := context.WithTimeout(ctx, time.Hour)
		if err := a.db.TidySearch(hour); err != nil && hour.Err() == nil {
			a.Log.Error("tidying the search index failed", "error", err)
		}
		stop()
		select {
		case <-ctx.Done():
			return
		case <-hourly.C:
		}
	}
}

// Purge removes everything whose time is up.
func (a *App) Purge(ctx context.Context) error {
	return errors.Join(
		a.Accounts.Purge(ctx), a.Recovery.Purge(ctx), a.SSO.Purge(ctx), a.Drafts.Purge(ctx), a.Changes.Purge(ctx),
		a.Links.Purge(ctx), a.Media.Purge(ctx), a.Feeds.Purge(ctx), a.Imports.Purge(ctx), a.Tokens.StoreRefusals(ctx),
	)
}

// Healthy returns UNAVAILABLE when the database cannot be read.
func (a *App) Healthy(ctx context.Context) error {
	if err := a.db.Ping(ctx); err != nil {
		return fault.ErrUnavailable.RetryAfter(5 * time.Second).Because(err)
	}
	return nil
}

// LimitPages caps the database's size; past it, writes fail as on a full disk.
func (a *App) LimitPages(ctx context.Context, pages int) error { return a.db.LimitPages(ctx, pages) }

// Close closes the database. Work must have returned.
func (a *App) Close() error {
	if err := a.Tokens.StoreRefusals(context.Background()); err != nil {
		a.Log.Warn("the tokens' last errors were not stored", "error", err)
	}
	return a.db.Close()
}
