package fetch

import (
	"bytes"
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"errors"
	"io"
	"math/rand/v2"
	"net/http"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	brotli "github.com/molecule-man/go-brrr"
)

// pack applies the codings in their order. "raw" is deflate without its wrapper.
func pack(t testing.TB, content string, codings ...string) string {
	t.Helper()
	for _, coding := range codings {
		var packed bytes.Buffer
		var packer io.WriteCloser
		var err error
		switch coding {
		case "gzip":
			packer = gzip.NewWriter(&packed)
		case "deflate":
			packer = zlib.NewWriter(&packed)
		case "raw":
			packer, err = flate.NewWriter(&packed, flate.BestSpeed)
		case "br":
			packer, err = brotli.NewWriter(&packed, 2)
		case "zstd":
			packer, err = zstd.NewWriter(&packed)
		}
		if err != nil {
			t.Fatal(err)
		}
		if _, err := io.WriteString(packer, content); errors.Join(err, packer.Close()) != nil {
			t.Fatalf("packing as %s failed", coding)
		}
		content = packed.String()
	}
	return content
}

func noise(size int) string {
	random := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(random)
	return string(random)
}

func isText(mediaType string) bool { return strings.HasPrefix(mediaType, "text/") }

var codingRows = []struct{ header, applied string }{
	{"gzip", "gzip"}, {"x-gzip", "gzip"}, {"GZip", "gzip"}, {"deflate", "deflate"}, {"deflate", "raw"}, {"br", "br"}, {"zstd", "zstd"},
	{"identity", ""}, {"UTF-8", ""}, {"none", "gzip"}, {"", "gzip"}, {"", "zstd"},
	{"gzip, br", "gzip br"}, {"br,identity , gzip", "br gzip"}, {"deflate, zstd, gzip", "raw zstd gzip"},
	{"gzip", "gzip gzip"}, {"gzip, gzip", "gzip"}, {"deflate", "gzip"}, {"gzip", "deflate"}, {"br", "gzip"},
	{"gzip", ""}, {"deflate", ""}, {"br", ""}, {"zstd", ""},
}

func TestContentCodings(t *testing.T) {
	for _, page := range []string{"<html><p>Short", "<!doctype html><p>Long<!--" + noise(2*startBytes)} {
		for _, row := range codingRows {
			packed := pack(t, page, strings.Fields(row.applied)...)
			for _, contentType := range []string{"text/html", ""} {
				site := serve(t, answer(200, packed, "Content-Encoding", row.header, "Content-Type", contentType))
				got, err := loopbackClient(t, 0).Get(t.Context(), Request{URL: site, Wants: isText})
				if err != nil || string(got.Body) != page || got.MediaType != "text/html" {
					t.Errorf("%+v, %d bytes of %q: %v", row, len(page), contentType, err)
				}
			}
		}
	}
}

func TestWhatFollowsThePackedDataIsIgnored(t *testing.T) {
	for _, coding := range []string{"gzip", "deflate", "br", "zstd"} {
		for _, trailing := range []string{"\n", "\x00\x00\x00\x00", "<!-- cached in 0.2 seconds -->"} {
			site := serve(t, answer(200, pack(t, "<p>Tides", coding)+trailing, "Content-Encoding", coding))
			if got, err := loopbackClient(t, 0).Get(t.Context(), Request{URL: site}); err != nil || string(got.Body) != "<p>Tides" {
				t.Errorf("%s, then %q: %+v, %v", coding, trailing, got, err)
			}
		}
	}
	members := pack(t, "one ", "gzip") + pack(t, "", "gzip") + pack(t, "two", "gzip") + "\n"
	if got := mustGet(t, Request{URL: serve(t, answer(200, members, "Content-Encoding", "gzip"))}); string(got.Body) != "one two" {
		t.Errorf("several members: %q", got.Body)
	}
}

func TestTextIsNotTakenForAStream(t *testing.T) {
	for first := ' '; first <= '~'; first++ {
		for _, coding := range []string{"br", "deflate"} {
			text := string(first) + " begins a plain text"
			site := serve(t, answer(200, text, "Content-Encoding", coding, "Content-Type", "text/plain"))
			if got := mustGet(t, Request{URL: site}); string(got.Body) != text {
				t.Errorf("%s: %q is read as %q", coding, text, got.Body)
			}
		}
	}
}

