package linkding_test

import (
	"fmt"
	"net/url"
	"strings"
	"testing"

	"dogear/app/links"
	"dogear/handlers/internal/webtest"
)

func (s shelf) checked(address string) any {
	s.linkdingApp.T.Helper()
	return s.call(200, "GET", "/api/bookmarks/check/?url="+url.QueryEscape(address), nil)["bookmark"]
}

func TestLinkdingIgnoresFinalSlashesAndTheOrderOfAQuery(t *testing.T) {
	t.Parallel()
	s := newShelf(t)
	site := strings.TrimSuffix(s.URL, "/")
	for saved, asked := range map[string]struct{ same, others string }{
		"/one":                 {"/one/ /one// /one/?utm_source=x", "/on /one/two /one/?a=1 /one/#top /One/"},
		"/two/":                {"/two /two//", "/tw"},
		"/?x=1&y=2":            {"?y=2&x=1 //?y=2&x=1", "/?x=1 /?x=2&y=1"},
		"/s?q=tide&p=2&p=1#r":  {"/s?p=1&p=2&q=tide#r /s/?p=2&q=%74ide&p=1#r", "/s?p=1&p=2&q=tide /s?p=1&p=1&q=tide#r /s?p=1&q=tid&p=2#r"},
		"/back?to=/a/&from=/b": {"/back/?from=/b&to=/a/", "/back?from=/b&to=/a"},
	} {
		bookmark := s.save(links.Input{URL: site + saved})
		for address := range strings.FieldsSeq(asked.same) {
			s.holds(s.checked(site+address), webtest.Fields{"id": bookmark["id"]})
			s.holds(s.call(201, "POST", "/api/bookmarks/", webtest.Fields{"url": site + address, "notes": address}),
				webtest.Fields{"id": bookmark["id"], "url": bookmark["url"], "notes": address})
		}
		for address := range strings.FieldsSeq(asked.others) {
			if found := s.checked(site + address); found != nil {
				t.Errorf("%s is taken for %v", address, found)
			}
		}
	}
	s.holds(s.call(200, "GET", "/api/bookmarks/", nil), webtest.Fields{"count": 5})
}

func TestLinkdingPrefersTheVeryAddressOutsideTheTrash(t *testing.T) {
	t.Parallel()
	s := newShelf(t)
	page := s.NewArticle()
	newLinkdingApp(s.Server, webtest.Ada).call(201, "POST", "/api/bookmarks/", webtest.Fields{"url": page + "//"})
	plain, slashed := s.save(links.Input{URL: page}), s.save(links.Input{URL: page + "/"})
	s.holds(s.checked(page), plain)
	s.holds(s.checked(page+"/"), slashed)

	s.call(204, "DELETE", bookmarkPath(plain), nil)
	s.holds(s.checked(page), slashed)
	s.holds(s.call(201, "POST", "/api/bookmarks/", webtest.Fields{"url": page}), slashed)

	s.call(204, "DELETE", bookmarkPath(slashed), nil)
	if found := s.checked(page + "//"); found != nil {
		t.Errorf("found %v", found)
	}
}

func TestLinkdingIsToldThatAnAddressIsInTheTrash(t *testing.T) {
	t.Parallel()
	s := newShelf(t)
	other, moved := s.save(links.Input{}), s.save(links.Input{})
	move := webtest.Fields{"url": other["url"]}
	s.holds(s.call(400, "PATCH", bookmarkPath(moved), move), webtest.Fields{"url": []string{"This field is already saved."}})

	s.call(204, "DELETE", bookmarkPath(other), nil)
	for _, method := range []string{"PATCH", "PUT"} {
		if message := fmt.Sprint(s.call(400, method, bookmarkPath(moved), move)["url"]); !strings.Contains(message, "Dogear's trash") {
			t.Errorf("%s is told %s", method, message)
		}
	}
	browser, edit := s.SignedIn(webtest.Bob), fmt.Sprintf("/links/%v/edit", moved["id"])
	refused := browser.Submit(browser.Get(edit).Form(edit).Set("url", other["url"].(string))).Expect(400, "VALIDATION_FAILED")
	refused.ExpectText(`.error-summary [data-code="LINK_ALREADY_SAVED"]`, "in the trash")
	refused.ExpectText(`.error-summary a[href="/trash"]`, "trash")
}

func TestLinkdingPagesLeadToOurForms(t *testing.T) {
	t.Parallel()
	s := newShelf(t)
	saved, browser := s.save(links.Input{Tags: []string{"deep sea"}}), s.SignedIn(webtest.Bob)
	asked := url.Values{
		"url": {"https://example.com/?a=1&b=2"}, "title": {"Squid & co"}, "description": {"From the page"}, "notes": {"Mine"},
		"tags": {"deep-sea ink,new"}, "auto_close": {""},
	}
	form := browser.Follow(browser.Get("/bookmarks/new?" + asked.Encode())).Form("/links/new")
	for field, want := range map[string]string{"url": asked.Get("url"), "title": "Squid & co", "notes": "From the page\n\nMine", "tags": "deep sea, ink, new"} {
		if got := strings.TrimSpace(form.Values.Get(field)); got != want {
			t.Errorf("%s holds %q, want %q", field, got, want)
		}
	}
	if to := browser.Get(fmt.Sprintf("/bookmarks/%v/edit", saved["id"])).Location(); to != fmt.Sprintf("/links/%v/edit", saved["id"]) {
		t.Errorf("the edit page leads to %q", to)
	}
}
