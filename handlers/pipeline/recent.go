package pipeline

import (
	"container/list"
	"sync"
	"time"
)

// recent remembers values for a while, within a budget of bytes; the oldest go first.
type recent[V any] struct {
	now      func() time.Time
	lifetime time.Duration
	budget   int

	mu    sync.Mutex
	used  int
	order list.List
	byKey map[string]*list.Element
}

type remembered[V any] struct {
	key     string
	value   V
	size    int
	expires time.Time
}

// entryOverhead is roughly what an entry costs before its texts.
const entryOverhead = 512

func newRecent[V any](now func() time.Time, lifetime time.Duration, budget int) *recent[V] {
	return &recent[V]{now: now, lifetime: lifetime, budget: budget, byKey: map[string]*list.Element{}}
}

func (r *recent[V]) put(key string, value V, size int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.remove(key)
	now := r.now()
	entry := remembered[V]{key: key, value: value, size: size + len(key) + entryOverhead, expires: now.Add(r.lifetime)}
	r.byKey[key] = r.order.PushBack(entry)
	r.used += entry.size
	for r.order.Len() > 1 {
		oldest, _ := r.order.Front().Value.(remembered[V])
		if r.used <= r.budget && oldest.expires.After(now) {
			break
		}
		r.remove(oldest.key)
	}
}

// get returns a value, and leaves it its time to expire.
func (r *recent[V]) get(key string) (value V, found bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if element := r.byKey[key]; element != nil {
		if entry, _ := element.Value.(remembered[V]); entry.expires.After(r.now()) {
			return entry.value, true
		}
	}
	return value, false
}

// take returns a value and forgets it.
func (r *recent[V]) take(key string) (V, bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if entry := r.remove(key); entry.expires.After(r.now()) {
		return entry.value, true
	}
	var none V
	return none, false
}

func (r *recent[V]) remove(key string) (entry remembered[V]) {
	if element := r.byKey[key]; element != nil {
		entry, _ = r.order.Remove(element).(remembered[V])
		r.used -= entry.size
		delete(r.byKey, key)
	}
	return entry
}
