package main

import (
	"context"
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"time"

	"dogear/app"
)

// pairTurns is how often the two binaries alternate, so that a change in the machine's speed meets both.
const pairTurns = 3

// pair has the mean rates of the same work.
type pair struct {
	name         string
	now, earlier rate
}

// pairWithEarlier runs both binaries, the earlier one on a copy of the library.
func pairWithEarlier(ctx context.Context, o options, dir string, library contents) (pairs []pair, err error) {
	copied, err := copyLibrary(dir)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(copied)) }()
	if err := passAsEarlier(ctx, o.before, copied); err != nil {
		return nil, err
	}
	its := library.clone()
	pairs = make([]pair, len(library.compared()))
	for range pairTurns {
		now, err := library.takeTurn(ctx, o.binary, dir, o.duration)
		if err != nil {
			return nil, err
		}
		earlier, err := its.takeTurn(ctx, o.before, copied, o.duration)
		if err != nil {
			return nil, err
		}
		for i, p := range pairs {
			pairs[i] = pair{now[i].name, p.now + now[i].rate/pairTurns, p.earlier + earlier[i].rate/pairTurns}
		}
	}
	return pairs, nil
}

func (c contents) compared() []work { return append([]work{c.firstPage()}, c.presses()...) }

func (c contents) takeTurn(ctx context.Context, binary, dir string, duration time.Duration) ([]result, error) {
	server, err := c.serve(ctx, binary, dir)
	if err != nil {
		return nil, err
	}
	defer server.kill()
	return loadEach(ctx, server.address, duration, c.compared())
}

func (c contents) clone() contents {
	c.readers = slices.Clone(c.readers)
	for i, r := range c.readers {
		other := *r
		other.marked = map[mark][]bool{star: slices.Clone(r.marked[star]), read: slices.Clone(r.marked[read])}
		c.readers[i] = &other
	}
	return c
}

// passAsEarlier gives the copy the list of migrations that the earlier binary makes for itself, since
// it refuses a newer database. What later migrations added is still there, unused.
func passAsEarlier(ctx context.Context, binary, copied string) error {
	own := filepath.Join(copied, "own")
	server, err := startDogear(ctx, binary, own)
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
