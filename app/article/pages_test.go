package article

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
)

func pageOfStory(title, text, next string) string {
	return "<title>" + title + "</title><article><h1>" + title + "</h1><p>" + sentence + "</p>" + text + "</article>" + next
}

// siteOfPages serves each page at its address, query included.
func siteOfPages(pages map[string]string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if body, found := pages[r.URL.RequestURI()]; found {
			page("text/html", body)(w, r)
		} else {
			http.NotFound(w, r)
		}
	}
}

func TestLaterPagesAreJoined(t *testing.T) {
	for _, row := range []struct {
		first, second, link, title string
		joined                     bool
	}{
		{"/story", "/story?page=2", `<link rel="next" href="%s">`, "Story, page 2", true},
		{"/story/", "/story/2/", `<a href="%s">2</a>`, "The tides", true},
		{"/story.html", "/story-2.html", `<a rel="next" href="%s">On</a>`, "Story (2/2)", true},
		{"/story/1", "/story/2", `<a rel="next" href="%s">On</a>`, "Story – Page 2 of 2", true},
		{"/story?id=7", "/story?id=7&page=2", `<a rel="next" href="%s">On</a>`, "Story", true},
		{"/story", "/story/continued", `<a rel="next" href="%s">On</a>`, "Story", true},
		{"/posts/1", "/posts/2", `<link rel="next" href="%s">`, "Another story", false},
		{"/posts/7", "/posts/8", `<link rel="next" href="%s">`, "Another story", false},
		{"/story", "/another-story", `<link rel="next" href="%s">`, "Another story", false},
		{"/", "/page/2", `<link rel="next" href="%s">`, "Story", false},
	} {
		t.Run(row.second, func(t *testing.T) {
			found := mustFetch(t, row.first, siteOfPages(map[string]string{
				row.first:  pageOfStory("Story", opening, fmt.Sprintf(row.link, row.second)),
				row.second: pageOfStory(row.title, sequel, ""),
			}))
			want := "<p>" + sentence + "</p>" + opening
			if row.joined {
				want += sequel
			}
			if found.HTML != want || found.Title != "Story" || found.Remarks != "" {
				t.Errorf("got %+v", found)
			}
		})
	}
}

func TestPostsThatShareTheSitesTitleAreNotJoined(t *testing.T) {
	found := mustFetch(t, "/post/1", siteOfPages(map[string]string{
		"/post/1": "<title>Coast Notes</title><h1>Walls</h1>" + opening + `<a rel="next" href="/post/2">Next post</a>`,
		"/post/2": "<title>Coast Notes</title><h1>Tides</h1>" + sequel,
	}))
	expect(t, found, opening, "!"+sequel)
}

func TestEachPageKeepsItsOwnFootnotes(t *testing.T) {
	noted := func(note string) string {
		return `<p>So.<sup><a href="#n">1</a></sup> ` + note + `</p><p id="n">` + note + `</p>`
	}
	found := mustFetch(t, "/story", siteOfPages(map[string]string{
		"/story":   pageOfStory("Story", opening+noted("First."), `<a href="/story/2">2</a>`),
		"/story/2": pageOfStory("Story", sequel+noted("Second."), ""),
	}))
	expect(t, found, `href="#src-n"`, `id="src-n">First.`, `href="#src-page2-n"`, `id="src-page2-n">Second.`)
}

func TestPagesThatAreMissingAreSaid(t *testing.T) {
	endless := map[string]string{}
	for number := 1; number <= maxPages+1; number++ {
		endless[fmt.Sprintf("/story?page=%d", number)] = pageOfStory("Story", fmt.Sprintf("<p>Part %d. %s</p>", number, sentence), fmt.Sprintf(`<a rel="next" href="?page=%d">On</a>`, number+1))
	}
	found := mustFetch(t, "/story?page=1", siteOfPages(endless))
	if expect(t, found, "Part 10.", "!Part 11."); remarksOf(found) != "ARTICLE_MAY_BE_PARTIAL pages" {
		t.Errorf("got %s", found.Remarks)
	}

	delete(endless, "/story?page=3")
	found = mustFetch(t, "/story?page=1", siteOfPages(endless))
	if expect(t, found, "Part 2.", "!Part 4."); !strings.Contains(found.Remarks, `"page":3,"reason":"next_page"`) {
		t.Errorf("got %s", found.Remarks)
	}
}

func TestPageThatIgnoresItsNumberIsReadOnce(t *testing.T) {
	found := mustFetch(t, "/story", page("text/html", pageOfStory("Story", opening, `<a rel="next" href="?page=2">On</a>`)))
	if strings.Count(found.HTML, opening) != 1 || found.Remarks != "" {
		t.Errorf("got %+v", found)
	}
}
