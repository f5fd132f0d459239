package linkding_test

import (
	"encoding/json"
	"fmt"
	"net/url"
	"reflect"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/handlers/internal/webtest"
)

// linkdingApp is a client of linkding's. It reads answers as plain JSON, so the names are tested too.
type linkdingApp struct{ *webtest.Client }

func newLinkdingApp(s *webtest.Server, email string) linkdingApp {
	return linkdingApp{s.Visitor().As(webtest.AsText).With("Authorization", "Token "+s.Token(email))}
}

// call stops the test unless the answer has that status.
func (c linkdingApp) call(status int, method, address string, body webtest.Fields) webtest.Fields {
	c.T.Helper()
	if body == nil {
		return c.read(status, c.Do(method, address, "", ""))
	}
	return c.read(status, c.Do(method, address, "application/json", webtest.EncodeAs("application/json", body)))
}

func (c linkdingApp) read(status int, a *webtest.Answer) (document webtest.Fields) {
	c.T.Helper()
	if a.Status != status {
		c.T.Fatalf("%s: got %d %s, want %d", a.Address, a.Status, a.Body, status)
	}
	if status != 204 {
		webtest.Check(c.T, json.Unmarshal([]byte(a.Body), &document))
	}
	return document
}

// holds compares the named fields as JSON.
func (c linkdingApp) holds(document any, want webtest.Fields) {
	c.T.Helper()
	var sides [2]webtest.Fields
	for i, side := range []any{document, want} {
		encoded, err := json.Marshal(side)
		webtest.Check(c.T, err)
		webtest.Check(c.T, json.Unmarshal(encoded, &sides[i]))
	}
	for name, value := range sides[1] {
		if got, present := sides[0][name]; !present || !reflect.DeepEqual(got, value) {
			c.T.Errorf("%s is %#v (present: %t), want %#v", name, got, present, value)
		}
	}
}

func bookmarkPath(bookmark webtest.Fields) string {
	return fmt.Sprintf("/api/bookmarks/%v/", bookmark["id"])
}

func TestLinkdingExtensionSequence(t *testing.T) {
	t.Parallel()
	w := webtest.StartWorld(t, nil)
	c, page := newLinkdingApp(w.Server, webtest.Bob), w.NewArticle()
	checkPage := "/api/bookmarks/check/?url=" + url.QueryEscape(page)
	empty := webtest.Fields{"count": 0, "next": nil, "previous": nil, "results": []any{}}

	c.holds(c.call(200, "GET", "/api/bookmarks/?limit=1", nil), empty)
	c.holds(c.call(200, "GET", "/api/user/profile/", nil), webtest.Fields{"enable_sharing": false})

	checked := c.call(200, "GET", checkPage, nil)
	c.holds(checked, webtest.Fields{"bookmark": nil, "auto_tags": []any{}})
	c.holds(checked["metadata"], webtest.Fields{"url": page, "title": "An article", "preview_image": nil})

	form := webtest.Fields{"url": page, "title": "Tides", "description": "", "notes": "", "tag_names": []string{"sea", "moon"}, "unread": true, "shared": false}
	saved := c.call(201, "POST", "/api/bookmarks/?disable_scraping&disable_html_snapshot", form)
	c.holds(saved, form)
	now := w.Now().UTC().Format("2006-01-02T15:04:05") + ".000000Z"
	c.holds(saved, webtest.Fields{
		"is_archived": false, "date_added": now, "date_modified": now, "favicon_url": nil, "preview_image_url": nil,
		"web_archive_snapshot_url": nil, "website_title": nil, "website_description": nil,
	})
	c.holds(c.call(200, "GET", checkPage, nil)["bookmark"], saved)

	form["notes"], form["tag_names"], form["unread"], form["shared"] = "Twice a day", []string{"sea"}, false, true
	edited := c.call(201, "POST", "/api/bookmarks/", form)
	c.holds(edited, form)
	c.holds(edited, webtest.Fields{"id": saved["id"]})

	c.holds(c.call(200, "GET", "/api/bookmarks/?q=tid&limit=5", nil), webtest.Fields{"count": 1, "results": []any{edited}})
	c.holds(c.call(200, "GET", "/api/bookmarks/?q=volcano&limit=5", nil), empty)
	if to := w.SignedIn(webtest.Bob).Get("/bookmarks?q=%23sea+tides").Location(); to != "/links?q=%23sea+tides&view=all" {
		t.Errorf("the search page leads to %q", to)
	}

	tags := c.call(200, "GET", "/api/tags/?limit=5000", nil)
	c.holds(tags, webtest.Fields{"count": 1, "next": nil})
	c.holds(tags["results"].([]any)[0], webtest.Fields{"name": "sea", "date_added": now})

	c.call(204, "DELETE", bookmarkPath(saved), nil)
	c.holds(c.call(200, "GET", checkPage, nil), webtest.Fields{"bookmark": nil})
	c.holds(c.call(200, "GET", "/api/bookmarks/", nil), empty)
	for _, method := range []string{"GET", "PATCH", "DELETE"} {
		c.holds(c.call(404, method, bookmarkPath(saved), nil), webtest.Fields{"detail": "Link not found."})
	}
	if link, err := w.Links.ByURL(t.Context(), w.User(webtest.Bob).ID, page); err != nil || !link.Trashed() {
		t.Errorf("the link is not in the trash: %v", err)
	}
}

