package linkding_test

import (
	"regexp"
	"testing"

	"dogear/handlers/internal/webtest"
)

func TestLinkdingHealthAndProfileGiveAVersion(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	health := linkdingApp{s.Visitor()}.call(200, "GET", "/health", nil)
	if version, _ := health["version"].(string); !regexp.MustCompile(`^1\.\d+\.\d+$`).MatchString(version) || health["status"] != "healthy" {
		t.Errorf("got %v", health)
	}
	c := newLinkdingApp(s, webtest.Bob)
	c.holds(c.call(200, "GET", "/api/user/profile/", nil), webtest.Fields{"version": health["version"]})
}

func TestLinkdingRefusesUnknownRoutesAndMethodsInItsOwnShape(t *testing.T) {
	t.Parallel()
	c := newLinkdingApp(webtest.NewServer(t, webtest.Options{}), webtest.Bob)
	for _, asked := range []struct {
		status          int
		method, address string
	}{
		{404, "GET", "/api/bookmarks/1/assets/"}, {404, "GET", "/api/bundles/"}, {404, "GET", "/api/user/"}, {404, "POST", "/api/tags/1/merge/"},
		{405, "DELETE", "/api/bookmarks/"}, {405, "GET", "/api/bookmarks/1/archive/"}, {405, "PUT", "/api/tags/1/"}, {405, "POST", "/api/user/profile/"},
	} {
		body := c.call(asked.status, asked.method, asked.address, nil)
		if detail, _ := body["detail"].(string); detail == "" || len(body) != 1 {
			t.Errorf("%s %s gives %v", asked.method, asked.address, body)
		}
	}
}
