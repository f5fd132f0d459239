package fetch

import (
	"errors"
	"net/http"
	"strconv"
	"strings"
	"testing"

	"dogear/app/fault"
)

var essay = "<p>" + strings.Repeat("The ferry leaves when the tide allows it. ", 120)

func htmlPage(markup string, headers ...string) http.HandlerFunc {
	return answer(200, markup, append(headers, "Content-Type", "text/html")...)
}

func meta(content string) string { return `<meta http-equiv="refresh" content="` + content + `">` }

// getFrom asks for /dir/start, on a site whose other pages are given by rest.
func getFrom(t *testing.T, start, rest http.HandlerFunc) (*Response, error) {
	t.Helper()
	site := http.NewServeMux()
	site.Handle("/dir/start", start)
	site.Handle("/", rest)
	return loopbackClient(t, 0).Get(t.Context(), Request{URL: serve(t, site.ServeHTTP) + "/dir/start"})
}

func TestPagesThatRedirect(t *testing.T) {
	rows := map[string]http.HandlerFunc{
		"header":                  htmlPage("", "Refresh", "0; url=/real"),
		"header and nothing else": answer(200, "", "Refresh", "2;/real"),
		"header against the base": htmlPage(`<base href="/a/b/c/">`, "Refresh", "0; ../real"),
		"302 without a Location":  answer(302, meta("0;url=/real"), "Content-Type", "text/html"),
		"packed":                  htmlPage(pack(t, meta("0;url=/real"), "gzip")),
		"UTF-16":                  htmlPage("\xff\xfe" + strings.Join(strings.Split(meta("0;url=/real"), ""), "\x00") + "\x00"),
	}
	for _, content := range []string{
		"0; url=/real", "0;URL='/real'", " 0 , Url = /real ", "0; /real", "0 /real", "0;url=&quot;/real&quot;;", "0;url='/real",
		"0.5;url=../real", ".5;url=/real", "url=/real", "5;\nurl=/real", "30; url=/real",
	} {
		rows[content] = htmlPage("<title>Moved</title>" + meta(content) + "<p>This page has moved.")
	}
	for _, markup := range []string{
		`<META CONTENT=0;URL=/real HTTP-EQUIV=Refresh />`,
		`<base href="/"><body>` + meta("0;url=real"),
		meta("nonsense") + meta("0;url=/real") + meta("0;url=/other"),
		meta("0;url=/real") + essay,
		"<title>One moment, please</title>" + meta("0;url=/real"),
		"<nav>" + essay + "</nav>" + meta("5;url=/real"),
		"<title>site.test/real</title><noscript>" + meta("0;url=/real") + "</noscript><script>location='/real'</script>",
		`<frameset rows="100%,*"><frame src="/real"><frame src="/blank"><noframes>` + essay + `</noframes></frameset>`,
		`<frameset rows="80,*"><frame src="/top"><frameset cols="20%,80%"><frame name=contents src="/menu"><frame src="/real"></frameset></frameset>`,
		`<frameset cols="*,*"><frame name=main src="/real"><frame src="/side"></frameset>`,
		`<title>Wrapped</title><iframe src="/count" width=1 height=1></iframe><iframe src="/real" style="width:100%">No frames?</iframe>`,
	} {
		rows[markup[:min(len(markup), 100)]] = htmlPage(markup)
	}
	for name, start := range rows {
		got, err := getFrom(t, start, htmlPage(essay))
		if err != nil || got.URL.Path != "/real" || string(got.Body) != essay || got.MovedTo != "" {
			t.Errorf("%s: got %.80v, %v", name, got, err)
		}
	}
}

