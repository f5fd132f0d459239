package article

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"math/rand/v2"
	"mime/quotedprintable"
	"net/url"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"dogear/app/fault"
	"dogear/app/pictures/picturetest"
)

var (
	savedAt   = &url.URL{Scheme: "https", Host: "site.test", Path: "/walks/harbour.html"}
	quayProse = "<p>" + strings.Repeat("The path follows the quay, past the café and the boats. ", 10) + "</p>"
)

func quayPage(more string) string {
	return `<!DOCTYPE html><html lang="en"><head><title>The quay</title></head><body><nav><a href="/">Home</a></nav><article>` +
		quayProse + more + quayProse + `</article></body></html>`
}

// noise is a PNG that does not compress.
func noise(side int) []byte {
	picture := image.NewGray(image.Rect(0, 0, side, side))
	_, _ = rand.NewChaCha8([32]byte{byte(side)}).Read(picture.Pix)
	var file bytes.Buffer
	_ = png.Encode(&file, picture) // a buffer takes everything
	return file.Bytes()
}

func dataAddress(picture []byte) string {
	return "data:image/png;base64," + base64.StdEncoding.EncodeToString(picture)
}

// archiveOf writes a page as Chrome does, with pictures by their headers.
func archiveOf(markup string, pictures map[string][]byte) string {
	var file strings.Builder
	file.WriteString("From: <Saved by Blink>\r\nSubject: =?utf-8?Q?The?=\r\n =?utf-8?Q?quay?=\r\nMIME-Version: 1.0\r\n" +
		"Content-Type: multipart/related;\r\n\ttype=\"text/html\";\r\n\tboundary=\"----part----\"\r\n\r\n\r\n------part----\r\n" +
		"Content-Type: text/html\r\nContent-Transfer-Encoding: quoted-printable\r\nContent-Location: " + savedAt.String() + "\r\n\r\n")
	printable := quotedprintable.NewWriter(&file)
	_, _ = io.WriteString(printable, markup) // a builder takes everything
	_ = printable.Close()
	for header, picture := range pictures {
		fmt.Fprintf(&file, "\r\n------part----\r\nContent-Type: image/png\r\nContent-Transfer-Encoding: base64\r\n%s\r\n\r\n%s",
			header, base64.StdEncoding.EncodeToString(picture))
	}
	return file.String() + "\r\n------part------\r\n"
}

func mustRead(t rapid.TB, name, content string) Article {
	t.Helper()
	found, err := FromFile(name, strings.NewReader(content), savedAt)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return found
}

func encoded(t rapid.TB, charset encoding.Encoding, text string) string {
	t.Helper()
	text, err := charset.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestAPageReadsAlikeHoweverItWasSaved(t *testing.T) {
	word := rapid.SampledFrom(strings.Fields(`quay café naïve “so” 3&lt;4 a=b €5 R&amp;D -- <em>tide</em>`))
	rapid.Check(t, func(t *rapid.T) {
		markup := quayPage("\n<p>Then " + strings.Join(rapid.SliceOf(word).Draw(t, "words"), " ") + ` is on <a href="map">the map</a>.</p>` + "\n")
		want := mustRead(t, "quay.html", markup)
		western := encoded(t, charmap.Windows1252, strings.Replace(markup, "<head>", `<head><meta charset="windows-1252">`, 1))
		forms := []string{
			"\uFEFF" + markup, western, archiveOf(markup, nil), archiveOf(western, nil), "\uFEFF" + archiveOf(markup, nil),
			strings.ReplaceAll(markup, "\n", "\r\n"), strings.ReplaceAll(archiveOf(markup, nil), "\r\n", "\n"),
			strings.ReplaceAll(archiveOf(markup, nil), "\r\n", "\r"), strings.Replace(archiveOf(markup, nil), "\r\n", "\n", 12),
			encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), markup),
			encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), markup),
			encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), archiveOf(markup, nil)),
			"<!-- saved from url=(0036)" + savedAt.String() + " -->\n" + markup,
		}
		name := rapid.SampledFrom([]string{"quay.html", "quay.mhtml", "quay.txt", "quay", ""}).Draw(t, "name")
		if got := mustRead(t, name, forms[rapid.IntRange(0, len(forms)-1).Draw(t, "form")]); got != want {
			t.Fatalf("got %+v\nwant %+v", got, want)
		}
	})
}

