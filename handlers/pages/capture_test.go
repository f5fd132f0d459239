package pages_test

import (
	"encoding/json"
	"net/http"
	"testing"

	"dogear/handlers/internal/webtest"
	"dogear/static"
)

func TestManifestNamesWhatIsServed(t *testing.T) {
	s, ada := webtest.AdaAtWork(t)
	visitor := s.Visitor()
	address := visitor.Get("/login").Find("link[rel=manifest]").AttrOr("href", "")
	served := visitor.Get(address).Expect(http.StatusOK, "").ExpectHeader("Content-Type", "application/manifest+json")
	var m struct {
		Icons       []struct{ Src string }
		ShareTarget struct {
			Action string
			Params map[string]string
		} `json:"share_target"`
	}
	webtest.Check(t, json.Unmarshal([]byte(served.Body), &m))
	if len(m.Icons) == 0 {
		t.Error("the manifest has no icon")
	}
	for _, icon := range m.Icons {
		visitor.Get(icon.Src).Expect(http.StatusOK, "").ExpectHeader("Content-Type", "image/png")
	}
	shared := m.ShareTarget.Action + "?" + m.ShareTarget.Params["text"] + "=Good+https://example.com/a"
	ada.Follow(ada.Get(shared)).
		ExpectField("/links/new", "url", "https://example.com/a").
		ExpectField("/links/new", "notes", "Good")
}

func TestScriptsAndStylesStaySmall(t *testing.T) {
	const budget = 30_000
	if size := len(static.Styles.Gzipped) + len(static.Script.Gzipped) + len(static.Htmx.Gzipped); size > budget {
		t.Errorf("scripts and styles take %d bytes gzipped, over the %d allowed", size, budget)
	}
}