func TestDamagedOrOversizeCodingsFail(t *testing.T) {
	large, page := strings.Repeat(" ", maxBodyBytes+1), "<p>"+noise(5000)
	for _, coding := range []string{"gzip", "deflate", "br", "zstd"} {
		get := func(body string) error {
			site := serve(t, answer(200, body, "Content-Encoding", coding, "Content-Type", "text/html"))
			_, err := loopbackClient(t, 0).Get(t.Context(), Request{URL: site})
			return err
		}
		bomb := pack(t, large, coding)
		if once, twice := get(bomb), get(pack(t, bomb, "gzip")); !errors.Is(once, ErrTooLarge) || !errors.Is(twice, ErrTooLarge) {
			t.Errorf("%s, too large: %v; within gzip: %v", coding, once, twice)
		}
		if err := get(pack(t, page, coding)[:2500]); !errors.Is(err, ErrUnreadable) && !errors.Is(err, ErrConnectionFailed) {
			t.Errorf("%s, cut short: %v", coding, err)
		}
	}
	nested := pack(t, "<p>Deep", strings.Fields(strings.Repeat("gzip ", maxLayers+1))...)
	site := serve(t, answer(200, nested, "Content-Type", "text/html"))
	if _, err := loopbackClient(t, 0).Get(t.Context(), Request{URL: site}); !errors.Is(err, ErrUnreadable) {
		t.Errorf("too many layers: %v", err)
	}
}

func TestPackedDownloadsStayFiles(t *testing.T) {
	tar, page := pack(t, "notes.txt\x00\x00\x00ustar\x00", "gzip"), pack(t, "<html><p>A page", "gzip")
	for _, row := range []struct{ path, contentType, body string }{
		{"/a.tar.gz", "application/gzip", tar}, {"/a.tgz", "", tar}, {"/a.tar.gz", "text/plain", tar}, {"/get", "text/html", tar},
		{"/a.html.gz", unknownType, page}, {"/get", "application/x-gzip", page}, {"/a.txt.gz", "text/plain", pack(t, "Notes", "gzip")},
	} {
		address := serve(t, answer(200, row.body, "Content-Type", row.contentType)) + row.path
		if got := mustGet(t, Request{URL: address, Wants: isText}); got.Body != nil || !strings.HasSuffix(got.MediaType, "gzip") {
			t.Errorf("%s as %q: got %+v", row.path, row.contentType, got)
		}
		if got := mustGet(t, Request{URL: address}); string(got.Body) != row.body {
			t.Errorf("%s as %q: unpacked to %q", row.path, row.contentType, got.Body)
		}
	}
	const feed = `<?xml version="1.0"?><rss/>`
	site := serve(t, answer(200, pack(t, feed, "gzip"), "Content-Type", "application/gzip"))
	if got := mustGet(t, Request{URL: site + "/feed.xml.gz"}); string(got.Body) != feed {
		t.Errorf("a packed feed: got %q", got.Body)
	}
}

func TestPackedBotCheckIsRecognised(t *testing.T) {
	site := serve(t, answer(503, pack(t, "<title>Just a moment...</title>", "gzip"), "Content-Encoding", "gzip"))
	if _, err := loopbackClient(t, 0).Get(t.Context(), Request{URL: site}); !errors.Is(err, ErrBlocked) {
		t.Errorf("got %v", err)
	}
}

func FuzzCodings(f *testing.F) {
	for _, row := range codingRows {
		f.Add(row.header, "", pack(f, "<html><p>Tides, tides and tides", strings.Fields(row.applied)...))
	}
	f.Fuzz(func(t *testing.T, coding, contentType, content string) {
		body := newPackedBody(&http.Response{
			Header: http.Header{"Content-Encoding": {coding}, "Content-Type": {contentType}}, Body: io.NopCloser(strings.NewReader(content)),
		}, make(largeBodies, 1), make(largeBodies, 1))
		response := Response{MediaType: mediaType(contentType)}
		err := response.readBody(t.Context(), body, nil)
		if len(response.Body) > maxBodyBytes {
			t.Fatalf("read %d bytes", len(response.Body))
		}
		if len(body.declared) == 0 && markedCoding([]byte(content)) == "" && (err != nil || string(response.Body) != content) {
			t.Fatalf("a plain body became %q, %v", response.Body, err)
		}
	})
}
