package i18n

import (
	"strings"
	"testing"
	"time"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"

	"dogear/app/fault"
)

type table = map[string]any

func languageOf(t *testing.T, code string, catalogue table) *Language {
	t.Helper()
	messages := map[string]*goi18n.Message{}
	if err := flatten("", catalogue, messages); err != nil {
		t.Fatal(err)
	}
	return newLanguage(code, messages)
}

func sampleLanguage(t *testing.T) *Language {
	t.Helper()
	return languageOf(t, "en", table{
		"fields": table{"url": "Address"},
		"links":  table{"one": "{{.count}} link", "other": "{{.count}} links"},
		"CONFLICT": table{
			"meaning": "Meaning.", "remedy": "Remedy.", "message": "{{.field}} over {{.max}}",
			"fields": table{"tags": "About tags"}, "reasons": table{"busy": "Busy", "full": table{"tags": "Tags are full"}},
		},
	})
}

func TestWording(t *testing.T) {
	sample, english := sampleLanguage(t), Languages[0]
	busy := fault.ErrConflict.With("reason", "busy")
	for name, c := range map[string]struct{ got, want string }{
		"a field's entry comes first":         {sample.Explain(busy, "tags.2"), "About tags"},
		"unless a reason has one for it":      {sample.Explain(busy.With("reason", "full"), "tags"), "Tags are full"},
		"a reason's entry comes next":         {sample.Explain(busy, "url"), "Busy"},
		"a message is filled from the meta":   {sample.Explain(fault.ErrConflict.With("max", 100000), "url"), "Address over 100,000"},
		"missing meta gives the general text": {sample.Explain(fault.ErrConflict, "url"), "Meaning. Remedy."},
		"one is singular":                     {sample.Count("links", 1), "1 link"},
		"a large count is plural and grouped": {sample.Count("links", 12345), "12,345 links"},
		"a missing text stands out":           {sample.Text("gone"), "⟦gone⟧"},
		"a missing message stands out":        {sample.Fill("gone", nil), "⟦gone⟧"},
		"seconds round up":                    {english.Wait(time.Millisecond), "1 second"},
		"minutes round up":                    {english.Wait(61 * time.Second), "2 minutes"},
		"hours round up":                      {english.Wait(121 * time.Minute), "3 hours"},
		"a year is not grouped":               {english.Date(time.Date(2030, 3, 4, 0, 0, 0, 0, time.UTC)), "4 Mar 2030"},
	} {
		t.Run(name, func(t *testing.T) {
			if c.got != c.want {
				t.Errorf("got %q, want %q", c.got, c.want)
			}
		})
	}
}

func TestEachLanguageHasItsOwnNumbersAndDates(t *testing.T) {
	french, dutch := ByCode("fr"), ByCode("nl")
	forms := languageOf(t, "fr", table{"links": table{"one": "un lien", "many": "{{.count}} de liens", "other": "des liens"}})
	first, second := time.Date(2030, 5, 1, 0, 0, 0, 0, time.UTC), time.Date(2030, 5, 21, 0, 0, 0, 0, time.UTC)
	for _, c := range []struct{ got, want string }{
		{french.Count("date.hours", 0), "0 heure"},
		{french.Count("date.hours", 2), "2 heures"},
		{french.Count("date.hours", 12345), "12 345 heures"},
		{forms.Count("links", 1_000_000), "1 000 000 de liens"},
		{french.Fill("date.hours", Args{"count": 1.0}), "1 heure"},
		{french.Date(first), "1er mai 2030"},
		{french.Date(second), "21 mai 2030"},
		{dutch.Count("date.minutes", 0), "0 minuten"},
		{dutch.Count("date.minutes", 1), "1 minuut"},
		{dutch.Fill("date.minutes", Args{"count": int64(12345)}), "12.345 minuten"},
		{dutch.Fill("date.minutes", Args{"count": 1e6}), "1.000.000 minuten"},
		{dutch.Date(first), "1 mei 2030"},
		{dutch.choiceNames("view", "unread, all, json"), "ongelezen, alles, JSON"},
	} {
		if got := strings.ReplaceAll(c.got, "\u00a0", " "); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestMatch(t *testing.T) {
	for accepted, want := range map[string]string{
		"": "en", "fr": "fr", "fr-CA": "fr", "NL-be": "nl", "nl_NL": "nl", "fry": "en", "*": "en",
		"tlh, xx;q=0.5":                    "en",
		"de-DE,de;q=0.9,nl;q=0.8,en;q=0.7": "nl",
		"en-GB;q=0.3, fr;q=0.8":            "fr",
		"fr-CA,en;q=0.9":                   "fr",
		"nl, fr":                           "nl",
		"fr;q=0":                           "en",
		"fr;q=0.5, *;q=0.1":                "fr",
		"not a tag!, nl ; Q=0.2":           "nl",
		"fr;q=NaN, fr;q=9, nl;q=0.1":       "nl",
		";;q=\xff":                         "en",
	} {
		if got := Match(accepted).Code; got != want {
			t.Errorf("%q gives %s, want %s", accepted, got, want)
		}
	}
}

func TestEveryMessageCanBeFilled(t *testing.T) {
	for _, language := range Languages {
		for key := range language.messages {
			for _, count := range []int{0, 1, 2, 1_000_000} {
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
