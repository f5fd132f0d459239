package handlers

import (
	"encoding/json"
	"net/http"
	"testing"

	"dogear/static"
)

func TestManifestNamesWhatIsServed(t *testing.T) {
	s, ada := adaAtWork(t)
	visitor := s.visitor()
	address := visitor.get("/login").find("link[rel=manifest]").AttrOr("href", "")
	served := visitor.get(address).expect(http.StatusOK, "").expectHeader("Content-Type", "application/manifest+json")
	var m manifest
	check(t, json.Unmarshal([]byte(served.body), &m))
	if len(m.Icons) == 0 {
		t.Error("the manifest has no icon")
	}
	for _, icon := range m.Icons {
		visitor.get(icon.Src).expect(http.StatusOK, "").expectHeader("Content-Type", "image/png")
	}
	shared := m.ShareTarget.Action + "?" + m.ShareTarget.Params["text"] + "=Good+https://example.com/a"
	ada.follow(ada.get(shared)).
		expectField("/links/new", "url", "https://example.com/a").
		expectField("/links/new", "notes", "Good")
}

func TestScriptsAndStylesStaySmall(t *testing.T) {
	const budget = 30_000
	if size := len(static.Styles.Gzipped) + len(static.Script.Gzipped) + len(static.Htmx.Gzipped); size > budget {
		t.Errorf("scripts and styles take %d bytes gzipped, over the %d allowed", size, budget)
	}
}
