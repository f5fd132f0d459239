package pages_test

import (
	"testing"
)

// Each variant is asked for after another, and again, so that one which is kept under the wrong name shows.
func TestFixedMarkupFollowsThePageAndTheUser(t *testing.T) {
	t.Parallel()
	browser := newBulkScene(t).browser
	const current, offNote = `.site [aria-current]`, `#shortcuts a[href="/settings/preferences"]`
	for range 2 {
		browser.FillIn(preferencesForm, "language", "en", "shortcuts", "").Expect(303, "")
		browser.Get("/links").ExpectText("#bulk", "Everything in this list").ExpectCount(offNote, 0)
		browser.Get("/links?q=harbour").ExpectText("#bulk", "Everything that matches")
		for page, item := range map[string]string{"/links": "/links", "/tags": "/tags", "/feeds": "/news", "/import": "/settings"} {
			browser.Get(page).ExpectCount(current, 1).ExpectCount(current+`[href="`+item+`"]`, 1)
		}
		browser.Get("/links/new").ExpectCount(current, 0)

		browser.FillIn(preferencesForm, "language", "en", "shortcuts", "off").Expect(303, "")
		browser.Get("/links").ExpectCount(offNote, 1)
		browser.FillIn(preferencesForm, "language", "fr").Expect(303, "")
		browser.Get("/links").ExpectText("#bulk", "Toute la liste").ExpectText(offNote, "Les raccourcis")
	}
}