func checkFile(t rapid.TB, name string, content []byte) {
	found, err := FromFile(name, bytes.NewReader(content), savedAt)
	if err != nil {
		if !errors.Is(err, ErrNotAPage) && !errors.Is(err, ErrPageEmpty) && !errors.Is(err, ErrPageTooLarge) || strings.Contains(err.Error(), "panicked") {
			t.Fatalf("refused with %v", err)
		}
		return
	}
	checkSafe(t, found.HTML)
	if found.HTML == "" || strings.Contains(found.HTML+found.ImageURL, nowhere) && !bytes.Contains(content, []byte(nowhere)) {
		t.Fatalf("got %q", found.HTML)
	}
}

func TestAnyFileIsReadSafelyOrRefusedByName(t *testing.T) {
	pictures := `<img src="./a_files/b.png"><img src="cid:c"><img src="` + dataAddress(noise(64)) + `">`
	rapid.Check(t, func(t *rapid.T) {
		content := tagSoup().Draw(t, "soup") + pictures + tagSoup().Draw(t, "more")
		if rapid.Bool().Draw(t, "archived") {
			content = archiveOf(quayPage(content), map[string][]byte{"Content-ID: <c>": noise(20)})
		}
		from := rapid.IntRange(0, len(content)).Draw(t, "from")
		to := rapid.IntRange(from, len(content)).Draw(t, "to")
		damaged := content[:from] + string(rapid.SliceOfN(rapid.Byte(), 0, 4).Draw(t, "damage")) + content[to:]
		checkFile(t, rapid.SampledFrom([]string{"a.html", "a.md", "a.txt", ""}).Draw(t, "name"), []byte(damaged))
	})
}

func FuzzSavedFile(f *testing.F) {
	f.Add("a.mhtml", []byte(archiveOf(quayPage(`<img src="cid:c">`), map[string][]byte{"Content-ID: <c>": noise(20)})))
	f.Add("a.html", []byte(quayPage(`<img src="a_files/b.png">`)))
	f.Fuzz(func(t *testing.T, name string, content []byte) { checkFile(t, name, content) })
}

func TestFilesThatAreRefused(t *testing.T) {
	archive := archiveOf(quayPage(""), nil)
	for name, c := range map[string]struct {
		content string
		want    *fault.Error
	}{
		"print.html":       {"%PDF-1.7\n1 0 obj", ErrNotAPage.With("reason", "pdf")},
		"screenshot.png":   {string(noise(50)), ErrNotAPage.With("reason", "picture")},
		"drawing.svg":      {`<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>`, ErrNotAPage.With("reason", "picture")},
		"page.zip":         {"PK\x03\x04\x14\x00", ErrNotAPage.With("reason", "zip")},
		"page.zip.html":    {"<!DOCTYPE html><html data-sfz><title>A</title>", ErrNotAPage.With("reason", "zip")},
		"page.html.gz":     {"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03", ErrNotAPage.With("reason", "zip")},
		"page.webarchive":  {"bplist00\xd2\x01\x02_\x10\x0fWebMainResource" + quayPage(""), ErrNotAPage.With("reason", "webarchive")},
		"page.rtf":         {`{\rtf1\ansi Words}`, ErrNotAPage.With("reason", "other")},
		"program":          {"\x7fELF\x02\x01\x01\x00\x00\x00\x00", ErrNotAPage.With("reason", "other")},
		"cut.mhtml":        {archive[:len(archive)/2], ErrNotAPage.With("reason", "damaged")},
		"empty.html":       {"", ErrPageEmpty.With("reason", "file")},
		"blank.txt":        {"\uFEFF \r\n", ErrPageEmpty.With("reason", "file")},
		"application.html": {`<title>App</title><noscript>Enable JavaScript.</noscript><img src="/logo.png"><script>go()</script>`, ErrPageEmpty},
		"deep.html":        {strings.Repeat("<div>", 300) + "Words", errPageTooComplex},
		"huge.html":        {strings.Repeat("words", 7<<20), ErrFileTooLarge},
	} {
		if _, err := FromFile(name, strings.NewReader(c.content), savedAt); err == nil || fault.From(err).Store() != c.want.Store() {
			t.Errorf("%s: got %v, want %s", name, err, c.want.Store())
		}
	}
}

