package article

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"unicode/utf8"

	"dogear/app/fetch"
)

var prose = "<p>" + strings.Repeat("The harbour wall, old as it is, keeps the boats safe. ", 30) + "</p>"

func fetchFrom(t *testing.T, path string, site http.HandlerFunc) (Article, error) {
	t.Helper()
	server := httptest.NewServer(site)
	defer server.Close()
	policy, err := fetch.ParsePolicy("127.0.0.0/8")
	if err != nil {
		t.Fatal(err)
	}
	return Fetch(t.Context(), fetch.NewClient(fetch.Options{Policy: policy}), server.URL+path)
}

func page(contentType, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", contentType)
		_, _ = io.WriteString(w, body)
	}
}

func mustFetch(t *testing.T, path string, site http.HandlerFunc) Article {
	t.Helper()
	found, err := fetchFrom(t, path, site)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestArticleIsExtracted(t *testing.T) {
	found := mustFetch(t, "/", page("text/html", `<html lang="en_GB"><title>Harbour walks</title>
		<base href="https://site.test/walks/"><meta property="og:site_name" content="Coast">
		<meta property="og:image" content="cover.jpg"><meta name="description" content="Boats &amp; walls">
		<script src="a.js"/><nav><a href="/">Home</a></nav><article>`+prose+`
		<p><img src="data:," alt="Pier"><noscript><img src="pier.jpg" alt="Pier"> Turn scripts on</noscript></p>
		<iframe src="https://www.youtube.com/embed/1" title="Tides"></iframe>`+prose+`</article>`))
	for _, want := range []string{`src="https://site.test/walks/pier.jpg"`, ">Tides</a>", "harbour wall"} {
		if !strings.Contains(found.HTML, want) {
			t.Errorf("no %s in %s", want, found.HTML)
		}
	}
	if strings.Contains(found.Text, "Home") || strings.Contains(found.Text, "scripts") {
		t.Errorf("clutter in %s", found.Text)
	}
	found.HTML, found.Text = "", ""
	want := Article{
		Title: "Harbour walks", Site: "Coast", Excerpt: "Boats & walls", Language: "en-GB",
		ImageURL: "https://site.test/walks/cover.jpg", Minutes: 3, MediaType: "text/html",
	}
	if found != want {
		t.Errorf("got %+v", found)
	}
}

func TestTitleHasTheRightLetters(t *testing.T) {
	lateMeta := "<!--" + strings.Repeat(" ", 3000) + `--><meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">`
	for name, row := range map[string]struct{ charset, body, want string }{
		"undeclared UTF-8":        {"", "<title>Grüße</title>", "Grüße"},
		"late undeclared UTF-8":   {"", strings.Repeat(" ", 3000) + "<title>Grüße</title>", "Grüße"},
		"UTF-8 called Latin-1":    {"iso-8859-1", "<title>Grüße</title>", "Grüße"},
		"windows-1252 in meta":    {"", "<meta charset=windows-1252><title>\x93Gr\xfc\xdfe\x94</title>", "“Grüße”"},
		"undeclared windows-1252": {"", "<title>Gr\xfc\xdfe</title>", "Grüße"},
		"Shift_JIS in late meta":  {"", lateMeta + "<title>\x93\xfa\x96\x7b</title>", "日本"},
		"Shift_JIS called UTF-8":  {"utf-8", lateMeta + "<title>\x93\xfa\x96\x7b</title>", "日本"},
		"header beats meta":       {"koi8-r", "<meta charset=windows-1252><title>\xcd\xc9\xd2</title>", "мир"},
		"UTF-16 with a mark":      {"utf-8", "\xff\xfe" + strings.Join(strings.Split("<title>Hi</title>", ""), "\x00") + "\x00", "Hi"},
		"control characters":      {"", "<title> a\x00b\n\x1bc </title>", "ab c"},
	} {
		t.Run(name, func(t *testing.T) {
			found := mustFetch(t, "/", page("text/html; charset="+row.charset, row.body))
			if found.Title != row.want || found.HTML != "" {
				t.Errorf("got %+v, want only the title %q", found, row.want)
			}
		})
	}
}

func TestLongTitleIsShortened(t *testing.T) {
	found := mustFetch(t, "/", page("text/html", "<title>"+strings.Repeat("é", 5000)+"</title>"))
	if length := utf8.RuneCountInString(found.Title); length != maxTitle {
		t.Errorf("got %d characters", length)
	}
}

func TestFileIsNamedAndNotDownloaded(t *testing.T) {
	for _, row := range []struct{ mediaType, disposition, want string }{
		{"application/pdf", "", "Tide table.pdf"},
		{"image/png", `attachment; filename*=UTF-8''K%C3%BCste.png`, "Küste.png"},
	} {
		found := mustFetch(t, "/files/Tide%20table.pdf", func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Type", row.mediaType)
			w.Header().Set("Content-Disposition", row.disposition)
			_ = http.NewResponseController(w).Flush()
			<-r.Context().Done()
		})
		if found.Title != row.want || found.HTML != "" || found.MediaType != row.mediaType {
			t.Errorf("got %+v", found)
		}
	}
}

func TestBotCheckGivesNoTitle(t *testing.T) {
	found, err := fetchFrom(t, "/", page("text/html", "<title>Attention Required! | Cloudflare</title>"))
	if !errors.Is(err, fetch.ErrBlocked) || found != (Article{}) {
		t.Errorf("got %+v, %v", found, err)
	}
}

func TestShortEssayMayHaveTheTitleOfABotCheck(t *testing.T) {
	expect(t, mustFetch(t, "/", page("text/html", "<title>Access denied</title><article>"+opening+sequel)), sequel)
}

func TestHostilePageIsUnreadable(t *testing.T) {
	var attributes strings.Builder
	for i := range maxAttributes + 1 {
		fmt.Fprintf(&attributes, " a%d", i)
	}
	for name, body := range map[string]string{
		"blank":            "",
		"very deep":        strings.Repeat("<div>", 100_000),
		"deep and wide":    strings.Repeat("<div>", 150) + strings.Repeat("<p>word", 50_000),
		"many elements":    strings.Repeat("<p>a</p>", 500_000),
		"many attributes":  "<p" + attributes.String() + ">a",
		"multiplying link": `<p><a href="/` + strings.Repeat("a", 8000) + `">` + strings.Repeat("<p>a", 20_000),
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := fetchFrom(t, "/", page("text/html", body)); !errors.Is(err, fetch.ErrUnreadable) {
				t.Errorf("got %v", err)
			}
			if got := Sanitize(body, nil); got != "" {
				t.Errorf("Sanitize gave %d bytes", len(got))
			}
		})
	}
}

func TestHugeTitleWithManyHeadingsIsRead(t *testing.T) {
	body := `<meta property="og:title" content="` + strings.Repeat("ab ", 100_000) + `">` + strings.Repeat("<h2>z</h2>", 5000) + prose
	if found := mustFetch(t, "/", page("text/html", body)); !strings.HasPrefix(found.Title, "ab ab") || !strings.Contains(found.HTML, prose) {
		t.Errorf("got %.20q, %.20q", found.Title, found.HTML)
	}
}

func TestUnclosedFormattingDoesNotMultiply(t *testing.T) {
	var markup strings.Builder
	for i := range 400 {
		fmt.Fprintf(&markup, "<p><em id=e%d>a", i)
	}
	if got := strings.Count(Sanitize(markup.String(), nil), "<em"); got != 400 {
		t.Errorf("got %d elements", got)
	}
}
