package pipeline

import (
	"net/http"
	"reflect"
	"slices"
	"sync"
	"time"

	"dogear/components/ui"
)

const (
	flashLifetime  = time.Hour
	flashBudget    = 16 << 20
	maxFlashesKept = 3
)

// flash is what a page has to say on arrival.
type flash struct {
	notices []ui.Notice
	refused *ui.Submission
}

// flashes are kept in memory, per caller and page: they must work when the database does not.
type flashes struct {
	mu      sync.Mutex
	pending *recent[flash]
}

func newFlashes(now func() time.Time) *flashes {
	return &flashes{pending: newRecent[flash](now, flashLifetime, flashBudget)}
}

// flash keeps a message for the next view of a page.
func (c *Call) flash(page string, added flash) {
	if len(added.notices) == 0 && added.refused == nil {
		return
	}
	f, key := c.server.flashes, c.flashKey(page)
	f.mu.Lock()
	defer f.mu.Unlock()
	all, _ := f.pending.take(key)
	// A form that was sent twice has its say once.
	all.notices = slices.DeleteFunc(all.notices, func(old ui.Notice) bool {
		return slices.ContainsFunc(added.notices, func(n ui.Notice) bool { return reflect.DeepEqual(old, n) })
	})
	all.notices = append(all.notices, added.notices...)
	all.notices = all.notices[max(0, len(all.notices)-maxFlashesKept):]
	if added.refused != nil {
		all.refused = added.refused
	}
	var kept keeper
	all = kept.flash(all)
	f.pending.put(c.owner(), key, all, kept.size)
}

func (c *Call) flashKey(page string) digest {
	return digestOf(c.binding() + " " + c.server.pageKey(page))
}

// viewsPage is true of a real view: no poll, HEAD, prefetch or copy.
func (c *Call) viewsPage() bool {
	return c.http.Method() == http.MethodGet && c.client != htmxClient && !c.inAdvance() && !c.ForCopy()
}

// takeFlash uses up what waits for this page. Only a real view of it does.
func (c *Call) takeFlash() flash {
	if !c.viewsPage() || c.session == "" && c.browser == "" {
		return flash{}
	}
	f := c.server.flashes
	f.mu.Lock()
	defer f.mu.Unlock()
	pending, _ := f.pending.take(c.flashKey(c.URL))
	return pending
}
