package imports

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/app/rules"
	"dogear/db"
)

type sample struct {
	Path, Set string
	Expected  struct {
		EntryCount int `json:"entry_count"`
		Distinct   int `json:"distinct_http_urls"`
		Entries    []sampleEntry
	}
}

type sampleEntry struct {
	URL, Title        string
	Tags, Folder      []string
	SavedAt           time.Time `json:"saved_at"`
	Archived, Starred *bool
}

func TestSamplesArriveInTheLibrary(t *testing.T) {
	dir := os.Getenv("DOGEAR_SAMPLES")
	if dir == "" {
		t.Skip("DOGEAR_SAMPLES is not set")
	}
	index, err := os.ReadFile(filepath.Join(dir, "expected.json"))
	succeed(t, err)
	var samples []sample
	succeed(t, json.Unmarshal(index, &samples))
	for _, s := range slices.DeleteFunc(samples, func(s sample) bool { return s.Set != "bookmarks" }) {
		t.Run(filepath.Base(s.Path), func(t *testing.T) {
			content, err := os.ReadFile(filepath.Join(dir, s.Path))
			succeed(t, err)
			l := newLibrary(t)
			job := l.bring(string(content))
			equal(t, []any{job.State, job.Total, job.Added, l.count(links.All)}, []any{Done, s.Expected.EntryCount, s.Expected.Distinct, job.Added})
			for _, want := range s.Expected.Entries {
				l.wantEntry(want)
			}
			equal(t, l.bring(string(content)).Added, 0)
		})
	}
}

func (l *library) wantEntry(want sampleEntry) {
	address, problem := rules.URL.CheckText(want.URL)
	if problem != nil || address == "" {
		return // the counts show that it was skipped
	}
	link := l.link(address)
	equal(l.t, strings.Fields(cmp.Or(link.Title, link.PageTitle)), strings.Fields(want.Title))
	for _, tag := range rules.Tags.Split(strings.Join(want.Tags, ",")) { // no tag can hold a comma
		if !slices.ContainsFunc(link.Tags, func(have string) bool { return db.NameKey(have) == db.NameKey(strings.TrimSpace(tag)) }) {
			l.t.Errorf("%s has the tags %q, without %q", address, link.Tags, tag)
		}
	}
	if name := strings.Join(want.Folder, folderJoint); name != "" && !slices.Contains(l.collectionsOf(address), name) {
		l.t.Errorf("%s is in %q, not in %q", address, l.collectionsOf(address), name)
	}
	equal(l.t, link.SavedAt.Unix(), cmp.Or(want.SavedAt, l.now()).Unix())
	equal(l.t, link.Read, *cmp.Or(want.Archived, &link.Read))
	equal(l.t, link.Starred, *cmp.Or(want.Starred, &link.Starred))
}
