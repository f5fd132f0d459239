package links

import (
	"io"
	"net/http"
	"testing"

	"dogear/app/fault"
	"dogear/app/fetch"
)

func TestRedirectToAConsentWallStoresNothing(t *testing.T) {
	l := newLibrary(t)
	l.serve(func(w http.ResponseWriter, r *http.Request) {
		l.serve(articleTitled("Before you continue"))
		http.Redirect(w, r, "/consent?continue=/story", http.StatusFound)
	})
	link := l.fetched(l.save("/story"))
	expectError(t, fault.Restore(link.FetchError), fetch.ErrConsentWall)
	expect(t, "url", link.URL, l.site.URL+"/story")
	expect(t, "title and text", link.PageTitle+l.text(link), "")
	expect(t, "no next try", link.NextTry.IsZero(), true)
}

func TestStubLeadsToItsArticle(t *testing.T) {
	l := newLibrary(t)
	l.serve(func(w http.ResponseWriter, _ *http.Request) {
		l.serve(articleTitled("Harbour walks"))
		_, _ = io.WriteString(w, `<html><meta http-equiv="refresh" content="0; url=/real">`)
	})
	link := l.fetched(l.save("/s?q=café 5%#50%"))
	expect(t, "title", link.PageTitle, "Harbour walks")
	expect(t, "url", link.URL, l.site.URL+"/s?q=café 5%#50%")
}
