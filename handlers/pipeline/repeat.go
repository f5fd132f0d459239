package pipeline

import (
	"crypto/sha256"
	"errors"
	"sync"
	"time"

	"dogear/app/fault"
)

const (
	repeatLifetime = time.Hour
	repeatBudget   = 2 << 20
)

type digest [sha256.Size]byte

// repeats lets a form that is sent twice succeed twice. The second time fails only because the
// first took the name, or removed the record; it then gets the first's reply.
type repeats struct {
	inFlight sync.Map
	// last holds each caller's latest success: after any other change, a repeat is a new request.
	last *recent[success]
}

type success struct {
	of    digest
	reply Reply
}

func newRepeats(now func() time.Time) *repeats {
	return &repeats{last: newRecent[success](now, repeatLifetime, repeatBudget)}
}

// await waits until no identical request is under way.
func (r *repeats) await(request digest) (release func()) {
	done := make(chan struct{})
	for {
		other, _ := r.inFlight.LoadOrStore(request, done)
		if finished, _ := other.(chan struct{}); finished != done {
			<-finished
			continue
		}
		return func() {
			r.inFlight.Delete(request)
			close(done)
		}
	}
}

// serveOnce runs the route, and answers an identical repeat like the first.
func (c *Call) serveOnce() (Reply, error) {
	if !c.Changes() || c.endpoint.Kind == APIRoute || c.checkToken() != nil {
		return c.runner.serve()
	}
	repeats, caller := c.server.repeats, c.binding()
	request := c.digest()
	defer repeats.await(request)()

	// A file that is taken in twice meets nothing that would refuse it the second time.
	if c.body.file != nil && c.body.flaw == nil {
		if first, repeated := repeats.replyTo(caller, request); repeated {
			return first, nil
		}
	}
	reply, err := c.runner.serve()
	if err == nil {
		repeats.last.put(caller, success{of: request, reply: reply.forRepeat()}, 0)
		return reply, nil
	}
	if first, repeated := repeats.replyTo(caller, request); repeated && c.mayBeCausedByTheFirst(err) && c.passwordStands(first) {
		return first, nil
	}
	return Reply{}, err
}

// replyTo finds the reply to the caller's latest success, if that was this very request.
func (r *repeats) replyTo(caller string, request digest) (first Reply, repeated bool) {
	last, found := r.last.get(caller)
	return last.reply, found && last.of == request
}

func (c *Call) digest() digest {
	request := []byte(c.binding() + " " + c.URL + " " + c.body.form.Encode() + " ")
	if c.body.file != nil {
		request = append(request, c.body.file.sum[:]...)
	}
	return sha256.Sum256(request)
}

func (c *Call) mayBeCausedByTheFirst(err error) bool {
	if _, detour := errors.AsType[*detourError](err); detour {
		return false
	}
	failure := fault.From(err)
	return !isServerFault(failure) && failure.Kind() != fault.Unauthorized && failure.Kind() != fault.RateLimited
}

// passwordStands keeps a repeat from signing in with a password that has been changed since.
func (c *Call) passwordStands(first Reply) bool {
	if first.signIn == nil {
		return true
	}
	user, err := c.server.Accounts.ByEmail(c, first.signIn.Email)
	return err == nil && user.PasswordHash == first.signIn.PasswordHash
}
