package main

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"dogear/app"
	"dogear/db"
)

// floodStart lets a flood fill the readers before the operation begins.
const floodStart = 300 * time.Millisecond

// stage is a server on a copy of the library, with both accounts signed in.
type stage struct {
	options
	owner     owner
	neighbour *neighbour
	flooded   bool

	file *sql.DB
	// ownerID and indexPages are from before the first operation.
	ownerID, indexPages int
}

// outcome is what one operation took, and what it did to the neighbour.
type outcome struct {
	name                string
	flooded, unfinished bool
	took                time.Duration
	neighbour, health   waits
	searches            floodCounts
}

// play runs a scenario on a copy of the library. After an error it still returns the outcomes so far.
func play(ctx context.Context, o options, library string, scene scenario, flooded bool) (_ []outcome, err error) {
	dir, err := copyLibrary(library)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	server, err := startDogear(ctx, o.binary, dir)
	if err != nil {
		return nil, err
	}
	defer server.kill()
	if scene.name == upgradeScenario {
		add := exec.CommandContext(ctx, o.binary, "user", "add", neighbourEmail, "--data", dir)
		add.Stdin = strings.NewReader(password + "\n")
		if output, err := add.CombinedOutput(); err != nil {
			return nil, fmt.Errorf("adding the neighbour: %w: %s", err, output)
		}
	}
	transport := &http.Transport{MaxIdleConnsPerHost: 2 * floodConnections}
	defer transport.CloseIdleConnections()
	s := &stage{options: o, owner: owner{newTab(server.address, transport)}, flooded: flooded}
	if s.file, err = sql.Open("sqlite", filepath.Join(dir, app.DatabaseFile)+"?_pragma=query_only(1)&_pragma=busy_timeout(5000)"); err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, s.file.Close()) }()
	if err := s.file.QueryRowContext(ctx, `SELECT id, (`+indexPages+`) FROM users WHERE email = ?`, email(0)).Scan(&s.ownerID, &s.indexPages); err != nil {
		return nil, err
	}
	if err := s.owner.signInWithToken(ctx, email(0)); err != nil {
		return nil, err
	}
	if s.neighbour, err = moveIn(ctx, server.address, transport); err != nil {
		return nil, err
	}
	return s.perform(ctx, scene.operations)
}

// perform runs operations, and fails unless each has had its effect.
func (s *stage) perform(ctx context.Context, operations []operation) (outcomes []outcome, err error) {
	var previous census
	for _, each := range operations {
		var before census
		checked := each.effect != nil || each.undoes
		if checked {
			if before, err = s.owner.census(ctx); err != nil {
				return outcomes, err
			}
		}
		result, err := s.run(ctx, each)
		if err == nil && checked {
			want := previous
			if !each.undoes {
				want = before
				each.effect(&want)
			}
			err = s.expect(ctx, before, want)
		}
		if err != nil {
			return outcomes, fmt.Errorf("%s: %w", cmp.Or(each.name, "setting the scene"), err)
		}
		if previous = before; each.name != "" {
			outcomes = append(outcomes, result)
		}
	}
	return outcomes, nil
}

func (s *stage) expect(ctx context.Context, before, want census) error {
	if want == before {
		return fmt.Errorf("it had nothing to do in %+v", before)
	}
	after, err := s.owner.census(ctx)
	if err == nil && after != want {
		return fmt.Errorf("it left %+v, not %+v", after, want)
	}
	return err
}

func (s *stage) run(ctx context.Context, o operation) (outcome, error) {
	if o.await != nil {
		return s.observe(ctx, o, func() error { return o.await(s, ctx) })
	}
	f, err := o.prepare(ctx, s.owner)
	if err != nil {
		return outcome{}, err
	}
	submit := func() error {
		_, err := s.owner.submit(ctx, f)
		return err
	}
	if o.name == "" {
		return outcome{}, submit()
	}
	return s.observe(ctx, o, submit)
}

// observe has the neighbour, and the flood if there is one, go on for as long as do.
func (s *stage) observe(ctx context.Context, o operation, do func() error) (outcome, error) {
	result := outcome{name: o.name, flooded: s.flooded}
	running, stop := context.WithCancel(ctx)
	var others sync.WaitGroup
	others.Go(func() { result.neighbour, result.health = s.neighbour.live(ctx, running.Done()) })
	if s.flooded {
		others.Go(func() { result.searches = flood(running, s.owner.tab) })
		_ = db.Pause(ctx, floodStart) // do notices the end of ctx
	}
	started := time.Now()
	err := do()
	result.took = time.Since(started)
	stop()
	others.Wait()
	if result.unfinished = errors.Is(err, errUnfinished); result.unfinished {
		err = nil
	}
	return result, err
}