func TestLinkdingTakesFormsAndLooseJSON(t *testing.T) {
	t.Parallel()
	c := newLinkdingApp(webtest.StartWorld(t, nil).Server, webtest.Bob)
	for i, contentType := range []string{"multipart/form-data; boundary=b", webtest.FormType, "application/json"} {
		sent := webtest.Fields{"url": fmt.Sprint("https://example.com/", i), "tag_names": "one,two", "unread": "true", "is_archived": false, "colour": "red"}
		saved := c.read(201, c.Do("POST", "/api/bookmarks", contentType, webtest.EncodeAs(contentType, sent)))
		c.holds(saved, webtest.Fields{"tag_names": []string{"one", "two"}, "unread": true, "is_archived": false})

		kept := c.call(200, "PUT", bookmarkPath(saved), webtest.Fields{"url": sent["url"], "id": nil, "tag_names": nil, "unread": nil, "date_added": nil})
		c.holds(kept, saved)

		changed := c.read(200, c.Do("PATCH", bookmarkPath(saved), contentType, webtest.EncodeAs(contentType, webtest.Fields{"tag_names": "", "is_archived": true})))
		c.holds(changed, webtest.Fields{"tag_names": []string{}, "unread": true, "is_archived": true})
	}
}

func TestLinkdingClientSendsBackWhatItRead(t *testing.T) {
	t.Parallel()
	w := webtest.StartWorld(t, nil)
	c := newLinkdingApp(w.Server, webtest.Bob)
	link, err := w.Links.Save(t.Context(), w.User(webtest.Bob).ID, links.Input{URL: w.NewArticle(), Notes: "Mine", Tags: []string{"long read", "sea"}})
	webtest.Check(t, err)
	webtest.Check(t, w.Links.FetchDue(t.Context()))
	w.Advance(time.Hour)
	path := fmt.Sprintf("/api/bookmarks/%d/", link.ID)
	read := c.call(200, "GET", path, nil)
	c.holds(read, webtest.Fields{"title": "An article", "website_title": "An article", "description": ""})

	before := w.Snapshot("api_tokens", "tokens")
	c.holds(c.call(200, "PUT", path, read), read)
	c.holds(c.call(201, "POST", "/api/bookmarks/", read), read)
	// The extension cuts tags at spaces, and an app that does not know the link sends its own clock.
	c.holds(c.call(201, "POST", "/api/bookmarks/", webtest.Fields{
		"url": link.URL, "title": "", "tag_names": []string{"long", "read", "sea"}, "date_added": w.Now(),
	}), read)
	if after := w.Snapshot("api_tokens", "tokens"); after != before {
		t.Errorf("the database changed from\n%s\nto\n%s", before, after)
	}

	c.holds(c.call(200, "PATCH", path, webtest.Fields{"title": "Own", "description": "Own"}), webtest.Fields{"title": "Own", "description": "Own", "notes": "Mine"})
	c.holds(c.call(200, "PATCH", path, webtest.Fields{"title": "", "description": ""}), webtest.Fields{"title": "An article", "description": ""})
}

