package mail

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"net"
	"net/http/httptest"
	netmail "net/mail"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/emersion/go-smtp"

	"dogear/app/mail/mailtest"
)

const reader = "reader@example.com"

var (
	sender = &netmail.Address{Name: "Dogear", Address: "dogear@example.com"}
	letter = Letter{Language: "fr", Subject: "Réinitialisez", Body: "Voilà\n.\nTOKEN=" + strings.Repeat("x", 100) + "\n", Secret: "TOKEN"}
)

func TestURLs(t *testing.T) {
	for given, want := range map[string]Server{
		"smtp://mail.example.com":               {host: "mail.example.com", port: "587", security: startTLS},
		"smtp://localhost.example.com:25/":      {host: "localhost.example.com", port: "25", security: startTLS},
		"SMTPS://a%40b:p%2Fw@mail.example.com":  {host: "mail.example.com", port: "465", security: implicitTLS, user: "a@b", password: "p/w"},
		"smtp://a@b:pw@mail.example.com:2525\n": {host: "mail.example.com", port: "2525", security: startTLS, user: "a@b", password: "pw"},
		"smtp://post.bücher.example":            {host: "post.xn--bcher-kva.example", port: "587", security: startTLS},
		"smtp://localhost":                      {host: "localhost", port: "25", security: unencrypted},
		"smtp://[::1]:1025":                     {host: "::1", port: "1025", security: unencrypted},
	} {
		want.from, want.timeout = sender, sendTimeout
		if got, err := NewServer(given, sender); err != nil || !reflect.DeepEqual(*got, want) {
			t.Errorf("%q gives %+v, %v", given, got, err)
		}
	}
	for _, given := range []string{
		"mail.example.com:25", "https://u:hunter2@example.com", "smtp://u:hunter2@", "smtp://u:hunter2/@example.com",
		"smtp://u:1#hunter2@example.com", "smtp://u:hunter2%@example.com", "smtp://u:hunter2@example.com:70000", "smtp://hunter2@example.com",
	} {
		if _, err := NewServer(given, sender); err == nil || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%q gives the error %v", given, err)
		}
	}
}

func start(t *testing.T, options mailtest.Options, credentials string) (*mailtest.Server, *Server) {
	t.Helper()
	box, err := mailtest.Start(options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { box.Close() })
	server, err := NewServer("smtp://"+credentials+box.Address, sender)
	if err != nil {
		t.Fatal(err)
	}
	return box, server
}

// certificate borrows the one that httptest has for 127.0.0.1.
func certificate() (*tls.Config, *x509.CertPool) {
	web, roots := httptest.NewTLSServer(nil), x509.NewCertPool()
	defer web.Close()
	roots.AddCert(web.Certificate())
	return &tls.Config{Certificates: web.TLS.Certificates}, roots
}

func TestALetterArrivesWhole(t *testing.T) {
	config, roots := certificate()
	for name, how := range map[string]security{"plain": unencrypted, "STARTTLS": startTLS, "TLS": implicitTLS} {
		t.Run(name, func(t *testing.T) {
			box, server := start(t, mailtest.Options{TLS: config, Implicit: how == implicitTLS, User: "u", Password: "p/w"}, "u:p%2Fw@")
			server.security, server.roots = how, roots
			if err := server.Send(t.Context(), reader, letter); err != nil {
				t.Fatal(err)
			}
			got := <-box.Inbox
			if got.From != sender.Address || got.To != reader || got.Subject != letter.Subject || got.Body != letter.Body || got.Encrypted == (how == unencrypted) {
				t.Errorf("got %+v", got)
			}
		})
	}
}

func TestFailuresSayWhyAndKeepSecrets(t *testing.T) {
	config, _ := certificate()
	refuse := func(code int) func(string) error {
		return func(to string) error { return &smtp.SMTPError{Code: code, Message: "not for " + to} }
	}
	quote := func(mailtest.Mail) error { return &smtp.SMTPError{Code: 554, Message: "TOKEN looks like spam"} }
	for name, c := range map[string]struct {
		options  mailtest.Options
		security security
		says     string
		final    bool
	}{
		"no STARTTLS":           {mailtest.Options{}, startTLS, "STARTTLS", false},
		"untrusted STARTTLS":    {mailtest.Options{TLS: config}, startTLS, "certificate", false},
		"untrusted TLS":         {mailtest.Options{TLS: config, Implicit: true}, implicitTLS, "certificate", false},
		"wrong password":        {mailtest.Options{Password: "another"}, unencrypted, "535", false},
		"recipient put off":     {mailtest.Options{OnRecipient: refuse(450)}, unencrypted, "450", false},
		"recipient refused":     {mailtest.Options{OnRecipient: refuse(550)}, unencrypted, "550", true},
		"reply quotes the mail": {mailtest.Options{OnMail: quote}, unencrypted, "spam", false},
	} {
		t.Run(name, func(t *testing.T) {
			if c.options.User = "u"; c.options.Password == "" {
				c.options.Password = "hunter2"
			}
			box, server := start(t, c.options, "u:hunter2@")
			server.security = c.security
			err := server.Send(t.Context(), reader, letter)
			if err == nil || !strings.Contains(err.Error(), c.says) || errors.Is(err, ErrUndeliverable) != c.final || len(box.Inbox) > 0 {
				t.Fatalf("got %v and %d mails", err, len(box.Inbox))
			}
			for _, secret := range []string{"hunter2", "TOKEN", reader} {
				if strings.Contains(err.Error(), secret) {
					t.Errorf("%q shows %s", err, secret)
				}
			}
		})
	}
}

func TestASilentServerTimesOut(t *testing.T) {
	silent, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer silent.Close()
	server, err := NewServer("smtp://"+silent.Addr().String(), sender)
	if err != nil {
		t.Fatal(err)
	}
	server.timeout = 20 * time.Millisecond
	if err := server.Send(t.Context(), reader, letter); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}
