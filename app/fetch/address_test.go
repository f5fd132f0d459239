package fetch

import (
	"bufio"
	"fmt"
	"net"
	"net/textproto"
	"net/url"
	"strings"
	"testing"
)

// serveEcho answers with the request target as it was sent, which net/http would refuse or respell.
// /from/here redirects to location.
func serveEcho(t *testing.T, location string) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			request := textproto.NewReader(bufio.NewReader(conn))
			line, _ := request.ReadLine()
			_, _ = request.ReadMIMEHeader()
			target := strings.TrimSuffix(strings.TrimPrefix(line, "GET "), " HTTP/1.1")
			if target == "/from/here" {
				fmt.Fprintf(conn, "HTTP/1.0 301 Moved\r\nLocation: %s\r\n\r\n", strings.ReplaceAll(location, "HOST", listener.Addr().String()))
			} else {
				fmt.Fprintf(conn, "HTTP/1.0 200 OK\r\nContent-Type: text/plain\r\n\r\n%s", target)
			}
			_ = conn.Close()
		}
	}()
	return "http://" + listener.Addr().String()
}

func TestAddressesGoOnTheWireAsABrowserSendsThem(t *testing.T) {
	for given, want := range map[string]string{
		"/100%-cotton":          "/100%-cotton",
		"/100%?a=5%&b=%zz":      "/100%?a=5%&b=%zz",
		"/p#50%":                "/p",
		"/s?q=café":             "/s?q=caf%C3%A9",
		"/café au lait?a b":     "/caf%C3%A9%20au%20lait?a%20b",
		"/caf\xe9?q=\xe9":       "/caf%E9?q=%E9",
		"/a%2Fb%c3%a9%7e é":     "/a%2Fb%c3%a9%7e%20%C3%A9",
		`/a\b?c\d`:              `/a/b?c\d`,
		"/a\tb":                 "/ab",
		"/a/./b/../%2e%2E/c":    "/c",
		"/a|b%2F[c]^{d}`\"<'!*": "/a|b%2F[c]%5E%7Bd%7D%60%22%3C'!*",
		"/?a|[]^{}`\"<'":        "/?a|[]^{}`%22%3C%27",
		"/a//b?":                "/a//b?",
		"/.//a":                 "//a",
	} {
		site := serveEcho(t, given)
		if got := mustGet(t, Request{URL: site + given}); string(got.Body) != want {
			t.Errorf("typed %q: sent %q, want %q", given, got.Body, want)
		}
		moved := mustGet(t, Request{URL: site + "/from/here"})
		if again := mustGet(t, Request{URL: moved.MovedTo}); string(moved.Body) != want || string(again.Body) != want {
			t.Errorf("redirected to %q: sent %q and then %q, want %q", given, moved.Body, again.Body, want)
		}
		if again := mustGet(t, Request{URL: moved.URL.String()}); again.URL.String() != moved.URL.String() {
			t.Errorf("%q: came from %s, then from %s", given, moved.URL, again.URL)
		}
	}
}

func TestOddLocations(t *testing.T) {
	for location, want := range map[string]string{
		"HTTP://HOST/A": "/A", "http:/a": "/a", "http:a": "/from/a", `\\HOST\a`: "/a", "http:///HOST/a": "/a",
		"http://HOST": "/", "?a": "/from/here?a", "../../a b": "/a%20b",
	} {
		if got := mustGet(t, Request{URL: serveEcho(t, location) + "/from/here"}); string(got.Body) != want {
			t.Errorf("%q: sent %q, want %q", location, got.Body, want)
		}
	}
}

func TestResolve(t *testing.T) {
	base := &url.URL{Scheme: "https", Host: "site.test", Path: "/a/b"}
	for reference, want := range map[string]string{
		"100%-cotton?5%#5%":      "https://site.test/a/100%25-cotton?5%#5%25",
		"//BÜCHER.test:/":        "https://xn--bcher-kva.test/",
		"http://faß.test:80":     "http://xn--fa-hia.test/",
		"http://my_host.test":    "http://my_host.test/",
		"http://r3---sn.test":    "http://r3---sn.test/",
		"http://0x7f.1/":         "http://127.0.0.1/",
		"http://[::A]:81/a|%2Fb": "http://[::a]:81/a%7C%2Fb",
		"mailto:ada@site.test":   "mailto:ada@site.test",
	} {
		if got := Resolve(reference, base); got == nil || got.String() != want {
			t.Errorf("%q: got %v, want %s", reference, got, want)
		}
	}
	for _, reference := range []string{
		"relative", "http://a b/", "http://site.test:65536",
		"http://site.test/" + strings.Repeat("a", maxAddressBytes), "http://" + strings.Repeat("@", maxSeparators) + "site.test",
	} {
		if got := Resolve(reference, nil); got != nil {
			t.Errorf("%.30q: got %.30s", reference, got)
		}
	}
}

func TestSpellingsOfAHostShareAKey(t *testing.T) {
	for _, spelling := range []string{"HTTPS://WWW.Bücher.test.:81/100%", "http://ada:a^b@xn--bcher-kva.test/#%"} {
		if got := HostKey(spelling); got != "xn--bcher-kva.test" {
			t.Errorf("%s: got %q", spelling, got)
		}
	}
}

func FuzzAddress(f *testing.F) {
	for _, seed := range []string{"/100%-a|b?c=%#%", `\\bücher.test:\a\..`, "HTTP://a:b%@[::1]:80//\xe9", "http:0x7f.1", "data:,a"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, reference string) {
		first, err := parseAddress(reference, "https://ada:secret@site.test/a/b?c")
		if err != nil || !first.isWeb() {
			return
		}
		sent := first.onTheWire().RequestURI()
		if first.Hostname() == "" || strings.ContainsFunc(sent+first.Host, func(char rune) bool { return char <= ' ' || char > '~' }) {
			t.Fatalf("%q would be sent to %q", sent, first.Host)
		}
		again, err := parseAddress(first.exact.String(), "")
		if err != nil || again.Host != first.Host || again.onTheWire().RequestURI() != sent {
			t.Fatalf("%s cannot be fetched again: %v, %v", first.exact, again.exact, err)
		}
	})
}
