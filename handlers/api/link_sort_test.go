package api_test

import "testing"

func TestAPISortsLinks(t *testing.T) {
	api := newV1Client(t)
	for _, title := range []string{"Quay one", "Quay two", "Quay three"} {
		api.create("/links", `{"url": %q, "title": %q}`, api.NewArticle(), title)
	}
	api.Exec(`UPDATE links SET minutes = CASE title WHEN 'Quay one' THEN 5 WHEN 'Quay two' THEN 9 ELSE 2 END`)
	for _, list := range []string{"/links?limit=1&sort=", "/links?q=quay&limit=1&sort="} {
		api.expectList(list+"newest", "title", "Quay three", "Quay two", "Quay one")
		api.expectList(list+"oldest", "title", "Quay one", "Quay two", "Quay three")
		api.expectList(list+"shortest", "title", "Quay three", "Quay one", "Quay two")
		api.expectList(list+"longest", "title", "Quay two", "Quay one", "Quay three")
	}
}
