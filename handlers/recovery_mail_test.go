package handlers

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/emersion/go-smtp"

	"dogear/app/mail/mailtest"
)

func newMailingServer(t *testing.T, options mailtest.Options) (*testServer, *mailtest.Server) {
	t.Helper()
	box, mailing := startMailbox(t, options)
	return newServer(t, serverOptions{mail: mailing}), box
}

func (c *testClient) askForReset(email string) *answer {
	c.t.Helper()
	return c.submit(c.get("/password/forgot").form("/password/forgot").set("email", email))
}

// sendDue runs the queue, and expects that many mails to be waiting in the box.
func (s *testServer) sendDue(box *mailtest.Server, want int) {
	s.t.Helper()
	check(s.t, s.Recovery.SendDue(s.t.Context()))
	if len(box.Inbox) != want {
		s.t.Fatalf("%d mails arrived, want %d\n%s", len(box.Inbox), want, s.log.String())
	}
}

var mailedLink = regexp.MustCompile(`(?m)^https://read\.example\.com/password/reset/(\w+)$`)

func mailedToken(t *testing.T, got mailtest.Mail) string {
	t.Helper()
	found := mailedLink.FindStringSubmatch(got.Body)
	if found == nil {
		t.Fatalf("no link to the base URL in %q", got.Body)
	}
	return found[1]
}

func TestResetByMail(t *testing.T) {
	s, box := newMailingServer(t, mailtest.Options{})
	c, elsewhere := s.visitor(), s.signedIn(bob)
	c.askForReset(" Bob@Example.com").expect(303, "")
	c.askForReset(bob).expect(303, "")
	s.sendDue(box, 1)
	got := <-box.Inbox
	token := mailedToken(t, got)
	if got.To != bob || got.Subject != "Reset your Dogear password" {
		t.Errorf("got %+v", got)
	}

	s.visitor().get(resetPath(token)).expect(200, "") // a mail scanner
	page := c.get(resetPath(token)).expect(200, "")
	if cache := page.header.Get("Cache-Control"); cache != "no-store" {
		t.Errorf("Cache-Control is %q", cache)
	}
	form := page.form(resetPath(token))
	c.submit(form.set("password", "short")).expect(400, "VALIDATION_FAILED")
	c.follow(c.submit(form.set("password", chosenPassword))).expect(200, "")

	elsewhere.get("/links").expect(303, "UNAUTHORIZED")
	s.visitor().signIn(bob, testPassword).expect(400, "INVALID_CREDENTIALS")
	s.visitor().signIn(bob, chosenPassword).expect(303, "")
	if kept := s.log.String() + s.snapshot(); strings.Contains(kept, token) || strings.Contains(kept, strings.Trim(fmt.Sprintf("%d", []byte(token)), "[]")) {
		t.Error("the token is in the log or the database")
	}
}

func TestResetRequestsAnswerAlike(t *testing.T) {
	s, box := newMailingServer(t, mailtest.Options{})
	_, err := s.database().Exec("UPDATE users SET disabled = 1 WHERE email = ?", bob)
	check(t, err)
	c := s.visitor()
	for n, email := range []string{ada, bob, "nobody@example.com"} {
		if to := c.askForReset(email).expect(303, "").location(); to != "/password/sent" {
			t.Errorf("%s leads to %s", email, to)
		}
		if queue := s.rows("SELECT id FROM reset_mails"); len(queue) != n+1 {
			t.Errorf("%s did not cost the same one write: %v", email, queue)
		}
	}
	for _, email := range []string{ada, bob, "nobody@example.com"} {
		for range 4 {
			c.askForReset(email).expect(303, "")
		}
		if wait := c.askForReset(email).expect(429, "RATE_LIMITED").header.Get("Retry-After"); wait != "3600" {
			t.Errorf("%s must wait %s", email, wait)
		}
	}
	s.sendDue(box, 1)
	if got, queue := <-box.Inbox, s.rows("SELECT id FROM reset_mails"); got.To != ada || len(queue) > 0 {
		t.Errorf("mailed %s, and left %v", got.To, queue)
	}
	s.advance(time.Hour)
	c.askForReset(ada).expect(303, "")
}

