package handlers

import (
	"encoding/json"
	"fmt"
	"net/url"
	"reflect"
	"testing"
	"time"

	"dogear/app/links"
)

// linkdingApp is a client of linkding's. It reads answers as plain JSON, so the names are tested too.
type linkdingApp struct{ *testClient }

func (s *testServer) linkdingApp(email string) linkdingApp {
	return linkdingApp{s.visitor().as(asText).with("Authorization", "Token "+s.token(email))}
}

// call stops the test unless the answer has that status.
func (c linkdingApp) call(status int, method, address string, body fields) fields {
	c.t.Helper()
	if body == nil {
		return c.read(status, c.do(method, address, "", ""))
	}
	return c.read(status, c.do(method, address, "application/json", encodeAs("application/json", body)))
}

func (c linkdingApp) read(status int, a *answer) (document fields) {
	c.t.Helper()
	if a.status != status {
		c.t.Fatalf("%s: got %d %s, want %d", a.address, a.status, a.body, status)
	}
	if status != 204 {
		check(c.t, json.Unmarshal([]byte(a.body), &document))
	}
	return document
}

// holds compares the named fields as JSON.
func (c linkdingApp) holds(document any, want fields) {
	c.t.Helper()
	var sides [2]fields
	for i, side := range []any{document, want} {
		encoded, err := json.Marshal(side)
		check(c.t, err)
		check(c.t, json.Unmarshal(encoded, &sides[i]))
	}
	for name, value := range sides[1] {
		if got, present := sides[0][name]; !present || !reflect.DeepEqual(got, value) {
			c.t.Errorf("%s is %#v (present: %t), want %#v", name, got, present, value)
		}
	}
}

func bookmarkPath(bookmark fields) string { return fmt.Sprintf("/api/bookmarks/%v/", bookmark["id"]) }

func TestLinkdingExtensionSequence(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	c, page := w.linkdingApp(bob), w.newArticle()
	checkPage := "/api/bookmarks/check/?url=" + url.QueryEscape(page)
	empty := fields{"count": 0, "next": nil, "previous": nil, "results": []any{}}

	c.holds(c.call(200, "GET", "/api/bookmarks/?limit=1", nil), empty)
	c.holds(c.call(200, "GET", "/api/user/profile/", nil), fields{"enable_sharing": false})

	checked := c.call(200, "GET", checkPage, nil)
	c.holds(checked, fields{"bookmark": nil, "auto_tags": []any{}})
	c.holds(checked["metadata"], fields{"url": page, "title": "An article", "preview_image": nil})

	form := fields{"url": page, "title": "Tides", "description": "", "notes": "", "tag_names": []string{"sea", "moon"}, "unread": true, "shared": false}
	saved := c.call(201, "POST", "/api/bookmarks/?disable_scraping&disable_html_snapshot", form)
	c.holds(saved, form)
	now := w.now().UTC().Format("2006-01-02T15:04:05") + ".000000Z"
	c.holds(saved, fields{
		"is_archived": false, "date_added": now, "date_modified": now, "favicon_url": nil, "preview_image_url": nil,
		"web_archive_snapshot_url": nil, "website_title": nil, "website_description": nil,
	})
	c.holds(c.call(200, "GET", checkPage, nil)["bookmark"], saved)

	form["notes"], form["tag_names"], form["unread"], form["shared"] = "Twice a day", []string{"sea"}, false, true
	edited := c.call(201, "POST", "/api/bookmarks/", form)
	c.holds(edited, form)
	c.holds(edited, fields{"id": saved["id"]})

	c.holds(c.call(200, "GET", "/api/bookmarks/?q=tid&limit=5", nil), fields{"count": 1, "results": []any{edited}})
	c.holds(c.call(200, "GET", "/api/bookmarks/?q=volcano&limit=5", nil), empty)
	if to := w.signedIn(bob).get("/bookmarks?q=%23sea+tides").location(); to != "/links?q=%23sea+tides&view=all" {
		t.Errorf("the search page leads to %q", to)
	}

	tags := c.call(200, "GET", "/api/tags/?limit=5000", nil)
	c.holds(tags, fields{"count": 1, "next": nil})
	c.holds(tags["results"].([]any)[0], fields{"name": "sea", "date_added": now})

	c.call(204, "DELETE", bookmarkPath(saved), nil)
	c.holds(c.call(200, "GET", checkPage, nil), fields{"bookmark": nil})
	c.holds(c.call(200, "GET", "/api/bookmarks/", nil), empty)
	for _, method := range []string{"GET", "PATCH", "DELETE"} {
		c.holds(c.call(404, method, bookmarkPath(saved), nil), fields{"detail": "Link not found."})
	}
	if link, err := w.Links.ByURL(t.Context(), w.user(bob).ID, page); err != nil || !link.Trashed() {
		t.Errorf("the link is not in the trash: %v", err)
	}
}

