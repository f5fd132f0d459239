package linkding_test

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"

	"dogear/app/links"
	"dogear/app/rules"
	"dogear/handlers/internal/webtest"
)

// shelf is Bob's library, as Dogear and as a client see it.
type shelf struct {
	*webtest.World
	linkdingApp
	userID int64
}

func newShelf(t *testing.T) shelf {
	w := webtest.StartWorld(t, nil)
	return shelf{w, newLinkdingApp(w.Server, webtest.Bob), w.User(webtest.Bob).ID}
}

// save adds a link in Dogear itself, and returns the bookmark that it is.
func (s shelf) save(in links.Input) webtest.Fields {
	t := s.linkdingApp.T
	t.Helper()
	if in.URL == "" {
		in.URL = s.NewArticle()
	}
	link, err := s.Links.Save(t.Context(), s.userID, in)
	webtest.Check(t, err)
	return s.call(200, "GET", fmt.Sprintf("/api/bookmarks/%d/", link.ID), nil)
}

func (s shelf) expectOwnTags(bookmark webtest.Fields, want ...string) {
	t := s.linkdingApp.T
	t.Helper()
	link, err := s.Links.Get(t.Context(), s.userID, int64(bookmark["id"].(float64)))
	if err != nil || !slices.Equal(link.Tags, want) {
		t.Errorf("the link has the tags %q, want %q (%v)", link.Tags, want, err)
	}
}

func (s shelf) expectTagList(want ...string) (listed []any) {
	t := s.linkdingApp.T
	t.Helper()
	list := s.call(200, "GET", "/api/tags/", nil)
	var names []string
	for _, tag := range list["results"].([]any) {
		names = append(names, tag.(map[string]any)["name"].(string))
	}
	if !slices.Equal(names, want) || list["count"] != float64(len(want)) {
		t.Fatalf("got %v tags, %q, want %q", list["count"], names, want)
	}
	return list["results"].([]any)
}

func (s shelf) expectFound(searches map[string]string) {
	t := s.linkdingApp.T
	t.Helper()
	browser := s.SignedIn(webtest.Bob)
	for text, want := range searches {
		query := "?q=" + url.QueryEscape(text)
		if got := strings.Join(bookmarkTitles(s.call(200, "GET", "/api/bookmarks/"+query, nil)), " "); got != want {
			t.Errorf("%s finds %q, want %q", text, got, want)
		}
		if rows := browser.Follow(browser.Get("/bookmarks" + query)).Find("#rows > .row").Length(); rows != len(strings.Fields(want)) {
			t.Errorf("%s finds %d links in the browser, want %q", text, rows, want)
		}
	}
}

func TestLinkdingKnowsASpaceInATagAsAHyphen(t *testing.T) {
	t.Parallel()
	s := newShelf(t)
	squid := s.save(links.Input{Title: "squid", Tags: []string{"deep sea", "Île de Ré", "sci-fi films"}})
	s.save(links.Input{Title: "gull", Tags: []string{"deep"}})
	s.holds(squid, webtest.Fields{"tag_names": []string{"deep-sea", "Île-de-Ré", "sci-fi-films"}})

	s.holds(s.call(200, "PUT", bookmarkPath(squid), squid), squid)
	eel := s.call(201, "POST", "/api/bookmarks/", webtest.Fields{
		"url": s.NewArticle(), "title": "eel", "tag_names": []string{"Deep-Sea", "deep sea", "ÎLE-DE-RÉ", "sci-fi-films", "high-tide", "low tide"},
	})
	s.holds(eel, webtest.Fields{"tag_names": []string{"deep-sea", "Île-de-Ré", "sci-fi-films", "high-tide", "low-tide"}})
	s.expectOwnTags(eel, "deep sea", "Île de Ré", "sci-fi films", "high-tide", "low tide")
	s.expectOwnTags(s.call(200, "PATCH", bookmarkPath(squid), webtest.Fields{"tag_names": []string{"deep", "sea", "deep-sea", "high tide"}}),
		"deep", "sea", "deep sea", "high-tide")

	listed := s.expectTagList("deep", "deep-sea", "high-tide", "low-tide", "sci-fi-films", "sea", "Île-de-Ré")[1].(map[string]any)
	s.holds(s.call(200, "GET", fmt.Sprintf("/api/tags/%v/", listed["id"]), nil), listed)
	for _, name := range []string{"deep-sea", "DEEP sea"} {
		s.holds(s.call(201, "POST", "/api/tags/", webtest.Fields{"name": name}), listed)
	}

	s.expectFound(map[string]string{
		"#deep-sea": "eel squid", "#DEEP-SEA squ": "squid", `#"deep sea"`: "eel squid", "-#deep-sea": "gull",
		"#île-de-ré OR gull": "eel gull", "#deep-lake": "", `"a #deep-sea b"`: "",
	})
}

func TestLinkdingTakesTagsThatDifferByAHyphenForOne(t *testing.T) {
	t.Parallel()
	s := newShelf(t)
	spaced := s.save(links.Input{Title: "spaced", Tags: []string{"deep sea"}})
	dashed := s.save(links.Input{Title: "dashed", Tags: []string{"deep-sea"}})
	both := s.save(links.Input{Title: "both", Tags: []string{"deep-sea", "fish", "deep sea"}})
	s.save(links.Input{Title: "neither", Tags: []string{"fish"}})
	s.holds(both, webtest.Fields{"tag_names": []string{"deep-sea", "fish"}})
	s.expectFound(map[string]string{"#deep-sea": "both dashed spaced", "#deep-sea #fish": "both", "-#deep-sea": "neither"})

	before := s.Snapshot("tokens")
	for _, bookmark := range []webtest.Fields{spaced, dashed, both} {
		s.call(200, "PUT", bookmarkPath(bookmark), bookmark)
	}
	if after := s.Snapshot("tokens"); after != before {
		t.Errorf("the database changed from\n%s\nto\n%s", before, after)
	}
	s.expectOwnTags(s.call(200, "PATCH", bookmarkPath(both), webtest.Fields{"tag_names": []string{"new", "deep-sea"}}), "new", "deep-sea", "deep sea")
	for _, name := range []string{"deep-sea", "deep sea"} {
		s.expectOwnTags(s.call(201, "POST", "/api/bookmarks/", webtest.Fields{"url": s.NewArticle(), "tag_names": []string{name}}), name)
	}

	full := []string{"deep-sea"}
	for len(full) < rules.Tags.MaxItems {
		full = append(full, fmt.Sprint("tag", len(full)))
	}
	if refused := s.call(400, "PATCH", bookmarkPath(both), webtest.Fields{"tag_names": full}); refused["tag_names"] == nil {
		t.Errorf("one tag too many gives %v", refused)
	}

	path := fmt.Sprintf("/api/tags/%v/", s.expectTagList("deep-sea", "fish", "new")[0].(map[string]any)["id"])
	s.call(204, "DELETE", path, nil)
	s.expectTagList("fish", "new")
	s.expectOwnTags(spaced)
	s.expectOwnTags(both, "new")
	s.holds(s.call(404, "DELETE", path, nil), webtest.Fields{"detail": "Tag not found."})
}
