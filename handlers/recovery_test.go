package handlers

import (
	"errors"
	"fmt"
	"sync"
	"testing"
	"time"

	"dogear/app/mail/mailtest"
	"dogear/app/recovery"
)

const chosenPassword = "a freshly chosen phrase"

func (c *testClient) resetForm(token string) *pageForm {
	c.t.Helper()
	return c.get(resetPath(token)).form(resetPath(token)).set("password", chosenPassword)
}

func TestADeadResetLinkLeadsToAskingAgain(t *testing.T) {
	s := newServer(t, serverOptions{})
	c, expired, used := s.visitor(), s.resetToken(ada), s.resetToken(bob)
	forms := map[string]*pageForm{"RESET_LINK_EXPIRED": c.resetForm(expired), "RESET_LINK_USED": c.resetForm(used), "RESET_LINK_UNKNOWN": c.resetForm(used)}
	forms["RESET_LINK_UNKNOWN"].action = resetPath(used[1:])
	_, err := s.Recovery.Reset(t.Context(), used, chosenPassword)
	check(t, err)
	s.advance(time.Hour)
	check(t, s.Purge(t.Context()))
	for code, form := range forms {
		for _, got := range []*answer{c.get(form.action), c.submit(form), c.as(asHtmx).submit(form)} {
			if !got.expect(404, code).has(`[data-code=` + code + `] a[href="/password/forgot"]`) {
				t.Errorf("%s offers no new link", code)
			}
		}
	}
	s.advance(31 * 24 * time.Hour)
	check(t, s.Purge(t.Context()))
	c.get(resetPath(used)).expect(404, "RESET_LINK_UNKNOWN")
}

func TestARaceForAResetLinkHasOneWinner(t *testing.T) {
	s := newServer(t, serverOptions{})
	token, results := s.resetToken(bob), make([]error, 4)
	var racers sync.WaitGroup
	for n := range results {
		racers.Go(func() { _, results[n] = s.Recovery.Reset(t.Context(), token, fmt.Sprint(chosenPassword, n)) })
	}
	racers.Wait()
	var winners []int
	for n, err := range results {
		if !errors.Is(err, recovery.ErrLinkUsed) {
			check(t, err)
			winners = append(winners, n)
		}
	}
	if len(winners) != 1 {
		t.Fatalf("the winners are %v", winners)
	}
	s.visitor().signIn(bob, fmt.Sprint(chosenPassword, winners[0])).expect(303, "")
}

func TestAResetSentTwiceSucceedsTwice(t *testing.T) {
	s := newServer(t, serverOptions{})
	c, unanswered := s.visitor(), s.visitor()
	form := c.resetForm(s.resetToken(bob))
	unanswered.jar.SetCookies(c.origin(), c.jar.Cookies(c.origin()))
	// The repeat comes with the cookie of the first answer, or without it.
	for _, browser := range []*testClient{c, c, unanswered} {
		browser.follow(browser.submit(form).expect(303, "")).expect(200, "")
	}
	c.submit(form.set("password", "quite another phrase")).expect(404, "RESET_LINK_USED")
	s.visitor().signIn(bob, chosenPassword).expect(303, "")
}

func TestAResetLiftsTheLockOut(t *testing.T) {
	s := newServer(t, serverOptions{})
	known, stranger, phone := s.signedIn(bob), s.visitor(), s.visitor()
	check(t, s.Accounts.SetPassword(t.Context(), s.user(bob).ID, testPassword, 0))
	for _, c := range []*testClient{known, stranger} {
		for range 10 {
			c.signIn(bob, "a guess").expect(400, "INVALID_CREDENTIALS")
		}
		c.signIn(bob, testPassword).expect(429, "RATE_LIMITED")
	}
	phone.submit(phone.resetForm(s.resetToken(bob))).expect(303, "")
	known.signIn(bob, chosenPassword).expect(303, "")
	stranger.signIn(bob, chosenPassword).expect(303, "")
}

func TestPendingResetsEndWhenTheAccountChanges(t *testing.T) {
	for _, change := range []string{
		"UPDATE users SET password_hash = 'another'", "UPDATE users SET email = 'rob@example.com'", "UPDATE users SET disabled = 1", "DELETE FROM users",
	} {
		t.Run(change, func(t *testing.T) {
			s, box := newMailingServer(t, mailtest.Options{})
			c, his, hers := s.visitor(), s.resetToken(bob), s.resetToken(ada)
			c.askForReset(bob).expect(303, "")
			_, err := s.database().Exec("PRAGMA foreign_keys = ON; " + change + " WHERE email = '" + bob + "'")
			check(t, err)
			if left := s.rows("SELECT user_id FROM reset_links UNION ALL SELECT user_id FROM reset_mails"); len(left) != 1 {
				t.Errorf("rows are left for %v", left)
			}
			c.get(resetPath(his)).expect(404, "RESET_LINK_UNKNOWN")
			c.get(resetPath(hers)).expect(200, "")
			s.sendDue(box, 0)
		})
	}
}
