package api_test

import (
	"net/http"
	"strings"
	"testing"

	"dogear/app/links"
	"dogear/app/pictures/picturetest"
	"dogear/handlers/internal/webtest"
)

func TestAProgramSeesALinksImagesAndAsksAgain(t *testing.T) {
	s, site := webtest.NewServer(t, webtest.Options{}), webtest.NewFeedSite(t)
	c := s.Bearing(s.Token(webtest.Ada))
	site.Answer("/ebb", 200, string(picturetest.PNG(20, 10, 1)))
	page := site.Answer("/tides", 200, `<!doctype html><title>Tides</title><p>The harbour empties <img src="/ebb"> and fills <img src="/flood"> twice a day.`)
	_, err := s.Links.Save(t.Context(), s.User(webtest.Ada).ID, links.Input{URL: page})
	webtest.Check(t, err)
	webtest.Check(t, s.Links.FetchDue(t.Context()))
	webtest.Check(t, s.Media.FetchDue(t.Context()))

	const stored = `/ebb","status":"stored","copy":{"path":"/media/`
	for _, step := range []struct{ method, flood string }{
		{http.MethodGet, `/flood","status":"failed","error":{"code":"FETCH_NOT_FOUND"`},
		{http.MethodPost, `/flood","status":"waiting"}`},
	} {
		if body := c.Do(step.method, "/api/v1/links/1/images", "", "").Expect(200, "").Body; !strings.Contains(body, stored) || !strings.Contains(body, step.flood) {
			t.Errorf("%s gives %s", step.method, body)
		}
	}
}
