package pages_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"dogear/app/links"
	"dogear/app/pictures"
	"dogear/app/pictures/picturetest"
	"dogear/handlers/internal/webtest"
)

// saveWithText saves Ada's link and fetches its text, and returns the reader's path.
func saveWithText(s *webtest.Server, address string) string {
	link, err := s.Links.Save(s.T.Context(), s.User(webtest.Ada).ID, links.Input{URL: address})
	webtest.Check(s.T, err)
	webtest.Check(s.T, s.Links.FetchDue(s.T.Context()))
	return fmt.Sprint("/links/", link.ID)
}

func storeImages(s *webtest.Server) { webtest.Check(s.T, s.Media.FetchDue(s.T.Context())) }

func chartPage(site *webtest.FeedSite) string {
	text := strings.Repeat("The harbour empties twice a day. ", 20)
	return site.Answer("/tides", 200, `<!doctype html><title>Tides</title><article><p>`+text+`<p><img src="/chart" alt="A chart"></article>`)
}

func TestACopyIsServedToItsOwnerAloneAndCanBeCached(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	site, chart := webtest.NewFeedSite(t), string(picturetest.PNG(640, 200, 1))
	site.Answer("/chart", 200, chart)
	reader := saveWithText(s, chartPage(site))
	storeImages(s)
	page := c.Get(reader).ExpectCount("#images", 0).ExpectCount(`.prose img[width="640"][height="200"]`, 1)
	address := page.Find(".prose img").AttrOr("src", "")

	a := c.With("Accept-Encoding", "gzip").Get(address).Expect(200, "").ExpectHeader("Content-Type", "image/png").ExpectHeader("Vary", "")
	a.ExpectHeader("Cache-Control", "private, max-age=31536000, immutable").ExpectHeader("X-Content-Type-Options", "nosniff").ExpectBody(chart)
	if policy := a.Header.Get("Content-Security-Policy"); !strings.HasPrefix(policy, "default-src 'none';") || !strings.HasSuffix(policy, "; sandbox") {
		t.Errorf("the policy is %q", policy)
	}
	c.Do(http.MethodHead, address, "", "").Expect(200, "").ExpectHeader("Content-Length", fmt.Sprint(len(chart)))
	c.With("If-None-Match", a.Header.Get("ETag")).Get(address).Expect(http.StatusNotModified, "").ExpectBody("")
	thumbnail := c.With("If-None-Match", a.Header.Get("ETag")).Get(address+"?size=thumbnail").Expect(200, "")
	if size := pictures.Measure([]byte(thumbnail.Body)).String(); size != "(320,100)" {
		t.Errorf("the thumbnail is %s", size)
	}

	s.SignedIn(webtest.Bob).With("If-None-Match", a.Header.Get("ETag")).Get(address).Expect(404, "MEDIA_NOT_FOUND").ExpectHeader("Cache-Control", "no-store")
	s.Visitor().Get(address).Expect(http.StatusSeeOther, "UNAUTHORIZED")
	c.Get("/settings").ExpectText("main", "KB of 5 GB used")
}

func TestTheReaderSaysWhichImagesLoadFromTheirSite(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	site := webtest.NewFeedSite(t)
	reader, remote := saveWithText(s, chartPage(site)), `.prose img[src="`+site.URL+`/chart"]`
	c.Get(reader).ExpectText("#images[hx-get]", "1 image is being stored").ExpectCount(remote, 1)
	storeImages(s)
	failed := c.Get(reader).ExpectText("#images", "1 image could not be stored").ExpectCount("#images [data-code=FETCH_NOT_FOUND]", 1).ExpectCount(remote, 1)

	site.Answer("/chart", 200, string(picturetest.PNG(20, 10, 1)))
	c.Submit(failed.Form(reader+"/images")).ExpectRedirect(reader, "")
	storeImages(s)
	c.Get(reader).ExpectCount("#images", 0).ExpectCount(remote, 0)
	c.Get(reader+"/images").ExpectText("#images", "All of this link’s images are stored").ExpectCount("#images[hx-get]", 0)
}

