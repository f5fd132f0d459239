package feeds

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dogear/app/syndication"
)

func TestRealFeedsCanBeFollowed(t *testing.T) {
	if os.Getenv("DOGEAR_SAMPLES") == "" {
		t.Skip("DOGEAR_SAMPLES does not name a folder of sample feeds")
	}
	read := func(name string) []byte {
		content, err := os.ReadFile(filepath.Join(os.Getenv("DOGEAR_SAMPLES"), name))
		succeed(t, err)
		return content
	}
	var samples []struct {
		Path, Set string
		Expected  struct {
			Title                string
			Count                int    `json:"item_count"`
			FirstTitle           string `json:"first_item_title"`
			FirstLink            string `json:"first_item_link"`
			TitleAlternative     string `json:"title_alternative"`
			FirstAlternative     string `json:"first_item_title_alternative"`
			FirstLinkAlternative string `json:"first_item_link_alternative"`
		}
	}
	succeed(t, json.Unmarshal(read("expected.json"), &samples))
	w := newWorld(t)
	collapsed := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	for _, sample := range samples {
		if sample.Set != "feeds" {
			continue
		}
		want, content := sample.Expected, read(sample.Path)
		feed := w.follow(w.ada, w.serve("/"+sample.Path, body("application/xml", string(content))))
		if feed.OwnTitle != collapsed(want.Title) && (feed.OwnTitle == "" || feed.OwnTitle != want.TitleAlternative) {
			t.Errorf("%s: title = %q, want %q", sample.Path, feed.OwnTitle, want.Title)
		}
		expect(t, sample.Path+": entries", feed.Unread, want.Count-repeatsIn(w, feed))
		expect(t, sample.Path+": has its first item",
			w.query(`SELECT count(*) > 0 FROM entries WHERE feed_id = ? AND title IN (?, nullif(?, '')) AND url IN (?, nullif(?, ''))`,
				feed.ID, collapsed(want.FirstTitle), want.FirstAlternative, want.FirstLink, want.FirstLinkAlternative), "1")
	}
	before := w.query(`SELECT count(*) FROM entries`)
	w.pollAfter(day)
	expect(t, "entries after a second poll", w.query(`SELECT count(*) FROM entries`), before)
}

func repeatsIn(w *world, feed Feed) int {
	found, err := w.try(w.t.Context(), feed.URL)
	succeed(w.t, err)
	distinct := map[syndication.Item]bool{}
	for _, item := range found.doc.Items {
		distinct[item] = true
	}
	return len(found.doc.Items) - len(distinct)
}
