package pages_test

import (
	"errors"
	"fmt"
	"sync"
	"testing"
	"time"

	"dogear/app/mail/mailtest"
	"dogear/app/recovery"
	"dogear/handlers/internal/webtest"
)

const chosenPassword = "a freshly chosen phrase"

func resetPath(token string) string { return "/password/reset/" + token }

func resetForm(c *webtest.Client, token string) *webtest.Form {
	c.T.Helper()
	return c.Get(resetPath(token)).Form(resetPath(token)).Set("password", chosenPassword)
}

func TestADeadResetLinkLeadsToAskingAgain(t *testing.T) {
	s := webtest.NewServer(t, webtest.Options{})
	c, expired, used := s.Visitor(), s.ResetToken(webtest.Ada), s.ResetToken(webtest.Bob)
	forms := map[string]*webtest.Form{"RESET_LINK_EXPIRED": resetForm(c, expired), "RESET_LINK_USED": resetForm(c, used), "RESET_LINK_UNKNOWN": resetForm(c, used)}
	forms["RESET_LINK_UNKNOWN"].Action = resetPath(used[1:])
	_, err := s.Recovery.Reset(t.Context(), used, chosenPassword)
	webtest.Check(t, err)
	s.Advance(time.Hour)
	webtest.Check(t, s.Purge(t.Context()))
	for code, form := range forms {
		for _, got := range []*webtest.Answer{c.Get(form.Action), c.Submit(form), c.As(webtest.AsHtmx).Submit(form)} {
			if !got.Expect(404, code).Has(`[data-code=` + code + `] a[href="/password/forgot"]`) {
				t.Errorf("%s offers no new link", code)
			}
		}
	}
	s.Advance(31 * 24 * time.Hour)
	webtest.Check(t, s.Purge(t.Context()))
	c.Get(resetPath(used)).Expect(404, "RESET_LINK_UNKNOWN")
}

func TestARaceForAResetLinkHasOneWinner(t *testing.T) {
	s := webtest.NewServer(t, webtest.Options{})
	token, results := s.ResetToken(webtest.Bob), make([]error, 4)
	var racers sync.WaitGroup
	for n := range results {
		racers.Go(func() { _, results[n] = s.Recovery.Reset(t.Context(), token, fmt.Sprint(chosenPassword, n)) })
	}
	racers.Wait()
	var winners []int
	for n, err := range results {
		if !errors.Is(err, recovery.ErrLinkUsed) {
			webtest.Check(t, err)
			winners = append(winners, n)
		}
	}
	if len(winners) != 1 {
		t.Fatalf("the winners are %v", winners)
	}
	s.Visitor().SignIn(webtest.Bob, fmt.Sprint(chosenPassword, winners[0])).Expect(303, "")
}

func TestAResetSentTwiceSucceedsTwice(t *testing.T) {
	s := webtest.NewServer(t, webtest.Options{})
	c, unanswered := s.Visitor(), s.Visitor()
	form := resetForm(c, s.ResetToken(webtest.Bob))
	unanswered.Jar.SetCookies(c.Origin(), c.Jar.Cookies(c.Origin()))
	// The repeat comes with the cookie of the first answer, or without it.
	for _, browser := range []*webtest.Client{c, c, unanswered} {
		browser.Follow(browser.Submit(form).Expect(303, "")).Expect(200, "")
	}
	c.Submit(form.Set("password", "quite another phrase")).Expect(404, "RESET_LINK_USED")
	s.Visitor().SignIn(webtest.Bob, chosenPassword).Expect(303, "")
}

func TestAResetLiftsTheLockOut(t *testing.T) {
	s := webtest.NewServer(t, webtest.Options{})
	known, stranger, phone := s.SignedIn(webtest.Bob), s.Visitor(), s.Visitor()
	webtest.Check(t, s.Accounts.SetPassword(t.Context(), s.User(webtest.Bob).ID, webtest.Password, 0))
	for _, c := range []*webtest.Client{known, stranger} {
		for range 10 {
			c.SignIn(webtest.Bob, "a guess").Expect(400, "INVALID_CREDENTIALS")
		}
		c.SignIn(webtest.Bob, webtest.Password).Expect(429, "RATE_LIMITED")
	}
	phone.Submit(resetForm(phone, s.ResetToken(webtest.Bob))).Expect(303, "")
	known.SignIn(webtest.Bob, chosenPassword).Expect(303, "")
	stranger.SignIn(webtest.Bob, chosenPassword).Expect(303, "")
}

func TestPendingResetsEndWhenTheAccountChanges(t *testing.T) {
	for _, change := range []string{
		"UPDATE users SET password_hash = 'another'", "UPDATE users SET email = 'rob@example.com'", "UPDATE users SET disabled = 1", "DELETE FROM users",
	} {
		t.Run(change, func(t *testing.T) {
			s, box := newMailingServer(t, mailtest.Options{})
			c, his, hers := s.Visitor(), s.ResetToken(webtest.Bob), s.ResetToken(webtest.Ada)
			askForReset(c, webtest.Bob).Expect(303, "")
			_, err := s.Database().Exec("PRAGMA foreign_keys = ON; " + change + " WHERE email = '" + webtest.Bob + "'")
			webtest.Check(t, err)
			if left := s.Rows("SELECT user_id FROM reset_links UNION ALL SELECT user_id FROM reset_mails"); len(left) != 1 {
				t.Errorf("rows are left for %v", left)
			}
			c.Get(resetPath(his)).Expect(404, "RESET_LINK_UNKNOWN")
			c.Get(resetPath(hers)).Expect(200, "")
			sendDue(s, box, 0)
		})
	}
}