func TestLinkdingTakesFormsAndLooseJSON(t *testing.T) {
	t.Parallel()
	c := newWorld(t).linkdingApp(bob)
	for i, contentType := range []string{"multipart/form-data; boundary=b", formType, "application/json"} {
		sent := fields{"url": fmt.Sprint("https://example.com/", i), "tag_names": "one,two", "unread": "true", "is_archived": false, "colour": "red"}
		saved := c.read(201, c.do("POST", "/api/bookmarks", contentType, encodeAs(contentType, sent)))
		c.holds(saved, fields{"tag_names": []string{"one", "two"}, "unread": true, "is_archived": false})

		kept := c.call(200, "PUT", bookmarkPath(saved), fields{"url": sent["url"], "id": nil, "tag_names": nil, "unread": nil, "date_added": nil})
		c.holds(kept, saved)

		changed := c.read(200, c.do("PATCH", bookmarkPath(saved), contentType, encodeAs(contentType, fields{"tag_names": "", "is_archived": true})))
		c.holds(changed, fields{"tag_names": []string{}, "unread": true, "is_archived": true})
	}
}

func TestLinkdingClientSendsBackWhatItRead(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	c := w.linkdingApp(bob)
	link, err := w.Links.Save(t.Context(), w.user(bob).ID, links.Input{URL: w.newArticle(), Notes: "Mine", Tags: []string{"long read", "sea"}})
	check(t, err)
	check(t, w.Links.FetchDue(t.Context()))
	w.advance(time.Hour)
	path := fmt.Sprintf("/api/bookmarks/%d/", link.ID)
	read := c.call(200, "GET", path, nil)
	c.holds(read, fields{"title": "An article", "website_title": "An article", "description": ""})

	before := w.snapshot("api_tokens", "tokens")
	c.holds(c.call(200, "PUT", path, read), read)
	c.holds(c.call(201, "POST", "/api/bookmarks/", read), read)
	// The extension cuts tags at spaces, and an app that does not know the link sends its own clock.
	c.holds(c.call(201, "POST", "/api/bookmarks/", fields{
		"url": link.URL, "title": "", "tag_names": []string{"long", "read", "sea"}, "date_added": w.now(),
	}), read)
	if after := w.snapshot("api_tokens", "tokens"); after != before {
		t.Errorf("the database changed from\n%s\nto\n%s", before, after)
	}

	c.holds(c.call(200, "PATCH", path, fields{"title": "Own", "description": "Own"}), fields{"title": "Own", "description": "Own", "notes": "Mine"})
	c.holds(c.call(200, "PATCH", path, fields{"title": "", "description": ""}), fields{"title": "An article", "description": ""})
}

func TestLinkdingDateAdded(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	c, now := w.linkdingApp(bob), w.now().UTC().Format("2006-01-02T15:04:05.000000Z")
	for sent, want := range map[string]string{
		"2020-09-26T09:46:23.006Z": "2020-09-26T09:46:23.006000Z", "2020-09-26 09:46:23+02:00": "2020-09-26T07:46:23.000000Z",
		"2020-09-26": "2020-09-26T00:00:00.000000Z", "2999-01-01T00:00:00Z": now, "0001-01-01T00:00:00Z": now, "": now,
	} {
		c.holds(c.call(201, "POST", "/api/bookmarks/", fields{"url": w.newArticle(), "date_added": sent}), fields{"date_added": want})
	}
}

func TestLinkdingSavesADeletedLinkAgain(t *testing.T) {
	t.Parallel()
	c := newWorld(t).linkdingApp(bob)
	saved := c.call(201, "POST", "/api/bookmarks/", fields{"url": "https://example.com/", "notes": "Mine"})
	c.call(204, "POST", bookmarkPath(saved)+"archive/", nil)
	c.holds(c.call(200, "GET", bookmarkPath(saved), nil), fields{"is_archived": true})
	c.call(204, "POST", bookmarkPath(saved)+"unarchive", nil)
	c.holds(c.call(200, "GET", bookmarkPath(saved), nil), fields{"is_archived": false})
	c.call(204, "POST", bookmarkPath(saved)+"archive", nil)
	c.call(204, "DELETE", bookmarkPath(saved), nil)
	c.holds(c.call(201, "POST", "/api/bookmarks/", fields{"url": "https://example.com/", "notes": ""}), saved)
}

func TestLinkdingCheckSucceedsWhenTheFetchDoesNot(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	c := w.linkdingApp(bob)
	for _, address := range []string{w.url + "/no/such/page", "about:blank", ""} {
		c.holds(c.call(200, "GET", "/api/bookmarks/check?url="+url.QueryEscape(address), nil), fields{
			"bookmark": nil, "metadata": fields{"url": address, "title": nil, "description": nil, "preview_image": nil},
		})
	}
}

func TestLinkdingTagIsCreatedOnce(t *testing.T) {
	t.Parallel()
	c := newWorld(t).linkdingApp(bob)
	tag := c.call(201, "POST", "/api/tags/", fields{"name": "Sea"})
	c.holds(tag, fields{"name": "Sea"})
	c.holds(c.call(201, "POST", "/api/tags/", fields{"name": "sea"}), tag)
	c.holds(c.call(200, "GET", fmt.Sprintf("/api/tags/%v/", tag["id"]), nil), tag)
	c.call(201, "POST", "/api/tags/", fields{"name": "air"})
	c.holds(c.call(200, "GET", "/api/tags/?limit=1&offset=1", nil), fields{"count": 2, "next": nil, "results": []any{tag}})
}

func TestLinkdingErrorsListMessagesByField(t *testing.T) {
	t.Parallel()
	c := newWorld(t).linkdingApp(bob)
	c.holds(c.call(400, "POST", "/api/bookmarks/", fields{"tag_names": []string{"fine", fmt.Sprintf("%0101d", 1)}}), fields{
		"url": []string{"This field is required."}, "tag_names": []string{"This field is too long (at most 100)."},
	})
}
