package media_test

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/app/fetch"
	"dogear/app/links"
	"dogear/app/media"
	"dogear/app/pictures/picturetest"
)

func init() { accounts.HashCheaplyForTests() }

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// library is the app with one account, and a site on loopback.
type library struct {
	*app.App
	t    *testing.T
	user int64
	now  time.Time
	site string

	mu      sync.Mutex
	answers map[string]http.HandlerFunc
	asked   map[string]int
}

func newLibrary(t *testing.T, quota int64) *library {
	l := &library{t: t, now: time.Now(), answers: map[string]http.HandlerFunc{}, asked: map[string]int{}}
	site := httptest.NewServer(l)
	t.Cleanup(site.Close)
	l.site = site.URL
	l.App = must(app.Open(t.Context(), app.Options{
		DataDir: t.TempDir(), FetchFrom: must(fetch.ParsePolicy("127.0.0.0/8")), MediaQuota: quota,
		Log: slog.New(slog.DiscardHandler), Now: func() time.Time { return l.now },
	}))
	t.Cleanup(func() { check(l.Close()) })
	l.user = l.account("ada@example.com")
	return l
}

func (l *library) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	l.mu.Lock()
	answer := l.answers[r.URL.Path]
	l.asked[r.URL.Path]++
	l.mu.Unlock()
	if answer == nil {
		answer = http.NotFound
	}
	answer(w, r)
}

func (l *library) account(email string) int64 {
	return must(l.Accounts.Add(l.t.Context(), email, "an example password")).ID
}

func (l *library) handle(path string, answer http.HandlerFunc) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.answers[path] = answer
}

func (l *library) serve(path, mediaType string, body []byte) {
	l.handle(path, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", mediaType)
		_, _ = w.Write(body)
	})
}

func (l *library) refuse(path string, status int) {
	l.handle(path, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) })
}

// image serves a file that is the same for the same seed, and returns its size.
func (l *library) image(path string, seed int64) int64 {
	file := picturetest.PNG(20, 10, seed)
	l.serve(path, "image/png", file)
	return int64(len(file))
}

func (l *library) page(path, head string, images ...string) string {
	page := "<!doctype html><title>Tides</title>" + head + "<article>"
	for _, image := range append(images, "") {
		page += fmt.Sprintf(`<p>The harbour empties twice a day, and the boats lie in the mud until it fills. <img src="%s" alt=""></p>`, image)
	}
	l.serve(path, "text/html", []byte(page))
	return l.site + path
}

func (l *library) requests(path string) int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.asked[path]
}

func (l *library) work() {
	check(l.Links.FetchDue(l.t.Context()))
	check(l.Media.FetchDue(l.t.Context()))
}

// saveText leaves the images waiting.
func (l *library) saveText(user int64, address string) links.Link {
	link := must(l.Links.Save(l.t.Context(), user, links.Input{URL: address}))
	check(l.Links.FetchDue(l.t.Context()))
	return link
}

func (l *library) save(address string) links.Link {
	defer l.work()
	return l.saveText(l.user, address)
}

func (l *library) refetch(link links.Link) {
	must(l.Links.Refetch(l.t.Context(), link.UserID, link.ID))
	l.work()
}

func (l *library) state(link links.Link) media.State {
	return must(l.Media.StateOf(l.t.Context(), must(l.Links.Get(l.t.Context(), link.UserID, link.ID))))
}

// wantImages takes each image's status, or the code of its failure.
func (l *library) wantImages(link links.Link, want string) {
	l.t.Helper()
	var got []string
	for _, image := range l.state(link).Images {
		if image.Failure != nil {
			image.Status = media.Status(image.Failure.Code())
		}
		got = append(got, string(image.Status))
	}
	wantSame(l.t, "images", strings.Join(got, " "), want)
}

func (l *library) wantUsed(want int64) {
	l.t.Helper()
	wantSame(l.t, "space used", must(l.Media.Space(l.t.Context(), l.user)).Used, want)
}

func wantSame[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
