package main

import (
	"context"
	"database/sql"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"dogear/app"
)

// pairTurns is how often the two binaries alternate, so that a change in the machine's speed meets both.
const pairTurns = 3

// pair has the mean rates of the same work.
type pair struct{ now, earlier float64 }

// pairs is the work that is compared.
type pairs struct{ first, read, randomRead pair }

// pairWithEarlier runs both binaries, the earlier one on a copy of the library.
func pairWithEarlier(ctx context.Context, o options, dir string, library contents) (p pairs, err error) {
	copied, err := copyLibrary(dir)
	if err != nil {
		return p, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(copied)) }()
	if err := passAsEarlier(ctx, o.before, copied); err != nil {
		return p, err
	}
	its := library.clone()
	for range pairTurns {
		err := errors.Join(
			library.takeTurn(ctx, o.binary, dir, o.duration, &p.first.now, &p.read.now, &p.randomRead.now),
			its.takeTurn(ctx, o.before, copied, o.duration, &p.first.earlier, &p.read.earlier, &p.randomRead.earlier),
		)
		if err != nil {
			return p, err
		}
	}
	return p, nil
}

// takeTurn adds one binary's share to the mean rates.
func (c contents) takeTurn(ctx context.Context, binary, dir string, duration time.Duration, first, inOrder, random *float64) error {
	server, err := c.serve(ctx, binary, dir)
	if err != nil {
		return err
	}
	defer server.kill()
	for _, each := range []struct {
		mean *float64
		work work
	}{{first, c.firstPage()}, {inOrder, c.pressing(read, downTheList)}, {random, c.pressing(read, atRandom)}} {
		measured, err := load(ctx, server.address, duration, each.work)
		if err != nil {
			return err
		}
		*each.mean += measured.perSecond / pairTurns
	}
	return nil
}

func (c contents) clone() contents {
	c.readers = slices.Clone(c.readers)
	for i, r := range c.readers {
		other := *r
		other.marked = maps.Clone(r.marked)
		other.marked[read] = slices.Clone(r.marked[read])
		c.readers[i] = &other
	}
	return c
}

// passAsEarlier gives the copy the list of migrations that the earlier binary makes for itself, since
// it refuses a newer database. What later migrations added is still there, unused.
func passAsEarlier(ctx context.Context, binary, copied string) error {
	own := filepath.Join(copied, "own")
	server, err := start(ctx, binary, "--data", own, "--addr", "127.0.0.1:0", "--fetch-from", "none")
	if err != nil {
		return err
	}
	server.kill()
	database, err := sql.Open("sqlite", filepath.Join(copied, app.DatabaseFile))
	if err != nil {
		return err
	}
	_, err = database.ExecContext(ctx, `ATTACH ? AS own;
		DELETE FROM main.goose_db_version WHERE version_id > (SELECT max(version_id) FROM own.goose_db_version)`,
		filepath.Join(own, app.DatabaseFile))
	return errors.Join(err, database.Close())
}
