package pipeline

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"dogear/app/accounts"
	"dogear/app/fault"
)

const (
	repeatLifetime = time.Hour
	// briefRepeat has room for a double click on a slow line, and for no more.
	briefRepeat  = time.Minute
	repeatBudget = 8 << 20
)

// repeats lets a form that is sent twice succeed twice. The second time fails only because the
// first took the name, or removed the record; it then gets the first's reply.
type repeats struct {
	inFlight sync.Map
	// last holds each sender's latest success: after any other change, a repeat is a new request.
	last *recent[*success]
	// presses holds the replies to named presses, by their names.
	presses *recent[Reply]
}

type success struct {
	of    digest
	at    time.Time
	reply Reply
	// session is the one that the request came with, if any.
	session string
	// started is the session of the latest login that the reply has started, if any.
	started atomic.Pointer[string]
}

func newRepeats(now func() time.Time) *repeats {
	return &repeats{last: newRecent[*success](now, repeatLifetime, repeatBudget), presses: newRecent[Reply](now, repeatLifetime, pressBudget)}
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

// signedIn ties a browser's latest success to the login that it has started.
func (r *repeats) signedIn(browser, session string) {
	if last, found := r.last.get(digestOf(browser)); found {
		last.started.Store(&session)
	}
}

// signedOut forgets the form that signed a browser in. Sent twice, it may have started two logins.
func (r *repeats) signedOut(browser string) { r.last.take(digestOf(browser)) }

// serve runs the route, unless the request repeats one that it has run for.
func (c *Call) serve() (Reply, error) {
	if name := c.pressName(); name != "" {
		return c.servePress(name)
	}
	return c.serveKept()
}

// serveOnce runs the route, and answers an identical repeat like the first.
func (c *Call) serveOnce() (Reply, error) {
	sender := c.formSender()
	if sender == "" {
		return c.runner.serve()
	}
	repeats, request := c.server.repeats, c.digest(sender)
	defer repeats.await(request)()
	first, found := repeats.last.get(digestOf(sender))
	repeated := found && first.of == request && (!first.reply.brief || c.server.Now().Sub(first.at) < briefRepeat)

	// A file that is taken in twice meets nothing that would refuse it the second time.
	if repeated && c.body.file != nil && c.body.flaw == nil {
		return c.answerAgain(first), nil
	}
	// It would wait for the first's job, with no progress to show.
	if repeated && first.reply.underWay && c.server.Jobs.Unfinished(c.User.ID) != nil {
		c.http.Set(headerUnderWay, "true")
		return first.reply, nil
	}
	c.repeated = repeated
	reply, err := c.runner.serve()
	if err == nil {
		var kept keeper
		latest := &success{of: request, at: c.server.Now(), reply: kept.reply(c, reply.forRepeat()), session: kept.text(c.session)}
		repeats.last.put(c.owner(), digestOf(sender), latest, kept.size)
		return reply, nil
	}
	if repeated && c.mayBeCausedByTheFirst(err) && c.signInStands(first) {
		return c.answerAgain(first), nil
	}
	return Reply{}, err
}

// formSender names who sent a form from one of our pages, or is empty. It need not check the token:
// a repeat has the sender and the token of a request that succeeded.
func (c *Call) formSender() string {
	if !c.Changes() || c.endpoint.Kind == APIRoute || c.endpoint.incidental || c.fromForeignOrigin() {
		return ""
	}
	// A form that is open to anyone may sign in, and its repeat then comes with another session.
	if c.endpoint.Access == Anyone {
		return cmp.Or(c.browser, c.session)
	}
	return c.session
}

// answerAgain starts no second login for a browser that has got the first's.
func (c *Call) answerAgain(first *success) Reply {
	reply := first.reply
	if reply.signIn != nil && reply.signIn.ID == c.User.ID && c.session != first.session {
		reply.signIn = nil
	}
	return reply
}

func (c *Call) digest(sender string) digest {
	request := []byte(sender + " " + c.URL + " " + c.body.form.Encode() + " ")
	if c.body.file != nil {
		request = append(request, c.body.file.sum[:]...)
	}
	return sha256.Sum256(request)
}

func (c *Call) mayBeCausedByTheFirst(err error) bool {
	if _, detour := errors.AsType[*detourError](err); detour {
		return errors.Is(err, accounts.ErrSignInExpired) // any other leads to where the first did
	}
	failure := fault.From(err)
	return !isServerFault(failure) && failure.Kind() != fault.Unauthorized && failure.Kind() != fault.RateLimited
}

// signInStands keeps a repeat from signing in after the password was changed or the login was ended.
func (c *Call) signInStands(first *success) bool {
	signedIn := first.reply.signIn
	if signedIn == nil {
		return true
	}
	if session := first.started.Load(); session != nil {
		if _, err := c.server.Accounts.LoginFor(c, *session); err != nil {
			return false
		}
	}
	user, err := c.server.Accounts.ByEmail(c, signedIn.Email)
	return err == nil && user.PasswordHash == signedIn.PasswordHash
}
