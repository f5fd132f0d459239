package linkding_test

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"dogear/handlers/internal/webtest"
)

func bookmarkTitles(list webtest.Fields) (titles []string) {
	for _, result := range list["results"].([]any) {
		titles = append(titles, result.(map[string]any)["title"].(string))
	}
	return titles
}

func TestLinkdingListsFilterAndSort(t *testing.T) {
	t.Parallel()
	w := webtest.StartWorld(t, nil)
	c := newLinkdingApp(w.Server, webtest.Bob)
	newLinkdingApp(w.Server, webtest.Ada).call(201, "POST", "/api/bookmarks/", webtest.Fields{"url": w.NewArticle(), "title": "Hers", "notes": "fruit", "shared": true})
	c.call(204, "DELETE", bookmarkPath(c.call(201, "POST", "/api/bookmarks/", webtest.Fields{"url": w.NewArticle(), "notes": "fruit"})), nil)
	var saved []webtest.Fields
	for _, bookmark := range []webtest.Fields{
		{"title": "banana", "notes": "fruit", "tag_names": []string{"yellow"}, "unread": true},
		{"title": "Cherry", "notes": "fruit", "shared": true},
		{"title": "apple", "tag_names": []string{"green"}},
		{"title": "Date", "notes": "fruit", "is_archived": true, "shared": true},
	} {
		bookmark["url"] = w.NewArticle()
		saved = append(saved, c.call(201, "POST", "/api/bookmarks/", bookmark))
		w.Advance(time.Minute)
	}
	_, err := w.Links.SetStarred(t.Context(), w.User(webtest.Bob).ID, int64(saved[2]["id"].(float64)), true)
	webtest.Check(t, err)
	w.Advance(time.Minute)
	c.call(200, "PATCH", bookmarkPath(saved[0]), webtest.Fields{"description": "Ripe"})
	second := saved[1]["date_added"].(string)

	for address, want := range map[string]string{
		"?q=&limit=&offset=&bundle=3": "apple Cherry banana",
		"?limit=0&offset=0&sort=x":    "apple Cherry banana",
		"archived/":                   "Date",
		"archived/?q=fruit":           "Date",
		"shared/":                     "Date Cherry",
		"?sort=added_asc":             "banana Cherry apple",
		"?sort=title_asc":             "apple banana Cherry",
		"?sort=title_desc&q=fruit":    "Cherry banana",
		"?sort=modified_desc":         "banana apple Cherry",
		"?sort=modified_asc":          "Cherry apple banana",
		"?sort=modified_desc&q=fruit": "banana Cherry",
		"?unread=yes":                 "banana",
		"?unread=no":                  "apple Cherry",
		"?unread=off&shared=yes":      "Cherry",
		"?q=!unread":                  "banana",
		"?q=fruit+!untagged":          "Cherry",
		"?q=!unread+OR+!untagged":     "Cherry banana",
		"?q=apple+OR+!unread+-cherry": "apple banana",
		"?q=apple+or+banana":          "",
		"?q=!untagged+OR":             "Cherry",
		"?q=%23Yellow":                "banana",
		"?q=-fruit":                   "apple",
		"?q=is:starred":               "apple",
		"?q=-is:starred":              "Cherry banana",
		"?q=is:read":                  "",
		"?q=fruit+is:read":            "",
		"?q=fruit":                    "Cherry banana",
		"?q=...":                      "",
		"?added_since=" + second:      "apple",
		"?modified_since=" + second:   "apple banana",
		"?q=fruit&added_since=2001-01-01T00:00:00+02:00": "Cherry banana",
	} {
		titles := strings.Fields(want)
		list := c.call(200, "GET", "/api/bookmarks/"+address, nil)
		if got := bookmarkTitles(list); !slices.Equal(got, titles) || list["count"] != float64(len(titles)) {
			t.Errorf("%s: got %v of %v, want %v", address, got, list["count"], titles)
		}
		if !strings.Contains(address, "offset") {
			beyond := map[bool]string{true: "&", false: "?"}[strings.Contains(address, "?")] + "offset=9223372036854775807"
			c.holds(c.call(200, "GET", "/api/bookmarks/"+address+beyond, nil), webtest.Fields{"count": len(titles), "next": nil, "results": []any{}})
		}
	}
}

func TestLinkdingClientFollowsNextBehindAProxy(t *testing.T) {
	t.Parallel()
	const origin = "https://read.example"
	w := webtest.StartWorld(t, nil)
	c := linkdingApp{newLinkdingApp(w.Server, webtest.Bob).With("X-Forwarded-Proto", "https").With("X-Forwarded-Host", "read.example")}
	for i := range 7 {
		c.call(201, "POST", "/api/bookmarks/", webtest.Fields{"url": w.NewArticle(), "title": fmt.Sprint(i), "tag_names": []string{"c&d"}, "unread": i > 0})
	}
	var titles []string
	var list webtest.Fields
	first := origin + "/api/bookmarks/?q=" + url.QueryEscape("#c&d !unread") + "&limit=2"
	for next := first; next != ""; next, _ = list["next"].(string) {
		address, absolute := strings.CutPrefix(next, origin)
		if !absolute || len(titles) >= 6 {
			t.Fatalf("after %v, next is %q", titles, next)
		}
		list = c.call(200, "GET", address, nil)
		c.holds(list, webtest.Fields{"count": 6})
		titles = append(titles, bookmarkTitles(list)...)
	}
	if got := strings.Join(titles, ""); got != "654321" {
		t.Errorf("got the links %s", got)
	}
	c.holds(list, webtest.Fields{"previous": first + "&offset=2"})
}
