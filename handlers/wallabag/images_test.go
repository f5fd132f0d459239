package wallabag_test

import (
	"encoding/base64"
	"strings"
	"testing"

	"dogear/app/pictures/picturetest"
	"dogear/handlers/internal/webtest"
)

func TestImagesLoadWithoutALoginWhileTheTokenLasts(t *testing.T) {
	t.Parallel()
	s, c := start(t)
	site, chart := webtest.NewFeedSite(t), string(picturetest.PNG(400, 300, 1))
	stored, missing := site.Answer("/chart", 200, chart), site.URL+"/missing.png"
	embedded := "data:image/png;base64," + base64.StdEncoding.EncodeToString(picturetest.PNG(40, 30, 2))
	saved := read[entry](c.json("POST", "/api/entries", fields{"url": site.URL + "/tides", "content": `<meta property="og:image" content="` + stored + `">` +
		"<p>" + strings.Repeat("Something to read. ", 40) + `</p><p><img src="` + stored + `"><img src="` + missing + `"><img src="` + embedded + `"></p>`}))
	same(t, "before they are stored", append(saved.images(), saved.Picture), []string{stored, missing, embedded, stored})

	webtest.Check(t, s.Media.FetchDue(t.Context()))
	saved = read[entry](c.get(saved.path("")))
	signed := saved.Picture
	same(t, "afterwards", saved.images(), []string{signed, missing, embedded})
	path, ours := strings.CutPrefix(signed, s.URL+"/wallabag/images/")
	if !ours || !strings.HasSuffix(path, ".png") {
		t.Fatalf("the copy is at %s", signed)
	}
	load := func(name string) *webtest.Answer { return stranger(s).get("/images/" + name) }
	s.Restart()
	load(path).Expect(200, "").ExpectHeader("Content-Type", "image/png").ExpectHeader("Cross-Origin-Resource-Policy", "cross-origin").ExpectBody(chart)

	parts := strings.Split(path, ".")
	s.Token(webtest.Bob) // its id is the next
	for _, altered := range []string{parts[1], "2." + strings.Join(parts[1:], "."), parts[0] + "." + parts[1] + "..png", strings.Replace(path, parts[1], "A", 1)} {
		load(altered).Expect(404, "MEDIA_NOT_FOUND")
	}
	s.Exec(`UPDATE users SET disabled = 1 WHERE id = ?`, c.owner)
	load(path).Expect(404, "MEDIA_NOT_FOUND")
	s.Exec(`UPDATE users SET disabled = 0`)
	load(path).Expect(200, "")
	revokeAll(s)
	load(path).Expect(404, "MEDIA_NOT_FOUND")
	webtest.ExpectAbsent(t, s.Logged.String(), parts[2])
}
