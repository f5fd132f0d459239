package greader_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"

	"dogear/app/feeds"
	"dogear/app/news"
	"dogear/handlers/internal/webtest"
)

const (
	longPrefix  = "tag:google.com,2005:reader/item/"
	readingList = "user/-/state/com.google/reading-list"
	read        = "user/-/state/com.google/read"
	starred     = "user/-/state/com.google/starred"
)

// scene is Ada's news: Tides, in a folder, and Gulls.
type scene struct {
	*webtest.Server
	site         *webtest.FeedSite
	ada          int64
	tides, gulls feeds.Feed
}

const folder = "Sea & shore/100%"

func newScene(t *testing.T) *scene {
	t.Parallel()
	s := &scene{Server: webtest.NewServer(t, webtest.Options{}), site: webtest.NewFeedSite(t)}
	s.ada = s.User(webtest.Ada).ID
	s.tides = s.follow(s.ada, folder, s.site.Publish("/tides", "Tides", "Spring tide", "Neap tide", "Ebb & <flow>"))
	s.gulls = s.follow(s.ada, "", s.site.Publish("/gulls", "Gulls", "Herring gull", "Kittiwake"))
	return s
}

func (s *scene) follow(userID int64, folder, address string) feeds.Feed {
	feed, _, err := s.Feeds.Subscribe(s.T.Context(), userID, feeds.Input{URL: address, Folder: folder})
	webtest.Check(s.T, err)
	return feed
}

func (s *scene) entry(title string) news.Entry {
	s.T.Helper()
	var id int64
	webtest.Check(s.T, s.Database().QueryRow(`SELECT min(id) FROM entries WHERE user_id = ? AND title = ?`, s.ada, title).Scan(&id))
	entry, err := s.News.Get(s.T.Context(), s.ada, id)
	webtest.Check(s.T, err)
	return entry
}

func (s *scene) id(title string) string { return strconv.FormatInt(s.entry(title).ID, 10) }

func (s *scene) mark(title string, marks news.Marks) {
	_, err := s.News.Mark(s.T.Context(), s.ada, s.entry(title).ID, marks)
	webtest.Check(s.T, err)
}

func stream(feed feeds.Feed) string { return fmt.Sprint("feed/", feed.ID) }

// feedApp is a client that has signed in.
type feedApp struct {
	*webtest.Client
	api string
}

func signIn(s *webtest.Server, base, form string) feedApp {
	s.T.Helper()
	answer := s.Visitor().As(webtest.AsText).Do(http.MethodPost, base+"/accounts/ClientLogin", webtest.FormType, form).Expect(200, "")
	answer.ExpectHeader("Cache-Control", "no-store")
	values := map[string]string{}
	for line := range strings.Lines(answer.Body) {
		if parts := strings.Split(strings.TrimSuffix(line, "\n"), "="); len(parts) == 2 { // as NetNewsWire, which drops any other line
			values[parts[0]] = parts[1]
		}
	}
	if values["SID"] == "" || values["LSID"] == "" || values["Auth"] == "" {
		s.T.Fatalf("the login is %q", answer.Body)
	}
	return feedApp{s.Visitor().As(webtest.AsText).With("Authorization", "GoogleLogin auth="+values["Auth"]), base + "/reader/api/0/"}
}

func credentials(email, secret string) string {
	return url.Values{"Email": {email}, "Passwd": {secret}}.Encode()
}

func (s *scene) app() feedApp {
	return signIn(s.Server, "", credentials(webtest.Ada, s.Token(webtest.Ada)))
}

func (a feedApp) get(address string) *webtest.Answer {
	a.T.Helper()
	return a.Get(a.api + address)
}

func (a feedApp) post(address, form string) *webtest.Answer {
	a.T.Helper()
	return a.Do(http.MethodPost, a.api+address, webtest.FormType, form)
}

func (a feedApp) change(address, form string) {
	a.T.Helper()
	a.post(address, form).Expect(200, "").ExpectBody("OK")
}

func decode[T any](a *webtest.Answer) (document T) {
	a.T.Helper()
	webtest.Check(a.T, json.Unmarshal([]byte(a.Expect(200, "").ExpectHeader("Content-Type", "application/json").Body), &document))
	return document
}

type idPage struct {
	ItemRefs     []struct{ ID string }
	Continuation *string
}

// ids follows the continuations to their end.
func (a feedApp) ids(query string) (ids []string) {
	a.T.Helper()
	for next := ""; ; {
		page := decode[idPage](a.get("stream/items/ids?output=json&" + query + next))
		if page.ItemRefs == nil || page.Continuation != nil && (*page.Continuation == "" || len(page.ItemRefs) == 0) {
			a.T.Fatalf("%s gives %+v", query, page)
		}
		for _, ref := range page.ItemRefs {
			ids = append(ids, ref.ID)
		}
		if page.Continuation == nil {
			return ids
		}
		next = "&c=" + *page.Continuation
	}
}

type item struct {
	ID, Title  string
	Categories []string
}

type itemPage struct {
	Items        []item
	Continuation *string
}

func (p itemPage) titles() string {
	var titles []string
	for _, item := range p.Items {
		titles = append(titles, item.Title)
	}
	return strings.Join(titles, ", ")
}

func (a feedApp) expectTitles(query, want string) {
	a.T.Helper()
	if got := decode[itemPage](a.post("stream/items/contents", url.Values{"i": a.ids(query)}.Encode())).titles(); got != want {
		a.T.Errorf("%s lists %q, want %q", query, got, want)
	}
}

// expectFields wants "path type" in a document. A part of a path that ends in [] stands for each item
// of a list, which must have some. Nothing at all may be null.
func expectFields(a *webtest.Answer, fields ...string) {
	a.T.Helper()
	found := map[string][]string{}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		kind := fmt.Sprintf("%T", value)
		switch v := value.(type) {
		case nil:
			a.T.Errorf("%s: %s is null", a.Address, path)
		case map[string]any:
			kind = "object"
			for name, member := range v {
				walk(path+"."+name, member)
			}
		case []any:
			kind = "list"
			for _, member := range v {
				walk(path+"[]", member)
			}
		case float64:
			if v == float64(int64(v)) {
				kind = "integer"
			}
		}
		found[path] = append(found[path], kind)
	}
	walk("", decode[any](a))
	for _, field := range fields {
		path, kind, _ := strings.Cut("."+field, " ")
		owners := found[path[:strings.LastIndex(path, ".")]]
		if got := found[path]; len(owners) == 0 || !slices.Equal(got, slices.Repeat([]string{kind}, len(owners))) {
			a.T.Errorf("%s: %s is %v in %d objects", a.Address, field, got, len(owners))
		}
	}
}
