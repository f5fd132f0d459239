package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"
)

const (
	neighbourEmail = "neighbour@example.com"
	signingIn      = "sign-in"
)

// neighbour is the other account. It saves, lists and signs in, one after another and without pause.
type neighbour struct {
	*tab
	quickAdd form
	saved    int
}

// waits is what some requests met with.
type waits struct {
	times    []time.Duration
	failures []error
	// unhashed leaves out the sign-ins, most of whose time goes into their own password hash.
	unhashed []time.Duration
}

func (w *waits) time(work string, request func() error) {
	sent := time.Now()
	if err := request(); err != nil {
		w.failures = append(w.failures, fmt.Errorf("%s: %w", work, err))
	}
	taken := time.Since(sent)
	if work != signingIn {
		w.unhashed = append(w.unhashed, taken)
	}
	w.times = append(w.times, taken)
}

func moveIn(ctx context.Context, address string, transport http.RoundTripper) (n *neighbour, err error) {
	n = &neighbour{tab: newTab(address, transport)}
	n.quickAdd, err = n.signIn(ctx, neighbourEmail)
	return n, err
}

// live goes round until stop is closed, and at least once. The health check's waits are kept apart.
func (n *neighbour) live(ctx context.Context, stop <-chan struct{}) (own, health waits) {
	for {
		n.saved++
		address := fmt.Sprintf("neighbour.example/%d/page", n.saved)
		own.time("save", func() error { return n.save(ctx, address) })
		own.time("list", func() error { return n.findListed(ctx, address) })
		n.signInAfresh(ctx, &own)
		health.time("/healthz", func() error {
			_, err := n.send(ctx, "/healthz", nil)
			return err
		})
		select {
		case <-stop:
			return own, health
		default:
		}
	}
}

func (n *neighbour) save(ctx context.Context, address string) error {
	n.quickAdd.values["url"] = []string{"https://" + address}
	_, err := n.send(ctx, n.quickAdd.action, n.quickAdd.values)
	return err
}

func (n *neighbour) findListed(ctx context.Context, address string) error {
	got, err := n.send(ctx, "/links", nil)
	if err == nil && !bytes.Contains(got.body, []byte(address)) {
		return errors.New("the link that was just saved is not listed")
	}
	return err
}

// signInAfresh is a new browser each time. Only failed sign-ins count towards the rate limits.
func (n *neighbour) signInAfresh(ctx context.Context, w *waits) {
	browser := newTab(n.address, n.client.Transport)
	var login form
	w.time("sign-in form", func() (err error) {
		login, err = browser.fill(ctx, "/login", "/login", credentials(neighbourEmail))
		return err
	})
	w.time(signingIn, func() error {
		got, err := browser.send(ctx, "/login", login.values)
		if err == nil && got.location == "" {
			return errors.New("it led nowhere")
		}
		return err
	})
}