func TestPagesThatDoNotRedirect(t *testing.T) {
	for _, markup := range []string{
		meta("5") + essay, meta("0"), meta("0;url=start#top") + essay, meta("20;url=/next") + essay, meta("600;url=/next") + "<p>Short",
		meta("0;url=app:open") + "<p>Short", meta("-1;url=/next"),
		"<noscript>" + meta("0;url=/next") + "</noscript>" + essay,
		"<title>An app</title><noscript>" + meta("0;url=/nojs") + "</noscript>",
		"<!--" + meta("0;url=/next") + "--><script>write('" + meta("0;url=/next") + "')</script>",
		"<template>" + meta("0;url=/next") + "</template><textarea>" + meta("0;url=/next") + "</textarea>",
		`<iframe src="/next"></iframe>` + essay, `<h1>A map</h1><iframe src="/next"></iframe>`, `<iframe src="/embed/film"></iframe>`,
		`<noscript><iframe src="/next"></iframe></noscript>`, `<iframe src="/next" style="display: none"></iframe>`,
		`<?xml version="1.0"?><rss><item><description>` + meta("0;url=/next"),
	} {
		got, err := getFrom(t, htmlPage(markup), htmlPage("<title>Please enable JavaScript</title>"))
		if markup := markup[:min(len(markup), 100)]; err != nil || got.URL.Path != "/dir/start" {
			t.Errorf("%s: got %.80v, %v", markup, got, err)
		}
	}
}

func TestStubReloadsOnceForItsCookie(t *testing.T) {
	got, err := getFrom(t, func(w http.ResponseWriter, r *http.Request) {
		if len(r.Cookies()) == 0 {
			htmlPage(meta("1"), "Set-Cookie", "seen=1")(w, r)
		} else {
			htmlPage(meta("1")+"<p>Welcome", "Set-Cookie", "seen=2")(w, r)
		}
	}, http.NotFound)
	if err != nil || !strings.HasSuffix(string(got.Body), "Welcome") {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestAllRedirectsShareOneLimit(t *testing.T) {
	site := serve(t, func(w http.ResponseWriter, r *http.Request) {
		left, _ := strconv.Atoi(r.URL.Path[1:])
		next := "/" + strconv.Itoa(left-1)
		if left > 0 {
			[]http.HandlerFunc{answer(302, "", "Location", next), htmlPage(meta("0;" + next)), htmlPage("<iframe src=" + next + ">")}[left%3](w, r)
		}
	})
	for hops, want := range map[int]error{maxRedirects: nil, maxRedirects + 1: ErrTooManyRedirects} {
		if _, err := loopbackClient(t, 0).Get(t.Context(), Request{URL: site + "/" + strconv.Itoa(hops)}); !errors.Is(err, want) {
			t.Errorf("%d redirects: got %v", hops, err)
		}
	}
}

func TestRefreshPassesTheGuard(t *testing.T) {
	// Under a policy without "public", the name is refused before it is looked up.
	_, err := getFrom(t, htmlPage(meta("0;url=http://site.test/")), http.NotFound)
	if !errors.Is(err, ErrAddressNotAllowed) {
		t.Errorf("got %v", err)
	}
}

func TestNoValidatorsFromBehindAStub(t *testing.T) {
	got, err := getFrom(t, htmlPage(meta("0;url=/feed")), answer(200, "<rss/>", "ETag", `"1"`, "Last-Modified", noon.Format(http.TimeFormat)))
	if err != nil || got.ETag != "" || got.LastModified != "" {
		t.Errorf("got %+v, %v", got, err)
	}
}

func FuzzExamine(f *testing.F) {
	f.Add("0; url='/a'", `<base href=//b.test><noscript>`+meta("1,a")+`</noscript>`, "/consent?next=/start")
	f.Add("", `<frameset rows="1,*,5%" cols=*><frame name=main src=a></frameset><iframe src=b>`, "/a")
	f.Add("5", `<title>Sign in | A</title><h1>B</h1><input type=password><button>Accept all</button>`, "/login")
	f.Fuzz(func(t *testing.T, header, page, location string) {
		way, err := newRoute("https://site.test/start")
		if err != nil || way.followLocation(http.StatusFound, location) != nil {
			return
		}
		next, err := way.examine(&Response{MediaType: "text/html", Body: []byte(page)}, http.Header{"Refresh": {header}})
		if _, declared := errors.AsType[*fault.Error](err); err != nil && !declared {
			t.Fatalf("failed with %v", err)
		}
		if next != nil && (!next.to.isWeb() || next.to.isSameDocument(way.here())) {
			t.Fatalf("leads to %s", next.to)
		}
	})
}
