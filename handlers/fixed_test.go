package handlers

import "testing"

// Each variant is asked for after another, and again, so that one which is kept under the wrong name shows.
func TestFixedMarkupFollowsThePageAndTheUser(t *testing.T) {
	t.Parallel()
	browser := newBulkScene(t).browser
	const current, offNote = `.site [aria-current]`, `#shortcuts a[href="/settings/preferences"]`
	for range 2 {
		browser.fillIn(preferencesForm, "language", "en", "shortcuts", "").expect(303, "")
		browser.get("/links").expectText("#bulk", "Everything in this list").expectCount(offNote, 0)
		browser.get("/links?q=harbour").expectText("#bulk", "Everything that matches")
		for page, item := range map[string]string{"/links": "/links", "/tags": "/tags", "/feeds": "/news", "/import": "/settings"} {
			browser.get(page).expectCount(current, 1).expectCount(current+`[href="`+item+`"]`, 1)
		}
		browser.get("/links/new").expectCount(current, 0)

		browser.fillIn(preferencesForm, "language", "en", "shortcuts", "off").expect(303, "")
		browser.get("/links").expectCount(offNote, 1)
		browser.fillIn(preferencesForm, "language", "fr").expect(303, "")
		browser.get("/links").expectText("#bulk", "Toute la liste").expectText(offNote, "Les raccourcis")
	}
}
