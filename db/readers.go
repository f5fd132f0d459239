package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

// readerPool lends connections to reads, within their shares and deadlines.
type readerPool struct {
	source *sql.DB
	now    func() time.Time
	shares *shares
	closed atomic.Bool

	mu sync.Mutex
	// idle is a stack, so that a quiet server keeps to a few connections with warm caches.
	idle []*readerConnection
}

// readerConnection is a connection that the pool keeps for as long as it is open.
type readerConnection struct {
	conn       *sql.Conn
	statements *statements
	watchdog   *watchdog
}

// lend waits for a turn, and runs read until its deadline.
func (p *readerPool) lend(ctx context.Context, read func(*statements) error) error {
	claim, asked := claimOf(ctx), p.now()
	route, deadline := p.shares.route(claim), claim.deadline(asked)
	if !enter(route, deadline.Sub(asked)) {
		return claim.cutOff(claim.addWait(deadline.Sub(asked)))
	}
	defer leave(route)
	started := p.now()
	waited := claim.addWait(started.Sub(asked))
	if !started.Before(deadline) {
		return claim.cutOff(waited)
	}
	reader, err := p.take(ctx)
	if err != nil {
		return err
	}
	defer p.giveBack(reader)
	late := func() bool { return p.closed.Load() || !p.now().Before(claim.deadline(asked)) }
	interrupted, err := reader.watchdog.watch(late, func() error { return read(reader.statements) })
	p.shares.noteQuery(claim, p.now().Sub(started))
	if interrupted {
		return claim.cutOff(waited) // whatever FTS5 has made of the interrupt
	}
	return err
}

func (p *readerPool) take(ctx context.Context) (*readerConnection, error) {
	if reader := p.takeIdle(); reader != nil {
		return reader, nil
	}
	conn, err := p.source.Conn(ctx)
	if err != nil {
		return nil, classify(err)
	}
	watchdog, err := newWatchdog(conn)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("open a reader: %w", err), conn.Close())
	}
	return &readerConnection{conn: conn, statements: newStatements(conn), watchdog: watchdog}, nil
}

func (p *readerPool) takeIdle() (reader *readerConnection) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if last := len(p.idle) - 1; last >= 0 {
		reader, p.idle = p.idle[last], p.idle[:last]
	}
	return reader
}

func (p *readerPool) giveBack(reader *readerConnection) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, reader)
}

// close ends the reads under way. Later ones fail.
func (p *readerPool) close() error {
	p.closed.Store(true)
	var errs []error
	p.shares.exclusively(func() {
		for reader := p.takeIdle(); reader != nil; reader = p.takeIdle() {
			errs = append(errs, reader.statements.close(), reader.conn.Close())
		}
		errs = append(errs, p.source.Close())
	})
	return errors.Join(errs...)
}
