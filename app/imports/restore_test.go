package imports

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"dogear/app/exports"
	"dogear/app/links"
	"dogear/db"
)

func (l *library) export() string {
	format, err := exports.FormatNamed("json")
	succeed(l.t, err)
	var out strings.Builder
	succeed(l.t, exports.New(l.db, l.now).Write(l.t.Context(), l.ada, format, &out))
	return out.String()
}

func TestAnExportComesBackExactly(t *testing.T) {
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/gone" {
			w.WriteHeader(http.StatusNotFound)
		}
		_, _ = fmt.Fprint(w, `<html lang="en"><title>Tides</title><article><p id="top">`, strings.Repeat("The sea comes in, and goes out. ", 40),
			`<a href="#top">Up</a> <a href="/more">More</a><p><img src="/sea.png" alt="Sea"><pre>a  b</pre></article>`)
	}))
	defer site.Close()
	from, ctx := newLibrary(t), t.Context()
	var collection int64
	succeed(t, from.db.Write(ctx, func(tx *db.Tx) (err error) {
		if _, err = tx.InsertCollection(ctx, from.ada, "Empty", "For later", from.now()); err == nil {
			collection, err = tx.InsertCollection(ctx, from.ada, "Sea / Shore", "", from.now())
		}
		return err
	}))
	then := func(link links.Link, err error) links.Link {
		succeed(t, err)
		from.pass(time.Minute + time.Millisecond)
		return link
	}
	fetched := then(from.links.Save(ctx, from.ada, links.Input{URL: site.URL + "/tides"}))
	then(from.links.Edit(ctx, from.ada, fetched.ID, 1, links.Input{URL: fetched.URL, Notes: "  code\n\nmore", Tags: []string{"b", "A"}, Collections: []int64{collection}}))
	then(from.links.SetStarred(ctx, from.ada, fetched.ID, true))
	failed := then(from.links.Save(ctx, from.ada, links.Input{URL: site.URL + "/gone", Title: "Mine"}))
	succeed(t, from.links.FetchDue(ctx))
	trashed := then(from.links.Save(ctx, from.ada, links.Input{URL: site.URL + "/later", Tags: []string{"b"}, Collections: []int64{collection}}))
	then(from.links.Trash(ctx, from.ada, trashed.ID))

	to := newLibrary(t)
	to.pass(time.Duration(from.elapsed.Load()))
	job := to.bring(from.export())
	equal(t, []any{outcome(job), job.NoteCount}, []any{"done: 3 added, 0 present, 0 skipped of 3", 0})
	equal(t, to.export(), from.export())
	for _, link := range []links.Link{fetched, failed, trashed} {
		equal(t, to.link(link.URL), from.link(link.URL))
	}
	want, err := from.db.Collections(ctx, from.ada)
	succeed(t, err)
	got, err := to.db.Collections(ctx, to.ada)
	succeed(t, err)
	equal(t, got, want)
}

func TestAnEditedExportIsHeldToTheRules(t *testing.T) {
	l := newLibrary(t)
	job := l.bring(`{"version":1,"collections":[{"name":" "}],"links":[
		{"url":"javascript:x()","fetch_state":"fetched"},
		{"url":"https://a.test","version":-4,"saved_at":"2900-01-01T00:00:00Z","fetch_state":"fetched","tags":["a,b"],
			"page":{"image_url":"javascript:x()","minutes":-1,"html":"<p>Text<script>x()</script>"}},
		{"url":"https://b.test","fetch_state":"whatever"}]}`)
	equal(t, l.report(job), []string{"0 remark IMPORT_NAMELESS_FOLDER", "1 skipped IMPORT_BAD_ADDRESS scheme", "2 remark IMPORT_UNLIKELY_DATE future"})
	link := l.link("https://a.test")
	stored, err := l.links.Article(t.Context(), l.ada, link.ID)
	succeed(t, err)
	equal(t, []any{link.Version, link.Minutes, link.ImageURL, link.Tags, stored.HTML}, []any{1, 0, "", []string{"a", "b"}, "<p>Text</p>"})
	equal(t, l.link("https://b.test").NextTry, l.now())
}