func TestResetMailSpeaksTheAccountsLanguageElseTheRequests(t *testing.T) {
	s, box := newMailingServer(t, mailtest.Options{})
	_, err := s.database().Exec("UPDATE users SET language = 'nl' WHERE email = ?", bob)
	check(t, err)
	for email, want := range map[string]string{ada: "Réinitialisez votre mot de passe Dogear", bob: "Herstel je wachtwoord voor Dogear"} {
		s.visitor().with("Accept-Language", "fr-BE").askForReset(email).expect(303, "")
		s.sendDue(box, 1)
		got := <-box.Inbox
		if mailedToken(t, got); got.Subject != want || !strings.Contains(got.Body, email) {
			t.Errorf("%s got %+v", email, got)
		}
	}
}

func TestASlowMailServerDelaysNoAnswerAndNoShutdown(t *testing.T) {
	reached, release := make(chan bool, 3), make(chan bool)
	s, box := newMailingServer(t, mailtest.Options{OnRecipient: func(string) error {
		reached <- true
		<-release
		return nil
	}})
	ctx, stop := context.WithCancel(t.Context())
	var worker sync.WaitGroup
	worker.Go(func() { s.Recovery.Work(ctx) })
	s.visitor().askForReset(ada).expect(303, "")
	<-reached
	s.visitor().askForReset(bob).expect(303, "")
	stop()
	worker.Wait()

	close(release)
	s.restart()
	s.advance(time.Minute)
	s.sendDue(box, 2)
}

func TestResetMailIsRetriedWithBackOff(t *testing.T) {
	var attempts atomic.Int32
	s, box := newMailingServer(t, mailtest.Options{OnMail: func(got mailtest.Mail) error {
		if attempts.Add(1) > 8 {
			return nil
		}
		return &smtp.SMTPError{Code: 451, Message: "cannot check " + mailedLink.FindString(got.Body)}
	}})
	s.visitor().askForReset(bob).expect(303, "")
	s.sendDue(box, 0)
	s.restart()
	for n, seconds := range []int{30, 60, 120, 240, 480, 960, 1800, 1800} {
		s.advance(time.Duration(seconds-1) * time.Second)
		s.sendDue(box, 0)
		if got := int(attempts.Load()); got != n+1 {
			t.Fatalf("%d attempts, want %d", got, n+1)
		}
		s.advance(time.Second)
		check(t, s.Recovery.SendDue(t.Context()))
	}
	s.advance(59 * time.Minute)
	s.sendDue(box, 1)
	s.visitor().get(resetPath(mailedToken(t, <-box.Inbox))).expect(200, "")
	if log := s.log.String(); !strings.Contains(log, "451") || regexp.MustCompile(`reset/\w`).MatchString(log) {
		t.Errorf("the log lacks the cause, or has a token:\n%s", log)
	}
}

func TestResetMailIsGivenUp(t *testing.T) {
	for code, after := range map[int]time.Duration{550: 0, 450: 24 * time.Hour} {
		s, box := newMailingServer(t, mailtest.Options{OnRecipient: func(string) error { return &smtp.SMTPError{Code: code, Message: "no"} }})
		s.visitor().askForReset(bob).expect(303, "")
		s.sendDue(box, 0)
		s.advance(after)
		s.sendDue(box, 0)
		if queue := s.rows("SELECT id FROM reset_mails"); len(queue) > 0 || !strings.Contains(s.log.String(), "gave up") {
			t.Errorf("after %d the queue is %v and the log\n%s", code, queue, s.log.String())
		}
	}
}

func TestWithoutMailThePageSaysToAskTheAdmin(t *testing.T) {
	c := newServer(t, serverOptions{}).visitor()
	page := c.get("/password/forgot").expect(200, "")
	if page.has("main input[name=email]") || !strings.Contains(page.find("main").Text(), "Ask the admin") {
		t.Errorf("the page says %s", page.find("main").Text())
	}
	refused := c.post("/password/forgot", fields{"csrf": c.token(), "email": bob}.values()).expect(409, "MAIL_NOT_CONFIGURED")
	if !refused.has("main [data-code=MAIL_NOT_CONFIGURED]") {
		t.Error("a form from before the change gets no explanation")
	}
}
