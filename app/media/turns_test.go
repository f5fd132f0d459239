package media

import (
	"testing"
	"time"

	"dogear/db"
)

func TestTurnsAreSharedBetweenAccountsAndHosts(t *testing.T) {
	turns, now := newTurns(), time.Now()
	job := func(account, link int64, host string) db.MediaJob {
		return db.MediaJob{UserID: account, LinkID: link, Priority: db.FetchByHand, Planned: true, Next: "https://" + host + "/a.png"}
	}
	want := func(what string, job db.MediaJob, starts bool) {
		t.Helper()
		if turns.take(job) != starts {
			t.Errorf("%s: starts is %v", what, !starts)
		}
	}
	want("the first", job(1, 1, "a.test"), true)
	want("the same link", job(1, 1, "b.test"), false)
	want("the account's second", job(1, 2, "a.test"), true)
	want("the account's third", job(1, 3, "b.test"), false)
	want("the host's third", job(2, 4, "www.a.test"), false)
	want("another account", job(2, 5, "b.test"), true)
	want("a third account", job(3, 6, "c.test"), true)
	want("a fifth step", job(4, 7, "d.test"), false)

	turns.release(outcome{job: job(2, 5, "b.test"), retryAfter: time.Hour}, now)
	turns.release(outcome{job: job(3, 6, "c.test"), failed: true}, now)
	want("a host that asked for a pause", job(2, 5, "b.test"), false)
	want("an account whose write failed", job(3, 6, "d.test"), false)
	turns.hasRoom(now.Add(max(maxHostPause, storeFailurePause)))
	want("that host later", job(2, 5, "b.test"), true)
	want("that account later", job(3, 6, "d.test"), true)
}