func TestLinkdingDateAdded(t *testing.T) {
	t.Parallel()
	w := webtest.StartWorld(t, nil)
	c, now := newLinkdingApp(w.Server, webtest.Bob), w.Now().UTC().Format("2006-01-02T15:04:05.000000Z")
	for sent, want := range map[string]string{
		"2020-09-26T09:46:23.006Z": "2020-09-26T09:46:23.006000Z", "2020-09-26 09:46:23+02:00": "2020-09-26T07:46:23.000000Z",
		"2020-09-26": "2020-09-26T00:00:00.000000Z", "2999-01-01T00:00:00Z": now, "0001-01-01T00:00:00Z": now, "": now,
	} {
		c.holds(c.call(201, "POST", "/api/bookmarks/", webtest.Fields{"url": w.NewArticle(), "date_added": sent}), webtest.Fields{"date_added": want})
	}
}

func TestLinkdingSavesADeletedLinkAgain(t *testing.T) {
	t.Parallel()
	c := newLinkdingApp(webtest.StartWorld(t, nil).Server, webtest.Bob)
	saved := c.call(201, "POST", "/api/bookmarks/", webtest.Fields{"url": "https://example.com/", "notes": "Mine"})
	c.call(204, "POST", bookmarkPath(saved)+"archive/", nil)
	c.holds(c.call(200, "GET", bookmarkPath(saved), nil), webtest.Fields{"is_archived": true})
	c.call(204, "POST", bookmarkPath(saved)+"unarchive", nil)
	c.holds(c.call(200, "GET", bookmarkPath(saved), nil), webtest.Fields{"is_archived": false})
	c.call(204, "POST", bookmarkPath(saved)+"archive", nil)
	c.call(204, "DELETE", bookmarkPath(saved), nil)
	c.holds(c.call(201, "POST", "/api/bookmarks/", webtest.Fields{"url": "https://example.com/", "notes": ""}), saved)
}

func TestLinkdingCheckSucceedsWhenTheFetchDoesNot(t *testing.T) {
	t.Parallel()
	w := webtest.StartWorld(t, nil)
	c := newLinkdingApp(w.Server, webtest.Bob)
	for _, address := range []string{w.URL + "/no/such/page", "about:blank", ""} {
		c.holds(c.call(200, "GET", "/api/bookmarks/check?url="+url.QueryEscape(address), nil), webtest.Fields{
			"bookmark": nil, "metadata": webtest.Fields{"url": address, "title": nil, "description": nil, "preview_image": nil},
		})
	}
}

func TestLinkdingTagIsCreatedOnce(t *testing.T) {
	t.Parallel()
	c := newLinkdingApp(webtest.StartWorld(t, nil).Server, webtest.Bob)
	tag := c.call(201, "POST", "/api/tags/", webtest.Fields{"name": "Sea"})
	c.holds(tag, webtest.Fields{"name": "Sea"})
	c.holds(c.call(201, "POST", "/api/tags/", webtest.Fields{"name": "sea"}), tag)
	c.holds(c.call(200, "GET", fmt.Sprintf("/api/tags/%v/", tag["id"]), nil), tag)
	c.call(201, "POST", "/api/tags/", webtest.Fields{"name": "air"})
	c.holds(c.call(200, "GET", "/api/tags/?limit=1&offset=1", nil), webtest.Fields{"count": 2, "next": nil, "results": []any{tag}})
}

func TestLinkdingErrorsListMessagesByField(t *testing.T) {
	t.Parallel()
	c := newLinkdingApp(webtest.StartWorld(t, nil).Server, webtest.Bob)
	c.holds(c.call(400, "POST", "/api/bookmarks/", webtest.Fields{"tag_names": []string{"fine", fmt.Sprintf("%0101d", 1)}}), webtest.Fields{
		"url": []string{"This field is required."}, "tag_names": []string{"This field is too long (at most 100)."},
	})
}
