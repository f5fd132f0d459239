package handlers

import (
	"net/http"
	"testing"

	"dogear/app/byname"
)

func TestThousandsOfCollections(t *testing.T) {
	s, c := adaAtWork(t)
	_, err := s.database().ExecContext(t.Context(), `
		WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2000)
		INSERT INTO collections (user_id, name, name_key, created_at)
		SELECT ?, format('Shelf %04d', i), format('shelf %04d', i), 0 FROM n`, s.user(ada).ID)
	check(t, err)
	after := func(name string) string { return "/collections?cursor=" + byname.After(name).String() }

	c.get("/collections").expectCount(".rows .row", 50).expectCount(`a[rel=next][href="`+after("Shelf 0050")+`"]`, 1)
	c.get(after("Shelf 1950")).expectCount(".rows .row", 50).expectText(".row:first-child h2", "Shelf 1951").expectCount("a[rel=next]", 0)
	c.get(after("Shelf 2000")).expect(http.StatusOK, "").expectCount(".rows .row", 0).expectCount(`.paging a[href="/collections"]`, 1)

	page := c.get("/links/new?collection=1999").expectCount(".ticks input", 2000).expectText(".ticks label:first-child", "Shelf 1999")
	c.submit(page.form("/links/new").set("url", "https://site.test/one"))
	s.expectRows("SELECT collection_id FROM link_collections", "1999")
}
