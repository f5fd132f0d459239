package db

import (
	"sync"
	"time"
)

// minReaders leaves room for two accounts' searches, other accounts' lists and signing in.
const minReaders = 6

// gate admits as many reads as its capacity. The others wait, in order of arrival.
type gate chan struct{}

// gates bound the reads of a group, and the searches among them.
type gates struct{ searches, reads gate }

// shares divides the readers. An account has at most half, and its searches leave it one of those.
// All searches together leave two, and all accounts one: that is for the reads that are nobody's,
// such as finding a login.
type shares struct {
	everyone gate
	accounts gates

	mu        sync.Mutex
	byAccount map[int64]gates
}

func newShares(readers int) *shares {
	return &shares{
		everyone:  make(gate, readers),
		accounts:  gates{searches: make(gate, readers-2), reads: make(gate, readers-1)},
		byAccount: map[int64]gates{},
	}
}

func (s *shares) of(account int64) gates {
	s.mu.Lock()
	defer s.mu.Unlock()
	own, known := s.byAccount[account]
	if !known {
		half := cap(s.everyone) / 2
		own = gates{searches: make(gate, half-1), reads: make(gate, half)}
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
	if c.isSearch() {
		return []gate{own.searches, s.accounts.searches, own.reads, s.accounts.reads, s.everyone}
	}
	return []gate{own.reads, s.accounts.reads, s.everyone}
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
