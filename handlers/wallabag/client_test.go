package wallabag_test

import (
	"crypto/sha1"
	"encoding/json"
	"fmt"
	"net/url"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/handlers/internal/webtest"
)

type fields = webtest.Fields

// client is a wallabag client of Bob's. It reads answers with types of its own, so the names are tested too.
type client struct {
	*webtest.Client
	owner int64
}

func newClient(s *webtest.Server) client { return clientOf(s, webtest.Bob) }

func clientOf(s *webtest.Server, email string) client {
	return client{s.Bearing(s.Token(email)), s.User(email).ID}
}

func start(t testing.TB) (*webtest.Server, client) {
	s := webtest.NewServer(t, webtest.Options{})
	return s, newClient(s)
}

func (c client) get(path string) *webtest.Answer {
	c.T.Helper()
	return c.Do("GET", "/wallabag"+path, "", "")
}

func (c client) json(method, path string, body fields) *webtest.Answer {
	c.T.Helper()
	return c.Do(method, "/wallabag"+path, "application/json", webtest.EncodeAs("application/json", body))
}

func (c client) form(method, path string, body fields) *webtest.Answer {
	c.T.Helper()
	return c.Do(method, "/wallabag"+path, webtest.FormType, body.Values().Encode())
}

func (c client) delete(path string) *webtest.Answer {
	c.T.Helper()
	return c.Do("DELETE", "/wallabag"+path, "", "")
}

// read stops the test unless the answer is a success whose members have T's types.
func read[T any](a *webtest.Answer) (document T) {
	a.T.Helper()
	if a.Status != 200 || a.Header.Get("Content-Type") != "application/json" {
		a.T.Fatalf("%s: got %d %s: %.300s", a.Address, a.Status, a.Header.Get("Content-Type"), a.Body)
	}
	webtest.Check(a.T, json.Unmarshal([]byte(a.Body), &document))
	return document
}

func same[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

// instant takes only wallabag's spelling of a time.
type instant int64

func (i *instant) UnmarshalText(text []byte) error {
	at, err := time.Parse("2006-01-02T15:04:05+0000", string(text))
	*i = instant(at.Unix())
	return err
}

type tag struct {
	ID          int32
	Label, Slug string
}

type textRange struct {
	Start       string `json:"start"`
	End         string `json:"end"`
	StartOffset int64  `json:"startOffset"`
	EndOffset   int64  `json:"endOffset"`
}

type annotation struct {
	ID          int32
	Text, Quote string
	Ranges      []textRange
	Created     instant `json:"created_at"`
	Updated     instant `json:"updated_at"`
}

// entry has the types that the Android app's parser demands.
type entry struct {
	ID                            int32
	URL, Title, Content, Mimetype string
	Domain                        string  `json:"domain_name"`
	Picture                       string  `json:"preview_picture"`
	Minutes                       int32   `json:"reading_time"`
	Archived                      int     `json:"is_archived"`
	Starred                       int     `json:"is_starred"`
	Public                        bool    `json:"is_public"`
	Created                       instant `json:"created_at"`
	Updated                       instant `json:"updated_at"`
	Tags                          []tag
	Annotations                   []annotation
}

// neverNull are the members that one of the clients uses without asking whether they are there.
var neverNull = strings.Fields("id url title domain_name mimetype reading_time is_archived is_starred is_public created_at updated_at tags annotations")

func (e *entry) UnmarshalJSON(text []byte) error {
	var members map[string]json.RawMessage
	if err := json.Unmarshal(text, &members); err != nil {
		return err
	}
	for _, name := range neverNull {
		if value := string(members[name]); value == "" || value == "null" {
			return fmt.Errorf("%s is %q in %s", name, value, text)
		}
	}
	type plain entry
	return json.Unmarshal(text, (*plain)(e))
}

func (e entry) path(rest string) string { return fmt.Sprintf("/api/entries/%d%s", e.ID, rest) }

func (e entry) annotationsPath() string { return fmt.Sprintf("/api/annotations/%d.json", e.ID) }

func (e entry) labels() (labels []string) {
	for _, each := range e.Tags {
		labels = append(labels, each.Label)
	}
	return labels
}

type page struct {
	Page, Limit, Pages, Total int32
	Embedded                  struct{ Items []entry } `json:"_embedded"`
}

func (c client) list(query string) page {
	c.T.Helper()
	return read[page](c.get("/api/entries.json?" + query))
}

func (p page) titles() (titles []string) {
	for _, item := range p.Embedded.Items {
		titles = append(titles, item.Title)
	}
	return titles
}

// supply saves a link that needs no fetch, a second after the last.
func (c client) supply(title, markup string, tags ...string) entry {
	c.T.Helper()
	c.Server.Advance(time.Second)
	return read[entry](c.json("POST", "/api/entries.json", fields{
		"url": "https://site.test/" + url.PathEscape(title), "title": title, "content": markup, "tags": strings.Join(tags, ","),
	}))
}

// save adds a link as another way in would.
func (c client) save(address string) links.Link {
	c.T.Helper()
	link, err := c.Server.Links.Save(c.T.Context(), c.owner, links.Input{URL: address})
	webtest.Check(c.T, err)
	return link
}

func hashOf(address string) string { return fmt.Sprintf("%x", sha1.Sum([]byte(address))) }

// imageSource is how the Android app finds images.
var imageSource = regexp.MustCompile(`<img[^>]+src\s*=\s*"([^"]+)"`)

func (e entry) images() (sources []string) {
	for _, match := range imageSource.FindAllStringSubmatch(e.Content, -1) {
		sources = append(sources, match[1])
	}
	return sources
}

// phone keeps a library as the Android app does: it asks for what is later than the latest that it has.
type phone struct {
	client
	entries map[int32]entry
	latest  instant
	// betweenPages, unless nil, is what happens elsewhere during a sync.
	betweenPages func()
}

func newPhone(c client) *phone { return &phone{client: c, entries: map[int32]entry{}} }

// sync returns the ids that it was sent, sorted.
func (p *phone) sync() (sent []int32) {
	p.T.Helper()
	sort, since := "updated", p.latest
	if len(p.entries) == 0 {
		sort = "created"
	}
	for number, last := int32(1), int32(1); number <= last; number++ {
		got := p.list(fmt.Sprintf("page=%d&perPage=30&sort=%s&order=asc&detail=full&since=%d", number, sort, since))
		for _, item := range got.Embedded.Items {
			p.entries[item.ID], p.latest, sent = item, max(p.latest, item.Updated), append(sent, item.ID)
		}
		if last = got.Pages; number < last && p.betweenPages != nil {
			p.betweenPages()
		}
	}
	slices.Sort(sent)
	return sent
}