func TestPastedTextStaysText(t *testing.T) {
	long := strings.Repeat("A long  line | goes on. ", 6) + "End"
	for pasted, want := range map[string]string{
		"One.\r\n\r\nTwo,\r\nand three.":             "<p>One.</p><p>Two,<br/>and three.</p>",
		"If a < b & c > d, <b>then</b> *so*":         "<p>If a &lt; b &amp; c &gt; d, &lt;b&gt;then&lt;/b&gt; *so*</p>",
		"<p> opens a paragraph, and </p> closes it.": "<p>&lt;p&gt; opens a paragraph, and &lt;/p&gt; closes it.</p>",
		"<html> is the root.":                        "<p>&lt;html&gt; is the root.</p>",
		"<script>alert(1)</script>":                  "<p>&lt;script&gt;alert(1)&lt;/script&gt;</p>",
		"Heading\n" + long + "\n" + long:             "<p>Heading</p><p>" + long + "</p><p>" + long + "</p>",
		" <p>A part of <em>a page</em>.</p>\n":       "<p>A part of <em>a page</em>.</p>",
		"<!doctype html>\n<title>A</title><p>Short":  "<p>Short</p>",
	} {
		if found, err := FromPaste(pasted, savedAt); err != nil || found.HTML != want {
			t.Errorf("%q: got %q (%v), want %q", pasted, found.HTML, err, want)
		}
	}
}

func TestTextFilesAndShortPagesKeepTheirWords(t *testing.T) {
	for _, c := range []struct{ name, content, title, text string }{
		{"cars.txt", "BMW made a car.", "", "BMW made a car."},
		{"mail.txt", "From: Ada\nSubject: Tides\n\nHigh at six.", "", "From: Ada\nSubject: Tides\nHigh at six."},
		{"notes.md", "# Tides\n\nHigh *at* six.", "Tides", "High at six."},
		{"readme.md", "<div>Badge</div>\n\n*Tides*\n\n<div>End</div>", "", "Badge\nTides\nEnd"},
		{"words.html", "Just words", "", "Just words"},
		{"heading.html", "<title>Tides</title><h1>Tides</h1>", "Tides", "Tides"},
		{"menu.html", `<nav><a href="/a">High tide</a></nav><p hidden>Unseen`, "", "High tide"},
	} {
		if found := mustRead(t, c.name, c.content); found.Title != c.title || found.Text != c.text || found.Remarks != "" {
			t.Errorf("%s: got the title %q, the text %q and the remarks %q", c.name, found.Title, found.Text, found.Remarks)
		}
	}
}