func TestAnEarlierLinkGetsItsImagesOnlyOnRequest(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	site := webtest.NewFeedSite(t)
	site.Answer("/chart", 200, string(picturetest.PNG(20, 10, 1)))
	reader := saveWithText(s, chartPage(site))
	s.Exec(`DELETE FROM media_jobs`) // as after an upgrade
	c.Get(reader).ExpectText("#images", "1 image is not stored").ExpectText("#images button", "Store images")
	s.Restart()
	storeImages(s)
	s.ExpectRows(`SELECT count(*) FROM link_media`, "0")

	c.Follow(c.Submit(c.Get("/settings/images").Form("/settings/images"))).ExpectText("#space", "1 link is waiting")
	storeImages(s)
	c.Get(reader).ExpectCount(`.prose img[src^="/media/"]`, 1)
	c.Get("/settings/images").ExpectText("#space", "1 KB of 5 GB used").ExpectCount("#space[hx-get]", 0)
}

func TestWithFetchingOffImagesAreNeitherFetchedNorAwaited(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	reader := saveWithText(s, chartPage(webtest.NewFeedSite(t)))
	s.Options.FetchFrom = "none"
	s.Restart()
	storeImages(s)
	s.ExpectRows(`SELECT count(*) FROM link_media`, "0")
	c.Get(reader).ExpectText("#images", "Fetching is turned off").ExpectCount("#images[hx-get], #images button", 0)
}

func TestASavedFileIsOfferedInTheReader(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	site := webtest.NewFeedSite(t)
	paper := saveWithText(s, site.Answer("/paper", 200, "%PDF-1.4 of tides"))
	photo := saveWithText(s, site.Answer("/photo", 200, string(picturetest.PNG(20, 10, 1))))
	c.Get(paper).ExpectText("#images", "A copy of this file is being stored")
	storeImages(s)
	c.Get("/links").ExpectCount(`.row h2 a[href="`+paper+`"]`, 1).ExpectCount(`.row .facts a[href="`+site.URL+`/paper"]`, 1)
	c.Get(photo).ExpectCount(`#file-copy img[src^="/media/"][width="20"]`, 1)
	saved := c.Get(c.Get(paper).Find(`#file-copy[download="paper.pdf"]`).AttrOr("href", ""))
	saved.ExpectHeader("Content-Type", "application/pdf").ExpectHeader("Content-Disposition", "attachment").ExpectBody("%PDF-1.4 of tides")
}

func TestAListShowsStoredIconsAndPicturesAndNoOthers(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	site := webtest.NewFeedSite(t)
	site.Answer("/lead", 200, string(picturetest.PNG(640, 400, 1)))
	site.Answer("/icon", 200, string(picturetest.PNG(32, 32, 2)))
	saveWithText(s, site.Answer("/tides", 200, `<!doctype html><title>Tides</title><link rel="icon" href="/icon">
		<meta property="og:image" content="/lead"><p>`+strings.Repeat("The harbour empties twice a day. ", 20)))
	c.Get("/links").ExpectCount(".row img", 0).ExpectCount(`[data-initial="1"][data-fetching]`, 1)

	storeImages(s)
	for _, page := range []*webtest.Answer{c.Get("/links"), c.Get("/links/summaries?ids=1"), c.As(webtest.AsHtmx).PressAt("/links/1/star", "/links")} {
		page.ExpectCount(".row img", 2).ExpectCount("[data-fetching]", 0)
		for selector, want := range map[string]string{".picture img": "(320,200)", ".facts img": "(32,32)"} {
			image := c.Get(page.Find(selector).AttrOr("src", "")).Expect(200, "")
			if size := pictures.Measure([]byte(image.Body)).String(); size != want {
				t.Errorf("%s is %s, want %s", selector, size, want)
			}
		}
	}
}
