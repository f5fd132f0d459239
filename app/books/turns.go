package books

import (
	"sync"
	"time"
)

// maxAtOnce bounds an account's memory: a book that nobody reads holds an article and a picture.
const maxAtOnce = 8

// turns counts the books that are being written, by account.
type turns struct {
	lock  sync.Mutex
	taken map[int64]int
}

func (t *turns) take(userID int64) error {
	t.lock.Lock()
	defer t.lock.Unlock()
	if t.taken[userID] == maxAtOnce {
		return ErrBusy.With("max", maxAtOnce).RetryAfter(10 * time.Second)
	}
	if t.taken == nil {
		t.taken = map[int64]int{}
	}
	t.taken[userID]++
	return nil
}

func (t *turns) release(userID int64) {
	t.lock.Lock()
	defer t.lock.Unlock()
	if t.taken[userID]--; t.taken[userID] == 0 {
		delete(t.taken, userID)
	}
}