func TestPicturesOfASavedPage(t *testing.T) {
	const lost, remote = "lost", "https://cdn.test/boat.png"
	small, picture, huge := noise(20), noise(80), noise(2000)
	data := dataAddress(picture)
	avif := append(picturetest.AVIF(80, 80, 0), picture...)
	for name, c := range map[string]struct{ file, want string }{
		"HTML only":                  {quayPage(`<img src="pictures/boat.png">`), "https://site.test/walks/pictures/boat.png"},
		"the site's own folder":      {quayPage(`<img src="harbour_files/boat.png">`), "https://site.test/walks/harbour_files/boat.png"},
		"saved after a redirect":     {"<!-- saved from url=(0020)https://new.test/a/b -->" + quayPage(`<img src="/boat.png">`), "https://new.test/boat.png"},
		"complete, by Chrome":        {quayPage(`<img src="./The quay_files/boat.png">`), lost},
		"complete, by Firefox":       {quayPage(`<img src="The%20quay-Dateien/boat.png" srcset="The%20quay-Dateien/boat_002.png 2x">`), lost},
		"complete, with sources":     {quayPage(`<picture><source srcset="Quay_files/a.webp"><img src="Quay_files/boat.png"></picture>`), lost},
		"complete, with a srcset":    {quayPage(`<img src="./Quay_files/boat.png" srcset="` + remote + ` 800w">`), remote},
		"complete, loaded lazily":    {quayPage(`<img src="./Quay_files/boat.png" data-src="` + remote + `">`), remote},
		"complete, in a link":        {quayPage(`<a href="` + remote + `"><img src="./Quay_files/boat.png"></a>`), remote},
		"SingleFile":                 {quayPage(`<img src=` + data + ` data-src="` + remote + `">`), data},
		"SingleFile, shared":         {quayPage(`<style>:root{--sf-img-3: url("` + data + `")}</style><img src='data:image/svg+xml,<svg/>' style="background-image:var(--sf-img-3)!important">`), data},
		"SingleFile, too large":      {quayPage(`<img src="` + dataAddress(huge) + `">`), lost},
		"MHTML":                      {archiveOf(quayPage(`<img src="`+remote+`">`), map[string][]byte{"Content-Location: " + remote: picture}), data},
		"MHTML, small":               {archiveOf(quayPage(`<img src="`+remote+`">`), map[string][]byte{"Content-Location: " + remote: small}), dataAddress(small)},
		"MHTML, AVIF":                {archiveOf(quayPage(`<img src="`+remote+`">`), map[string][]byte{"Content-Location: " + remote: avif}), strings.Replace(dataAddress(avif), "png", "avif", 1)},
		"MHTML, by id":               {archiveOf(quayPage(`<img src="cid:b@c">`), map[string][]byte{"Content-ID: <b@c>": picture}), data},
		"MHTML, too large":           {archiveOf(quayPage(`<img src="`+remote+`">`), map[string][]byte{"Content-Location: " + remote: huge}), remote},
		"MHTML, cut in the pictures": {archiveOf(quayPage(`<img src="`+remote+`">`), map[string][]byte{"Content-Location: " + remote: picture})[:4000], remote},
	} {
		found := mustRead(t, "quay.html", c.file)
		got := imageSources(t, found)
		if strings.Contains(found.Remarks, `"count":1,"reason":"picture"`) {
			got = append(got, lost)
		}
		if !slices.Equal(got, []string{c.want}) {
			t.Errorf("%s: got %.80q, want %.80q", name, got, c.want)
		}
	}
}

func imageSources(t *testing.T, found Article) (sources []string) {
	t.Helper()
	root, err := parseFragment(found.HTML)
	if err != nil {
		t.Fatal(err)
	}
	for _, picture := range elements(root, "img") {
		sources = append(sources, attribute(picture, "src"))
	}
	return sources
}

func TestOnePictureShownOftenStaysWithinBounds(t *testing.T) {
	found := mustRead(t, "quay.mhtml", archiveOf(quayPage(strings.Repeat(`<img src="cid:a">`+quayProse, 12)), map[string][]byte{"Content-ID: <a>": noise(1000)}))
	if kept := len(imageSources(t, found)); kept != 6 || !strings.Contains(found.Remarks, `"count":6`) {
		t.Errorf("%d pictures were kept, with the remarks %s", kept, found.Remarks)
	}
}

func TestADataAddressInAListingStays(t *testing.T) {
	listing := `src="` + dataAddress(noise(80)) + `"`
	if found := mustRead(t, "quay.html", quayPage("<pre>"+listing+"</pre>")); !strings.Contains(found.Text, listing) {
		t.Errorf("got %.2000q", found.Text)
	}
}
