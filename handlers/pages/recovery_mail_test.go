package pages_test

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
	"dogear/handlers/internal/webtest"
)

func newMailingServer(t *testing.T, options mailtest.Options) (*webtest.Server, *mailtest.Server) {
	t.Helper()
	box, mailing := webtest.StartMailbox(t, options)
	return webtest.NewServer(t, webtest.Options{Mail: mailing}), box
}

func askForReset(c *webtest.Client, email string) *webtest.Answer {
	c.T.Helper()
	return c.Submit(c.Get("/password/forgot").Form("/password/forgot").Set("email", email))
}

// sendDue runs the queue, and expects that many mails to be waiting in the box.
func sendDue(s *webtest.Server, box *mailtest.Server, want int) {
	s.T.Helper()
	webtest.Check(s.T, s.Recovery.SendDue(s.T.Context()))
	if len(box.Inbox) != want {
		s.T.Fatalf("%d mails arrived, want %d\n%s", len(box.Inbox), want, s.Logged.String())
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
	c, elsewhere := s.Visitor(), s.SignedIn(webtest.Bob)
	askForReset(c, " Bob@Example.com").Expect(303, "")
	askForReset(c, webtest.Bob).Expect(303, "")
	sendDue(s, box, 1)
	got := <-box.Inbox
	token := mailedToken(t, got)
	if got.To != webtest.Bob || got.Subject != "Reset your Dogear password" {
		t.Errorf("got %+v", got)
	}

	s.Visitor().Get(resetPath(token)).Expect(200, "") // a mail scanner
	page := c.Get(resetPath(token)).Expect(200, "")
	if cache := page.Header.Get("Cache-Control"); cache != "no-store" {
		t.Errorf("Cache-Control is %q", cache)
	}
	form := page.Form(resetPath(token))
	c.Submit(form.Set("password", "short")).Expect(400, "VALIDATION_FAILED")
	c.Follow(c.Submit(form.Set("password", chosenPassword))).Expect(200, "")

	elsewhere.Get("/links").Expect(303, "UNAUTHORIZED")
	s.Visitor().SignIn(webtest.Bob, webtest.Password).Expect(400, "INVALID_CREDENTIALS")
	s.Visitor().SignIn(webtest.Bob, chosenPassword).Expect(303, "")
	if kept := s.Logged.String() + s.Snapshot(); strings.Contains(kept, token) || strings.Contains(kept, fmt.Sprintf("%X", token)) {
		t.Error("the token is in the log or the database")
	}
}

func TestResetRequestsAnswerAlike(t *testing.T) {
	s, box := newMailingServer(t, mailtest.Options{})
	_, err := s.Database().Exec("UPDATE users SET disabled = 1 WHERE email = ?", webtest.Bob)
	webtest.Check(t, err)
	c := s.Visitor()
	for n, email := range []string{webtest.Ada, webtest.Bob, "nobody@example.com"} {
		if to := askForReset(c, email).Expect(303, "").Location(); to != "/password/sent" {
			t.Errorf("%s leads to %s", email, to)
		}
		if queue := s.Rows("SELECT id FROM reset_mails"); len(queue) != n+1 {
			t.Errorf("%s did not cost the same one write: %v", email, queue)
		}
	}
	for _, email := range []string{webtest.Ada, webtest.Bob, "nobody@example.com"} {
		for range 4 {
			askForReset(c, email).Expect(303, "")
		}
		if wait := askForReset(c, email).Expect(429, "RATE_LIMITED").Header.Get("Retry-After"); wait != "3600" {
			t.Errorf("%s must wait %s", email, wait)
		}
	}
	sendDue(s, box, 1)
	if got, queue := <-box.Inbox, s.Rows("SELECT id FROM reset_mails"); got.To != webtest.Ada || len(queue) > 0 {
		t.Errorf("mailed %s, and left %v", got.To, queue)
	}
	s.Advance(time.Hour)
	askForReset(c, webtest.Ada).Expect(303, "")
}

func TestResetMailSpeaksTheAccountsLanguageElseTheRequests(t *testing.T) {
	s, box := newMailingServer(t, mailtest.Options{})
	_, err := s.Database().Exec("UPDATE users SET language = 'nl' WHERE email = ?", webtest.Bob)
	webtest.Check(t, err)
	for email, want := range map[string]string{webtest.Ada: "Réinitialisez votre mot de passe Dogear", webtest.Bob: "Herstel je wachtwoord voor Dogear"} {
		askForReset(s.Visitor().With("Accept-Language", "fr-BE"), email).Expect(303, "")
		sendDue(s, box, 1)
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
	askForReset(s.Visitor(), webtest.Ada).Expect(303, "")
	<-reached
	askForReset(s.Visitor(), webtest.Bob).Expect(303, "")
	stop()
	worker.Wait()

	close(release)
	s.Restart()
	s.Advance(time.Minute)
	sendDue(s, box, 2)
}

func TestResetMailIsRetriedWithBackOff(t *testing.T) {
	var attempts atomic.Int32
	s, box := newMailingServer(t, mailtest.Options{OnMail: func(got mailtest.Mail) error {
		if attempts.Add(1) > 8 {
			return nil
		}
		return &smtp.SMTPError{Code: 451, Message: "cannot check " + mailedLink.FindString(got.Body)}
	}})
	askForReset(s.Visitor(), webtest.Bob).Expect(303, "")
	sendDue(s, box, 0)
	s.Restart()
	for n, seconds := range []int{30, 60, 120, 240, 480, 960, 1800, 1800} {
		s.Advance(time.Duration(seconds-1) * time.Second)
		sendDue(s, box, 0)
		if got := int(attempts.Load()); got != n+1 {
			t.Fatalf("%d attempts, want %d", got, n+1)
		}
		s.Advance(time.Second)
		webtest.Check(t, s.Recovery.SendDue(t.Context()))
	}
	s.Advance(59 * time.Minute)
	sendDue(s, box, 1)
	s.Visitor().Get(resetPath(mailedToken(t, <-box.Inbox))).Expect(200, "")
	if log := s.Logged.String(); !strings.Contains(log, "451") || regexp.MustCompile(`reset/\w`).MatchString(log) {
		t.Errorf("the log lacks the cause, or has a token:\n%s", log)
	}
}

func TestResetMailIsGivenUp(t *testing.T) {
	for code, after := range map[int]time.Duration{550: 0, 450: 24 * time.Hour} {
		s, box := newMailingServer(t, mailtest.Options{OnRecipient: func(string) error { return &smtp.SMTPError{Code: code, Message: "no"} }})
		askForReset(s.Visitor(), webtest.Bob).Expect(303, "")
		sendDue(s, box, 0)
		s.Advance(after)
		sendDue(s, box, 0)
		if queue := s.Rows("SELECT id FROM reset_mails"); len(queue) > 0 || !strings.Contains(s.Logged.String(), "gave up") {
			t.Errorf("after %d the queue is %v and the log\n%s", code, queue, s.Logged.String())
		}
	}
}

func TestWithoutMailThePageSaysToAskTheAdmin(t *testing.T) {
	c := webtest.NewServer(t, webtest.Options{}).Visitor()
	page := c.Get("/password/forgot").Expect(200, "")
	if page.Has("main input[name=email]") || !strings.Contains(page.Find("main").Text(), "Ask the admin") {
		t.Errorf("the page says %s", page.Find("main").Text())
	}
	refused := c.Post("/password/forgot", webtest.Fields{"csrf": c.Token(), "email": webtest.Bob}.Values()).Expect(409, "MAIL_NOT_CONFIGURED")
	if !refused.Has("main [data-code=MAIL_NOT_CONFIGURED]") {
		t.Error("a form from before the change gets no explanation")
	}
}
