package handlers

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"
)

func bookmarkTitles(list fields) (titles []string) {
	for _, result := range list["results"].([]any) {
		titles = append(titles, result.(map[string]any)["title"].(string))
	}
	return titles
}

func TestLinkdingListsFilterAndSort(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	c := w.linkdingApp(bob)
	w.linkdingApp(ada).call(201, "POST", "/api/bookmarks/", fields{"url": w.newArticle(), "title": "Hers", "notes": "fruit", "shared": true})
	c.call(204, "DELETE", bookmarkPath(c.call(201, "POST", "/api/bookmarks/", fields{"url": w.newArticle(), "notes": "fruit"})), nil)
	var saved []fields
	for _, bookmark := range []fields{
		{"title": "banana", "notes": "fruit", "tag_names": []string{"yellow"}, "unread": true},
		{"title": "Cherry", "notes": "fruit", "shared": true},
		{"title": "apple", "tag_names": []string{"green"}},
		{"title": "Date", "notes": "fruit", "is_archived": true, "shared": true},
	} {
		bookmark["url"] = w.newArticle()
		saved = append(saved, c.call(201, "POST", "/api/bookmarks/", bookmark))
		w.advance(time.Minute)
	}
	c.call(200, "PATCH", bookmarkPath(saved[0]), fields{"description": "Ripe"})
	_, err := w.Links.SetStarred(t.Context(), w.user(bob).ID, int64(saved[2]["id"].(float64)), true)
	check(t, err)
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
		"?unread=yes":                 "banana",
		"?unread=no":                  "apple Cherry",
		"?unread=off&shared=yes":      "Cherry",
		"?q=!unread":                  "banana",
		"?q=fruit+!untagged":          "Cherry",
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
			c.holds(c.call(200, "GET", "/api/bookmarks/"+address+beyond, nil), fields{"count": len(titles), "next": nil, "results": []any{}})
		}
	}
}

func TestLinkdingClientFollowsNextBehindAProxy(t *testing.T) {
	t.Parallel()
	const origin = "https://read.example"
	w := newWorld(t)
	c := linkdingApp{w.linkdingApp(bob).with("X-Forwarded-Proto", "https").with("X-Forwarded-Host", "read.example")}
	for i := range 7 {
		c.call(201, "POST", "/api/bookmarks/", fields{"url": w.newArticle(), "title": fmt.Sprint(i), "tag_names": []string{"c&d"}, "unread": i > 0})
	}
	var titles []string
	var list fields
	first := origin + "/api/bookmarks/?q=" + url.QueryEscape("#c&d !unread") + "&limit=2"
	for next := first; next != ""; next, _ = list["next"].(string) {
		address, absolute := strings.CutPrefix(next, origin)
		if !absolute || len(titles) >= 6 {
			t.Fatalf("after %v, next is %q", titles, next)
		}
		list = c.call(200, "GET", address, nil)
		c.holds(list, fields{"count": 6})
		titles = append(titles, bookmarkTitles(list)...)
	}
	if got := strings.Join(titles, ""); got != "654321" {
		t.Errorf("got the links %s", got)
	}
	c.holds(list, fields{"previous": first + "&offset=2"})
}
