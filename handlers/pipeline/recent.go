package pipeline

import (
	"container/list"
	"crypto/sha256"
	"net/netip"
	"sync"
	"time"
)

// digest stands in for a text of any length.
type digest [sha256.Size]byte

func digestOf(text string) digest { return sha256.Sum256([]byte(text)) }

// owner is who a remembered value is counted against: an account, or else a visitor's network.
type owner struct {
	account int64
	network netip.Prefix
}

func (o owner) isVisitor() bool { return o.account == 0 }

func (c *Call) owner() owner {
	if c.SignedIn() {
		return owner{account: c.User.ID}
	}
	// An IPv6 customer has a whole /64.
	address := c.Address()
	network, _ := address.Prefix(min(64, address.BitLen()))
	return owner{network: network}
}

// recent remembers values for a while, within a budget of bytes. Past that, whoever holds the most
// loses their oldest. Visitors can be many, so together they are sure of only half the budget, and
// the accounts of the other half.
type recent[V any] struct {
	now      func() time.Time
	lifetime time.Duration
	budget   int

	mu                   sync.Mutex
	used, usedByVisitors int
	order                list.List
	byKey                map[digest]*remembered[V]
	shares               map[owner]*share
}

// share is what one owner holds. Like recent's order, it lists keys from the oldest.
type share struct {
	used  int
	order list.List
}

type remembered[V any] struct {
	value            V
	owner            owner
	size             int
	expires          time.Time
	inOrder, inShare *list.Element
}

// entryOverhead covers an entry, a share of its own, and their places in the maps and lists.
const entryOverhead = 1024

func newRecent[V any](now func() time.Time, lifetime time.Duration, budget int) *recent[V] {
	return &recent[V]{now: now, lifetime: lifetime, budget: budget, byKey: map[digest]*remembered[V]{}, shares: map[owner]*share{}}
}

// put takes the size of all that value refers to: see keeper.
func (r *recent[V]) put(by owner, key digest, value V, size int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.remove(key)
	now := r.now()
	for r.order.Len() > 0 && !r.byKey[oldest(&r.order)].expires.After(now) {
		r.remove(oldest(&r.order))
	}
	if r.shares[by] == nil {
		r.shares[by] = &share{}
	}
	entry := &remembered[V]{
		value: value, owner: by, size: size + entryOverhead, expires: now.Add(r.lifetime),
		inOrder: r.order.PushBack(key), inShare: r.shares[by].order.PushBack(key),
	}
	r.byKey[key] = entry
	r.count(by, entry.size)
	for r.used > r.budget {
		r.remove(oldest(&r.largestShare().order))
	}
}

func oldest(keys *list.List) digest {
	key, _ := keys.Front().Value.(digest)
	return key
}

func (r *recent[V]) largestShare() *share {
	largest, amongVisitors := &share{}, r.usedByVisitors > r.budget/2
	for by, held := range r.shares {
		if by.isVisitor() == amongVisitors && held.used > largest.used {
			largest = held
		}
	}
	return largest
}

func (r *recent[V]) count(by owner, size int) {
	r.used += size
	r.shares[by].used += size
	if by.isVisitor() {
		r.usedByVisitors += size
	}
}

// get returns a value, and leaves it its time to expire.
func (r *recent[V]) get(key digest) (value V, found bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.unexpired(key)
}

// take returns a value and forgets it.
func (r *recent[V]) take(key digest) (value V, found bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	defer r.remove(key)
	return r.unexpired(key)
}

func (r *recent[V]) unexpired(key digest) (value V, found bool) {
	if entry := r.byKey[key]; entry != nil && entry.expires.After(r.now()) {
		return entry.value, true
	}
	return value, false
}

func (r *recent[V]) remove(key digest) {
	entry := r.byKey[key]
	if entry == nil {
		return
	}
	held := r.shares[entry.owner]
	r.count(entry.owner, -entry.size)
	r.order.Remove(entry.inOrder)
	held.order.Remove(entry.inShare)
	delete(r.byKey, key)
	if held.order.Len() == 0 {
		delete(r.shares, entry.owner)
	}
}
