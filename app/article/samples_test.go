package article

import (
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

type sample struct {
	Path, Set string
	Expected  struct {
		Title   string   `json:"title_must_contain"`
		Phrases []string `json:"body_phrases"`
	}
}

func readSample(t testing.TB, name string) []byte {
	t.Helper()
	if os.Getenv("DOGEAR_SAMPLES") == "" {
		t.Skip("DOGEAR_SAMPLES does not name a folder of sample pages")
	}
	content, err := os.ReadFile(filepath.Join(os.Getenv("DOGEAR_SAMPLES"), name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func containsWords(text, phrase string) bool {
	return strings.Contains(strings.Join(strings.Fields(text), " "), strings.Join(strings.Fields(phrase), " "))
}

func TestRealPages(t *testing.T) {
	var samples []sample
	if err := json.Unmarshal(readSample(t, "expected.json"), &samples); err != nil {
		t.Fatal(err)
	}
	var right, total int
	for _, s := range samples {
		if s.Set != "articles" {
			continue
		}
		body := string(readSample(t, s.Path))
		found := mustFetch(t, "/", func(w http.ResponseWriter, r *http.Request) {
			if strings.HasSuffix(s.Path, ".gz") {
				w.Header().Set("Content-Encoding", "gzip")
			}
			page("text/html", body)(w, r)
		})
		checkSafe(t, found.HTML)
		matches := containsWords(found.Title, s.Expected.Title)
		for _, phrase := range s.Expected.Phrases {
			matches = matches && containsWords(found.Text, phrase)
		}
		total++
		if matches {
			right++
		} else {
			t.Logf("%s: got %q and %d bytes of text", s.Path, found.Title, len(found.Text))
		}
	}
	t.Logf("%d of %d pages are right", right, total)
	if total == 0 || right < total {
		t.Fail()
	}
}
