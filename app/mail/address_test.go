package mail

import (
	"errors"
	netmail "net/mail"
	"strings"
	"testing"

	"dogear/app/mail/mailtest"
)

func sendAs(t *testing.T, options mailtest.Options, from, to string) (*mailtest.Server, error) {
	t.Helper()
	box, _ := start(t, options, "")
	server, err := NewServer("smtp://"+box.Address, &netmail.Address{Name: "Dogear", Address: from})
	if err != nil {
		t.Fatal(err)
	}
	return box, server.Send(t.Context(), to, letter)
}

func TestADomainBeyondASCIIIsSentAsPunycode(t *testing.T) {
	box, err := sendAs(t, mailtest.Options{}, "dogear@café.example", "zoe@bücher.example")
	if err != nil {
		t.Fatal(err)
	}
	const from, to = "dogear@xn--caf-dma.example", "zoe@xn--bcher-kva.example"
	got := <-box.Inbox
	if got.From != from || got.To != to {
		t.Errorf("the envelope is from %s to %s", got.From, got.To)
	}
	for name, want := range map[string]string{"From": "<" + from + ">", "To": "<" + to + ">", "Message-Id": "@xn--caf-dma.example>"} {
		if !strings.HasSuffix(got.Header.Get(name), want) {
			t.Errorf("%s is %q, want %q", name, got.Header.Get(name), want)
		}
	}
}

func TestANameBeyondASCIINeedsSMTPUTF8(t *testing.T) {
	for _, c := range []struct {
		from, to string
		final    bool
	}{{sender.Address, "zoë@example.com", true}, {"café@example.com", reader, false}} {
		box, err := sendAs(t, mailtest.Options{}, c.from, c.to)
		if err == nil || !strings.Contains(err.Error(), "does not offer SMTPUTF8") || strings.Contains(err.Error(), c.to) ||
			errors.Is(err, ErrUndeliverable) != c.final || len(box.Inbox) > 0 {
			t.Errorf("from %s to %s gives %v and %d mails", c.from, c.to, err, len(box.Inbox))
		}
		if box, err = sendAs(t, mailtest.Options{UTF8: true}, c.from, c.to); err != nil {
			t.Fatal(err)
		}
		if got := <-box.Inbox; got.From != c.from || got.To != c.to {
			t.Errorf("with SMTPUTF8, the envelope is from %s to %s", got.From, got.To)
		}
	}
}

func TestTheGreetingIsAFullNameOrAnAddress(t *testing.T) {
	box, server := start(t, mailtest.Options{}, "")
	for host, want := range map[string]string{
		"read.example.com": "read.example.com", "lies.bücher.example.": "lies.xn--bcher-kva.example",
		"": "[127.0.0.1]", "nas": "[127.0.0.1]", "192.0.2.7": "[127.0.0.1]",
	} {
		if err := server.Named(host).Send(t.Context(), reader, letter); err != nil {
			t.Fatal(err)
		}
		if got := (<-box.Inbox).Greeting; got != want {
			t.Errorf("%q greets as %q, want %q", host, got, want)
		}
	}
}
