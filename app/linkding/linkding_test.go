package linkding

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"dogear/app/accounts"
	"dogear/app/fetch"
	"dogear/app/internal/apptest"
	"dogear/app/links"
	"dogear/db"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newService(t testing.TB, fetchFrom string) (s *Service, userID int64) {
	database := apptest.OpenDB(t, filepath.Join(t.TempDir(), "test.db"))
	users, err := accounts.New(t.Context(), database, time.Now, false)
	check(t, err)
	user, err := users.Add(t.Context(), "ada@example.com", "correct horse battery")
	check(t, err)
	policy, err := fetch.ParsePolicy(fetchFrom)
	check(t, err)
	client := fetch.NewClient(fetch.Options{Policy: policy, Now: time.Now})
	return New(database, links.New(database, client, time.Now, slog.New(slog.DiscardHandler)), client, time.Now), user.ID
}

func TestCheckFetchesNothingWhenFetchingIsOff(t *testing.T) {
	site := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("the page was fetched") }))
	defer site.Close()
	s, userID := newService(t, "none")
	if checked, err := s.Check(t.Context(), userID, site.URL); err != nil || checked != (Checked{}) {
		t.Errorf("got %+v, %v", checked, err)
	}
}

func TestCheckSucceedsWhenItsTimeIsUp(t *testing.T) {
	ctx, timeIsUp := context.WithCancel(t.Context())
	defer timeIsUp()
	site := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		timeIsUp()
		<-r.Context().Done()
	}))
	defer site.Close()
	s, userID := newService(t, "127.0.0.0/8")
	if checked, err := s.Check(ctx, userID, site.URL); err != nil || checked != (Checked{}) || ctx.Err() == nil {
		t.Errorf("got %+v, %v", checked, err)
	}
}

func TestRejoinTags(t *testing.T) {
	known := []string{"sea", "very long read"}
	for sent, want := range map[string]string{
		"new,very,long,read,sea":        "new,very long read,sea",
		"very,long":                     "very,long",
		"read,long,very":                "read,long,very",
		"very long read,very,long,read": "very long read,very,long,read",
	} {
		if got := rejoinTags(strings.Split(sent, ","), known); !slices.Equal(got, strings.Split(want, ",")) {
			t.Errorf("%s became %q", sent, got)
		}
	}
}

func TestAnAddressIsFoundWithItsParametersInAnyOrder(t *testing.T) {
	s, userID := newService(t, "none")
	random := rand.New(rand.NewPCG(1, 2))
	for _, count := range []int{0, 1, 2, 3, 5, 8, 60} {
		parameters := make([]string, count)
		for i := range parameters {
			parameters[i] = fmt.Sprint("p", random.IntN(count), "=", random.IntN(12))
		}
		saved, err := s.links.Save(t.Context(), userID, links.Input{URL: "https://example.com/s?" + strings.Join(parameters, "&")})
		check(t, err)
		for range 5 {
			random.Shuffle(count, func(i, j int) { parameters[i], parameters[j] = parameters[j], parameters[i] })
			asked := "https://example.com/s/?" + strings.Join(parameters, "&")
			if found, err := s.byAddress(t.Context(), userID, asked); err != nil || found.ID != saved.ID {
				t.Errorf("%s finds %q (%v), want %q", asked, found.URL, err, saved.URL)
			}
			if found, err := s.byAddress(t.Context(), userID, asked+"&more"); !errors.Is(err, links.ErrNotFound) {
				t.Errorf("%s&more finds %q (%v)", asked, found.URL, err)
			}
		}
	}
}

// newLargeLibrary has 100,000 links that differ only by their last parameter.
func newLargeLibrary(b *testing.B) (s *Service, userID int64) {
	s, userID = newService(b, "none")
	check(b, s.db.Write(b.Context(), func(tx *db.Tx) error {
		for i := range 100_000 {
			url := fmt.Sprint("https://example.com/watch?list=a&v=", i)
			text := db.LinkText{URL: url, Key: url, Title: fmt.Sprint("Common title ", i*7919%100_000)}
			if _, err := tx.InsertLink(b.Context(), userID, text, time.Unix(int64(1e9+i), 0)); err != nil {
				return err
			}
		}
		return nil
	}))
	return s, userID
}

func BenchmarkAddressAmong100000(b *testing.B) {
	s, userID := newLargeLibrary(b)
	for b.Loop() {
		if _, err := s.byAddress(b.Context(), userID, "https://example.com/watch/?v=77777&list=a"); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkListOf100000(b *testing.B) {
	s, userID := newLargeLibrary(b)
	for _, each := range []struct {
		name   string
		query  Query
		window Window
	}{
		{"first", Query{}, Window{0, 1}},
		{"last 1000", Query{}, Window{99_000, 1000}},
		{"modified", Query{ModifiedSince: TimeOf(time.Unix(1e9+99_990, 0))}, Window{0, 100}},
		{"by title", Query{Sort: "title_asc"}, Window{50_000, 100}},
		{"by change", Query{Sort: "modified_desc"}, Window{0, 100}},
		{"rare word", Query{Text: "77777"}, Window{0, 5}},
		{"common word", Query{Text: "common"}, Window{0, 5}},
	} {
		b.Run(each.name, func(b *testing.B) {
			for b.Loop() {
				if found, _, err := s.List(b.Context(), userID, each.query, each.window); err != nil || len(found) == 0 {
					b.Fatal(len(found), err)
				}
			}
		})
	}
}
