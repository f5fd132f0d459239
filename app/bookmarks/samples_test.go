package bookmarks

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

type sampleFile struct {
	Path, Set string
	Expected  struct {
		EntryCount   int `json:"entry_count"`
		DistinctURLs int `json:"distinct_http_urls"`
		Entries      []sampleEntry
	}
}

type sampleEntry struct {
	URL, Title        string
	Tags, Folder      []string
	SavedAt           time.Time `json:"saved_at"`
	Archived, Starred *bool
	ToRead            *bool `json:"to_read"`
}

func TestSampleFilesGiveTheirExpectedEntries(t *testing.T) {
	root := os.Getenv("DOGEAR_SAMPLES")
	if root == "" {
		t.Skip("DOGEAR_SAMPLES is not set")
	}
	read := func(t *testing.T, name string) []byte {
		t.Helper()
		content, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			t.Fatal(err)
		}
		return content
	}
	var samples []sampleFile
	if err := json.Unmarshal(read(t, "expected.json"), &samples); err != nil {
		t.Fatal(err)
	}
	samples = slices.DeleteFunc(samples, func(s sampleFile) bool { return s.Set != "bookmarks" })
	if len(samples) == 0 {
		t.Fatal("expected.json lists no bookmark files")
	}
	for _, sample := range samples {
		t.Run(filepath.Base(sample.Path), func(t *testing.T) {
			entries := mustOpen(t, string(read(t, sample.Path)))
			byURL := map[string]Entry{}
			for _, entry := range slices.Backward(entries) {
				if hasWebScheme(entry.URL) {
					byURL[entry.URL] = entry
				}
			}
			if want := sample.Expected; len(entries) != want.EntryCount || len(byURL) != want.DistinctURLs {
				t.Errorf("%d entries with %d URLs, want %d with %d", len(entries), len(byURL), want.EntryCount, want.DistinctURLs)
			}
			for _, want := range sample.Expected.Entries {
				if got := byURL[want.URL]; !want.matches(got) {
					got.ArticleHTML = ""
					t.Errorf("got  %+v\nwant %+v", got, want)
				}
			}
		})
	}
}

func (want sampleEntry) matches(got Entry) bool {
	agrees := func(stated *bool, value bool) bool { return stated == nil || *stated == value }
	return got.URL == want.URL && slices.Equal(strings.Fields(got.Title), strings.Fields(want.Title)) &&
		slices.Equal(got.Tags, want.Tags) && slices.Equal(got.Folder, want.Folder) &&
		got.SavedAt.Truncate(time.Second).Equal(want.SavedAt) &&
		agrees(want.Archived, got.Read) && agrees(want.Starred, got.Starred) && agrees(want.ToRead, !got.Read)
}
