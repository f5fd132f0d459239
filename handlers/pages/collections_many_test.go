package pages_test

import (
	"net/http"
	"testing"

	"dogear/app/byname"
	"dogear/handlers/internal/webtest"
)

func TestThousandsOfCollections(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	_, err := s.Database().ExecContext(t.Context(), `
		WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2000)
		INSERT INTO collections (user_id, name, name_key, created_at)
		SELECT ?, format('Shelf %04d', i), format('shelf %04d', i), 0 FROM n`, s.User(webtest.Ada).ID)
	webtest.Check(t, err)
	after := func(name string) string { return "/collections?cursor=" + byname.After(name).String() }

	c.Get("/collections").ExpectCount(".rows .row", 50).ExpectCount(`a[rel=next][href="`+after("Shelf 0050")+`"]`, 1)
	c.Get(after("Shelf 1950")).ExpectCount(".rows .row", 50).ExpectText(".row:first-child h2", "Shelf 1951").ExpectCount("a[rel=next]", 0)
	c.Get(after("Shelf 2000")).Expect(http.StatusOK, "").ExpectCount(".rows .row", 0).ExpectCount(`.paging a[href="/collections"]`, 1)

	page := c.Get("/links/new?collection=1999").ExpectCount(".ticks input", 2000).ExpectText(".ticks label:first-child", "Shelf 1999")
	c.Submit(page.Form("/links/new").Set("url", "https://site.test/one"))
	s.ExpectRows("SELECT collection_id FROM link_collections", "1999")
}
