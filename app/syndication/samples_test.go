package syndication

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func readSample(t *testing.T, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(os.Getenv("DOGEAR_SAMPLES"), name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestRealFeeds(t *testing.T) {
	if os.Getenv("DOGEAR_SAMPLES") == "" {
		t.Skip("DOGEAR_SAMPLES does not name a folder of sample feeds")
	}
	var samples []struct {
		Path, Set string
		Expected  map[string]json.RawMessage
	}
	if err := json.Unmarshal(readSample(t, "expected.json"), &samples); err != nil {
		t.Fatal(err)
	}
	for _, sample := range samples {
		if sample.Set != "feeds" {
			continue
		}
		t.Run(sample.Path, func(t *testing.T) {
			feed := mustParse(t, string(readSample(t, sample.Path)))
			var count int
			if err := json.Unmarshal(sample.Expected["item_count"], &count); err != nil || len(feed.Items) != count {
				t.Fatalf("%d items, want %d (%v)", len(feed.Items), count, err)
			}
			for field, got := range map[string]string{
				"title": feed.Title, "first_item_title": feed.Items[0].Title, "first_item_link": feed.Items[0].URL,
			} {
				var want, alternative string
				_ = json.Unmarshal(sample.Expected[field], &want)
				_ = json.Unmarshal(sample.Expected[field+"_alternative"], &alternative)
				if got == "" || got != strings.Join(strings.Fields(want), " ") && got != alternative {
					t.Errorf("%s = %q, want %q", field, got, want)
				}
			}
		})
	}
}
