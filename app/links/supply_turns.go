package links

import "sync"

// parallelExtractions is low because each may hold a saved page several times over in memory.
const parallelExtractions = 2

// extractionTurns gives an account one of the places at most, so that its uploads hold up nobody else's.
type extractionTurns struct {
	places   chan struct{}
	mutex    sync.Mutex
	accounts map[int64]*sync.Mutex
}

func newExtractionTurns() *extractionTurns {
	return &extractionTurns{places: make(chan struct{}, parallelExtractions), accounts: map[int64]*sync.Mutex{}}
}

func (t *extractionTurns) take(userID int64) (release func()) {
	t.mutex.Lock()
	if t.accounts[userID] == nil {
		t.accounts[userID] = &sync.Mutex{}
	}
	account := t.accounts[userID]
	t.mutex.Unlock()

	account.Lock()
	t.places <- struct{}{}
	return func() {
		<-t.places
		account.Unlock()
	}
}
