package webtest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	netmail "net/mail"
	"net/url"
	"strings"
	"testing"

	"dogear/app"
	"dogear/app/mail"
	"dogear/app/mail/mailtest"
	"dogear/app/recovery"
	"dogear/app/sso/ssotest"
	"dogear/handlers"
	p "dogear/handlers/pipeline"
)

// World is a server with no records, and with sites to fetch from, a mailbox to send to and a provider.
type World struct {
	*Server
	Provider *ssotest.Provider
	articles *httptest.Server
	feedSite *FeedSite
	serial   int
}

// StartWorld takes the Routes of Options, or nil.
func StartWorld(t *testing.T, routes func(*app.App, []p.Endpoint) []p.Endpoint) *World {
	articles := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, "<!doctype html><title>An article</title><p>", strings.Repeat("Something to read. ", 40))
	}))
	t.Cleanup(articles.Close)
	_, mailing := StartMailbox(t, mailtest.Options{})
	server, provider := WithProvider(t, Options{OpenRegistration: true, Mail: mailing, Routes: routes})
	return &World{Server: server, Provider: provider, articles: articles}
}

// Next is a number that this world has not given before.
func (w *World) Next() int {
	w.serial++
	return w.serial
}

// NewArticle is an address that nobody has saved, and that can be fetched.
func (w *World) NewArticle() string { return fmt.Sprintf("%s/%d", w.articles.URL, w.Next()) }

// NewFeed is the address of a feed of three entries that nobody follows.
func (w *World) NewFeed(title string) string {
	if w.feedSite == nil {
		w.feedSite = NewFeedSite(w.T)
	}
	return w.feedSite.Publish(fmt.Sprint("/feed-", w.Next()), title, title+" 1", title+" 2", title+" 3")
}

// StartMailbox starts an SMTP server, and returns the way to send to it.
func StartMailbox(t testing.TB, options mailtest.Options) (*mailtest.Server, recovery.Mailing) {
	t.Helper()
	box, err := mailtest.Start(options)
	Check(t, err)
	t.Cleanup(func() { box.Close() })
	server, err := mail.NewServer("smtp://"+box.Address, &netmail.Address{Address: "dogear@example.com"})
	Check(t, err)
	return box, handlers.ResetMailing(server, &url.URL{Scheme: "https", Host: "read.example.com"})
}
