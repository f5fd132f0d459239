package fetch

import (
	"errors"
	"fmt"
	"net/http"
	"strings"
	"testing"
)

// relay redirects to its parameter "to", or else says who is asking.
func relay(w http.ResponseWriter, r *http.Request) {
	if to := r.FormValue("to"); to != "" {
		answer(http.StatusMovedPermanently, "", "Location", to)(w, r)
		return
	}
	user, password, _ := r.BasicAuth()
	fmt.Fprintf(w, "%s:%s", user, password)
}

func TestCredentialsStayWithinTheirOrigin(t *testing.T) {
	site, other := serve(t, relay), serve(t, relay)
	private := strings.Replace(site, "//", "//ada:p%40ss^é%@", 1)
	const sent = "ada:p@ss^é%"
	for to, want := range map[string]string{
		"/new": sent, site + "/new": sent, strings.TrimPrefix(site, "http:"): sent, other + "/?to=" + site: sent,
		other: ":", strings.TrimPrefix(other, "http:"): ":", strings.Replace(site, "127.0.0.1", "localhost", 1): ":",
		strings.Replace(site, "//", "//bo:own@", 1): "bo:own",
	} {
		got := mustGet(t, Request{URL: private + "/old?to=" + to})
		if again := mustGet(t, Request{URL: got.MovedTo}); string(got.Body) != want || string(again.Body) != want {
			t.Errorf("to %s: sent %q and then %q, want %q", to, got.Body, again.Body, want)
		}
	}
}

func TestCredentialsFollowAnUpgradeOnly(t *testing.T) {
	for hop, want := range map[[2]string]bool{
		{"http://a:b@site.test", "https://SITE.test:443"}:     true,
		{"https://a:b@site.test", "http://site.test"}:         false,
		{"http://a:b@site.test:81", "https://site.test"}:      false,
		{"http://a:b@site.test", "https://site.test:8443"}:    false,
		{"https://a:b@site.test", "https://www.site.test"}:    false,
		{"https://a:b@site.test", `https://b.test\site.test`}: false,
	} {
		way, err := newRoute(hop[0])
		if err == nil {
			err = way.followLocation(http.StatusFound, hop[1])
		}
		if err != nil || (way.here().User != nil) != want {
			t.Errorf("%s: %v, %v", hop, way.here().URL, err)
		}
	}
}

func TestErrorsQuoteNoAddress(t *testing.T) {
	site := strings.Replace(serve(t, relay), "//", "//ada:secret@", 1)
	hangsUp := serve(t, func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	for _, address := range []string{site + ":x", site + "/?to=http://ada:secret@[", site + "/?to=" + hangsUp + "/secret"} {
		if _, err := loopbackClient(t, 0).Get(t.Context(), Request{URL: address}); err == nil || strings.Contains(fmt.Sprint(err, errors.Unwrap(err)), "secret") {
			t.Errorf("%s: got %v", address, err)
		}
	}
}

func TestEveryRedirectingStatus(t *testing.T) {
	end := serve(t, answer(200, "end"))
	for _, status := range []int{300, 301, 302, 303, 307, 308} {
		if got := mustGet(t, Request{URL: serve(t, answer(status, "", "Location", end))}); string(got.Body) != "end" {
			t.Errorf("%d: got %q", status, got.Body)
		}
		if _, err := loopbackClient(t, 0).Get(t.Context(), Request{URL: serve(t, answer(status, "<p>Choose"))}); !errors.Is(err, ErrSiteError) {
			t.Errorf("%d to nowhere: got %v", status, err)
		}
	}
}
