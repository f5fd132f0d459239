package db

import (
	"sync"
	"sync/atomic"
	"time"
)

const (
	// minReaders leaves room for two accounts' searches, other accounts' lists and signing in.
	minReaders = 6
	// An account's searches count as quick after quickRun queries in a row that took under quickQuery.
	quickRun   = 50
	quickQuery = 50 * time.Millisecond
)

// gate admits as many reads as its capacity. The others wait, in order of arrival.
type gate chan struct{}

// shares divides the readers. All searches together leave two, and all accounts one: that is for
// the reads that are nobody's, such as finding a login.
type shares struct {
	everyone, accounts, searches gate
	cores                        int

	mu        sync.Mutex
	byAccount map[int64]*share
}

// share is one account's: half the readers, of which its searches leave it one. Searches that may be
// slow also keep to half the cores, or they would take the processor from everyone else.
type share struct {
	reads, searches, slowSearches gate
	quickQueries                  atomic.Int64
}

func newShares(cores int) *shares {
	readers := max(minReaders, cores)
	return &shares{
		everyone: make(gate, readers), accounts: make(gate, readers-1), searches: make(gate, readers-2),
		cores: cores, byAccount: map[int64]*share{},
	}
}

func (s *shares) of(account int64) *share {
	s.mu.Lock()
	defer s.mu.Unlock()
	own := s.byAccount[account]
	if own == nil {
		half := cap(s.everyone) / 2
		own = &share{reads: make(gate, half), searches: make(gate, half-1), slowSearches: make(gate, max(1, s.cores/2))}
		s.byAccount[account] = own
	}
	return own
}

// route lists the gates that a read must pass. The account's own come first, so that its flood
// queues there and not where others wait.
func (s *shares) route(c *claim) []gate {
	if c.account == 0 {
		return []gate{s.everyone}
	}
	own := s.of(c.account)
	if !c.isSearch() {
		return []gate{own.reads, s.accounts, s.everyone}
	}
	route := []gate{own.slowSearches, own.searches, s.searches, own.reads, s.accounts, s.everyone}
	if own.quickQueries.Load() >= quickRun {
		return route[1:]
	}
	return route
}

// noteQuery is told how long each query ran.
func (s *shares) noteQuery(c *claim, took time.Duration) {
	switch {
	case !c.isSearch():
	case took < quickQuery:
		s.of(c.account).quickQueries.Add(1)
	default:
		s.of(c.account).quickQueries.Store(0)
	}
}

// enter passes all the gates within patience, or none.
func enter(route []gate, patience time.Duration) bool {
	var timeout <-chan time.Time
	for i, each := range route {
		select {
		case each <- struct{}{}:
			continue
		default:
		}
		if timeout == nil {
			timeout = time.After(patience)
		}
		select {
		case each <- struct{}{}:
		case <-timeout:
			leave(route[:i])
			return false
		}
	}
	return true
}

func leave(route []gate) {
	for _, each := range route {
		<-each
	}
}

// exclusively runs do once no read is under way, and lets none start meanwhile.
func (s *shares) exclusively(do func()) {
	var taken []gate
	for range cap(s.everyone) {
		s.everyone <- struct{}{}
		taken = append(taken, s.everyone)
	}
	defer leave(taken)
	do()
}
