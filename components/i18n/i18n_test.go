package i18n

import (
	"testing"
	"time"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"

	"dogear/app/fault"
)

func sampleLanguage(t *testing.T) *Language {
	t.Helper()
	type table = map[string]any
	messages := map[string]*goi18n.Message{}
	err := flatten("", table{
		"fields": table{"url": "Address"},
		"links":  table{"one": "{{.count}} link", "other": "{{.count}} links"},
		"CONFLICT": table{
			"meaning": "Meaning.", "remedy": "Remedy.", "message": "{{.field}} over {{.max}}",
			"fields": table{"tags": "About tags"}, "reasons": table{"busy": "Busy"},
		},
	}, messages)
	if err != nil {
		t.Fatal(err)
	}
	return newLanguage("en", messages)
}

func TestWording(t *testing.T) {
	sample, english := sampleLanguage(t), Languages[0]
	busy := fault.ErrConflict.With("reason", "busy")
	for name, c := range map[string]struct{ got, want string }{
		"a field's entry comes first":          {sample.Explain(busy, "tags.2"), "About tags"},
		"a reason's entry comes next":          {sample.Explain(busy, "url"), "Busy"},
		"a message is filled from the meta":    {sample.Explain(fault.ErrConflict.With("max", 100000), "url"), "Address over 100,000"},
		"missing meta gives the general text":  {sample.Explain(fault.ErrConflict, "url"), "Meaning. Remedy."},
		"one is singular":                      {sample.Count("links", 1), "1 link"},
		"a large count is plural and grouped":  {sample.Count("links", 12345), "12,345 links"},
		"a missing text stands out":            {sample.Text("gone"), "⟦gone⟧"},
		"a missing message stands out":         {sample.Fill("gone", nil), "⟦gone⟧"},
		"seconds round up":                     {english.Wait(time.Millisecond), "1 second"},
		"minutes round up":                     {english.Wait(61 * time.Second), "2 minutes"},
		"hours round up":                       {english.Wait(121 * time.Minute), "3 hours"},
		"a year is not grouped":                {english.Date(time.Date(2030, 3, 4, 0, 0, 0, 0, time.UTC)), "4 Mar 2030"},
		"an unknown language gets the default": {Match("tlh, xx;q=0.5").Code, "en"},
		"a broken header gets the default":     {Match(";;q=\xff").Code, "en"},
	} {
		t.Run(name, func(t *testing.T) {
			if c.got != c.want {
				t.Errorf("got %q, want %q", c.got, c.want)
			}
		})
	}
}

func TestEveryMessageCanBeFilled(t *testing.T) {
	for _, language := range Languages {
		for key := range language.messages {
			for _, count := range []int{1, 2} {
				if language.Fill(key, Args{"count": count}) == "⟦"+key+"⟧" {
					t.Errorf("%s: %s cannot be filled with a count of %d", language.Code, key, count)
				}
			}
		}
	}
}

func TestAKeyGivenTwiceIsRefused(t *testing.T) {
	if flatten("", map[string]any{"a.b": "one", "a": map[string]any{"b": "two"}}, map[string]*goi18n.Message{}) == nil {
		t.Error("the second text silently replaced the first")
	}
}
