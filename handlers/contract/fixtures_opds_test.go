package contract

import (
	"encoding/base64"
	"strconv"

	"dogear/app/links"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	plain := fixture{kind: p.APIRoute, protocol: &protocol{
		challenge: "Basic", wrongSecret: "INVALID_APP_CREDENTIALS", isError: isTextError,
		authorization: func(email, secret string) string {
			return "Basic " + base64.StdEncoding.EncodeToString([]byte(email+":"+secret))
		},
	}}
	paged := func(f fixture) fixture {
		f.invalidQuery = map[string]wrong{"cursor": {"?", "INVALID_CURSOR"}}
		return f
	}
	of := func(record func(*trial) string, missing string) fixture {
		f := plain
		f.record, f.missing = record, missing
		return f
	}
	article := of(fetchedLink, "LINK_NOT_FOUND")
	article.states = []condition{{code: "LINK_TRASHED", enter: trashTheLink}}
	navigation := paged(plain)
	navigation.scene = func(t *trial) { createCollection(t); createSearch(t) }
	addFixtures(map[string]fixture{
		"GET /opds": navigation, "GET /opds/books": navigation, "GET /opds/opensearch.xml": plain, "GET /opds/links/:id/book.epub": article,
	})

	filled := func(t *trial) string {
		id := createCollection(t).ID
		fillCollection(t, id)
		return strconv.FormatInt(id, 10)
	}
	for path, list := range map[string]fixture{
		"unread": plain, "starred": plain, "all": plain,
		"collections/:id": of(filled, "COLLECTION_NOT_FOUND"), "searches/:id": of(createdSearch, "SAVED_SEARCH_NOT_FOUND"),
	} {
		list.scene = saveLinkOfEveryList
		file := list
		file.invalidQuery = map[string]wrong{"part": {"last", "INVALID_TYPE"}}
		addFixtures(map[string]fixture{"GET /opds/" + path: paged(list), "GET /opds/" + path + "/books": list, "GET /opds/" + path + "/book.epub": file})
	}
}

// saveLinkOfEveryList saves one that is unread and starred, and that the owner's saved searches find.
func saveLinkOfEveryList(t *trial) {
	_, err := t.Links.Create(t.t.Context(), t.ownerID(), links.Patch{URL: new(t.NewArticle()), Title: new(t.private()), Starred: new(true)})
	webtest.Check(t.t, err)
}
