package media_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/app/media"
	"dogear/app/pictures"
	"dogear/app/pictures/picturetest"
)

func TestEachImageIsStoredOrSaysWhyNot(t *testing.T) {
	l := newLibrary(t, 0)
	photo := picturetest.AsJPEG(picturetest.Noise(20, 10, 1))
	l.serve("/mislabelled", "text/html", photo)
	l.serve("/error", "image/png", []byte("<!doctype html><title>Sorry</title>"))
	l.serve("/paper", "image/png", []byte("%PDF-1.4"))
	l.serve("/large", "image/jpeg", append(photo, make([]byte, pictures.MaxBytes)...))
	l.serve("/huge", "image/jpeg", append(photo, make([]byte, 2*pictures.MaxBytes)...))
	link := l.saveText(l.user, l.page("/tides", "", "/mislabelled", "/error", "/paper", "/large", "/huge", "/gone", "/mislabelled"))
	l.wantImages(link, "waiting waiting waiting waiting waiting waiting")
	l.work()
	l.wantImages(link, "stored MEDIA_NOT_AN_IMAGE MEDIA_NOT_AN_IMAGE MEDIA_TOO_LARGE MEDIA_TOO_LARGE FETCH_NOT_FOUND")
	stored := l.state(link).Images[0].Copy
	wantSame(t, "the copy", fmt.Sprint(stored.Type, stored.Width, stored.Height), "image/jpeg20 10")

	l.image("/gone", 1)
	check(l.Media.Request(t.Context(), l.user, link.ID))
	l.wantImages(link, "stored waiting waiting waiting waiting waiting")
	l.work()
	wantSame(t, "after another try", l.state(link).Images[5].Status, media.Stored)
	wantSame(t, "requests for what was stored", l.requests("/mislabelled"), 1)
}

func TestATemporaryFailureIsTriedAgainThreeTimes(t *testing.T) {
	l := newLibrary(t, 0)
	l.refuse("/busy", http.StatusServiceUnavailable)
	l.refuse("/down", http.StatusBadGateway)
	link := l.save(l.page("/tides", "", "/busy", "/down", "/gone"))
	l.wantImages(link, "FETCH_SITE_BUSY FETCH_SITE_ERROR FETCH_NOT_FOUND")
	l.image("/busy", 1)
	for range 5 {
		l.now = l.now.Add(time.Hour)
		l.work()
	}
	l.wantImages(link, "stored FETCH_SITE_ERROR FETCH_NOT_FOUND")
	wantSame(t, "requests", fmt.Sprint(l.requests("/down"), l.requests("/gone")), "4 1")
}

func TestOnlyTheFirst200ImagesAreStored(t *testing.T) {
	l := newLibrary(t, 0)
	l.image("/chart", 1)
	var images []string
	for n := range 202 {
		images = append(images, fmt.Sprint("/chart?", n))
	}
	l.wantImages(l.save(l.page("/tides", "", images...)), strings.Repeat("stored ", 200)+"MEDIA_TOO_MANY MEDIA_TOO_MANY")
	wantSame(t, "requests", l.requests("/chart"), 200)
}

func TestContentIsKeptOnceAndFreedWithItsLastLink(t *testing.T) {
	l, ctx := newLibrary(t, 0), t.Context()
	shared, own := l.image("/a", 1), l.image("/b", 2)
	l.image("/a-again", 1)
	first, second := l.save(l.page("/first", "", "/a", "/b")), l.save(l.page("/second", "", "/a-again"))
	bobs := l.saveText(l.account("bob@example.com"), l.site+"/second")
	l.work()
	copies := l.state(first).Images
	wantSame(t, "the second link's copy", l.state(second).Images[0].Copy, copies[0].Copy)
	wantSame(t, "Bob shares it", l.state(bobs).Images[0].Copy.ID == copies[0].Copy.ID, false)
	l.wantUsed(shared + own)

	must(l.Links.Trash(ctx, l.user, first.ID))
	l.wantUsed(shared + own)
	must(l.Links.EmptyTrash(ctx, l.user, 1))
	l.wantUsed(shared)
	_, err := l.Media.Get(ctx, l.user, copies[1].Copy.Token)
	wantSame(t, "what only that link had is gone", errors.Is(err, media.ErrNotFound), true)

	must(l.Links.Trash(ctx, l.user, second.ID))
	l.now = l.now.AddDate(0, 0, links.TrashDays+1)
	check(l.Purge(ctx))
	l.wantUsed(0)
	for _, image := range copies {
		_, err := l.Media.Read(ctx, image.Copy)
		wantSame(t, "the bytes are gone", errors.Is(err, media.ErrNotFound), true)
	}
	must(l.Media.Read(ctx, l.state(bobs).Images[0].Copy))
}

func TestANewFetchKeepsWhatIsStillShown(t *testing.T) {
	l := newLibrary(t, 0)
	kept, dropped, added := l.image("/kept", 1), l.image("/dropped", 2), l.image("/added", 3)
	link := l.save(l.page("/tides", "", "/kept", "/dropped"))
	l.refuse("/kept", http.StatusGone)

	l.refuse("/tides", http.StatusGone)
	l.refetch(link)
	l.serve("/tides", "text/html", []byte("<title>Nothing to read</title>"))
	l.refetch(link)
	l.wantImages(link, "stored stored")
	l.wantUsed(kept + dropped)

	l.page("/tides", "", "/added", "/kept")
	l.refetch(link)
	l.wantImages(link, "stored stored")
	l.wantUsed(kept + added)

	must(l.Links.Update(t.Context(), l.user, link.ID, links.Patch{URL: new(l.site + "/elsewhere")}))
	l.wantUsed(0)
}

func TestWhatDoesNotFitWaitsForRoom(t *testing.T) {
	l := newLibrary(t, 1000)
	size := l.image("/a", 1)
	l.image("/b", 2)
	first, second := l.save(l.page("/first", "", "/a")), l.save(l.page("/second", "", "/b"))
	l.wantImages(second, "MEDIA_QUOTA_EXCEEDED")
	l.wantImages(l.save(l.page("/third", "", "/a", "/b")), "stored MEDIA_QUOTA_EXCEEDED")
	l.wantUsed(size)
	for _, id := range []int64{first.ID, second.ID + 1} {
		must(l.Links.Trash(t.Context(), l.user, id))
	}
	must(l.Links.EmptyTrash(t.Context(), l.user, 2))
	check(l.Media.RequestAll(t.Context(), l.user))
	l.work()
	l.wantImages(second, "stored")

	none := newLibrary(t, -1)
	none.wantImages(none.save(none.page("/tides", "", "/a")), "MEDIA_QUOTA_EXCEEDED")
	wantSame(t, "requests without room", none.requests("/a"), 0)
}

func TestTheLeadImageAndTheIconStandForALink(t *testing.T) {
	l := newLibrary(t, 0)
	for seed, path := range []string{"/lead", "/icon-64", "/favicon.ico"} {
		l.image(path, int64(seed))
	}
	named := l.save(l.page("/named", `<meta property="og:image" content="/lead"><link rel="apple-touch-icon" href="/touch">
		<link rel="shortcut icon" href="/icon-16" sizes="16x16"><link rel="icon" href="/icon-64" sizes="64x64">`))
	plain, another := l.save(l.page("/plain", "")), l.save(l.page("/another", ""))
	token := func(link links.Link, path string) string {
		return must(l.Media.Copies(t.Context(), l.user, link.ID))[l.site+path].Token
	}
	emblems := must(l.Media.Emblems(t.Context(), l.user, named.ID, plain.ID, another.ID))
	wantSame(t, "links with emblems", len(emblems), 3)
	wantSame(t, "named", emblems[named.ID], media.Emblems{LinkID: named.ID, Icon: token(named, "/icon-64"), Picture: token(named, "/lead")})
	wantSame(t, "another", emblems[another.ID], media.Emblems{LinkID: another.ID, Icon: token(plain, "/favicon.ico")})
	wantSame(t, "requests", fmt.Sprint(l.requests("/lead"), l.requests("/icon-64"), l.requests("/favicon.ico")), "1 1 1")
	wantSame(t, "another account's", len(must(l.Media.Emblems(t.Context(), l.user+1, named.ID))), 0)
}

func TestASavedFileOutlastsThePageThatTakesItsPlace(t *testing.T) {
	l := newLibrary(t, 0)
	paper := append([]byte("%PDF-1.4\n"), picturetest.PNG(400, 400, 1)...)
	l.serve("/paper", "application/octet-stream", paper)
	link := l.save(l.site + "/paper")
	l.page("/paper", "")
	l.refetch(link)
	wantSame(t, "the copy is whole", bytes.Equal(must(l.Media.Read(t.Context(), l.state(link).File.Copy)), paper), true)
}

func TestALinkInTheTrashWaits(t *testing.T) {
	l := newLibrary(t, 0)
	l.image("/a", 1)
	link := l.saveText(l.user, l.page("/tides", "", "/a"))
	must(l.Links.Trash(t.Context(), l.user, link.ID))
	l.work()
	wantSame(t, "requests", l.requests("/a"), 0)
	must(l.Links.Restore(t.Context(), l.user, link.ID))
	l.work()
	l.wantImages(link, "stored")
}

func TestASuppliedTextGetsItsImagesAndKeepsThemAtANewAddress(t *testing.T) {
	l := newLibrary(t, 0)
	l.image("/a", 1)
	link := l.save(l.site + "/walled")
	must(l.Links.Supply(t.Context(), l.user, link.ID, links.Supplied{Text: `<!doctype html><title>Tides</title><p>The harbour empties. <img src="/a">`}))
	l.work()
	must(l.Links.Update(t.Context(), l.user, link.ID, links.Patch{URL: new(l.site + "/elsewhere")}))
	l.wantImages(link, "stored")
}

func TestASiteThatHangsHoldsUpNeitherTextsNorOtherAccounts(t *testing.T) {
	l := newLibrary(t, 0)
	hanging, served := make(chan struct{}, 5), make(chan struct{})
	l.handle("/slow", func(_ http.ResponseWriter, r *http.Request) {
		hanging <- struct{}{}
		<-r.Context().Done()
	})
	l.handle("/quick", func(http.ResponseWriter, *http.Request) { close(served) })
	for n := range cap(hanging) {
		l.saveText(l.user, l.page(fmt.Sprint("/", n), "", "/slow"))
	}
	ctx, stop := context.WithCancel(t.Context())
	var working sync.WaitGroup
	working.Go(func() { l.Media.Work(ctx) })
	<-hanging
	<-hanging
	l.saveText(l.account("bob@example.com"), l.page("/bobs", "", strings.Replace(l.site, "127.0.0.1", "localhost", 1)+"/quick"))
	l.Media.Wake()
	<-served
	stop()
	working.Wait()
	wantSame(t, "requests to the slow site", l.requests("/slow"), 2)
	l.wantImages(links.Link{UserID: l.user, ID: 1}, "waiting") // being stopped is no failure
}

func TestACopyStaysUntilItsSuccessorIsStored(t *testing.T) {
	l := newLibrary(t, 0)
	l.image("/signed", 1)
	link := l.save(l.page("/tides", "", "/signed?key=1"))
	first := l.state(link).Images[0].Copy

	l.refuse("/signed", http.StatusForbidden)
	l.page("/tides", "", "/signed?key=2")
	l.refetch(link)
	wantSame(t, "after a refusal", l.state(link).Images[0].Copy, first)

	size := l.image("/signed", 2)
	l.page("/tides", "", "/signed?key=3")
	l.refetch(link)
	wantSame(t, "it is the first copy still", l.state(link).Images[0].Copy == first, false)
	l.wantUsed(size)

	l.refuse("/signed", http.StatusForbidden)
	l.page("/tides", "", "/signed?id=4", "/signed?id=5")
	l.refetch(link)
	wantSame(t, "images with no certain forerunner", len(l.state(link).With(media.Failed)), 2)
}

func TestAFileIsRenewedOnlyByAFetchThatGivesAnother(t *testing.T) {
	l, ctx := newLibrary(t, 0), t.Context()
	publish := func(path, edition string) { l.serve(path, media.PDFType, []byte("%PDF-1.4 "+edition)) }
	publish("/tables", "March")
	link := l.save(l.site + "/tables")
	wantEdition := func(after, edition string) {
		t.Helper()
		l.work()
		wantSame(t, after, string(must(l.Media.Read(ctx, l.state(link).File.Copy))), "%PDF-1.4 "+edition)
	}
	publish("/tables", "April")
	check(l.Media.RequestAll(ctx, l.user))
	wantEdition("asking for all images", "March")
	l.refetch(link)
	wantEdition("a new fetch", "April")

	l.refuse("/tables", http.StatusGone)
	l.refetch(link)
	must(l.Links.Update(ctx, l.user, link.ID, links.Patch{URL: new(l.site + "/mistyped")}))
	wantEdition("a wrong address for a file that is gone", "April")
	publish("/moved", "May")
	must(l.Links.Update(ctx, l.user, link.ID, links.Patch{URL: new(l.site + "/moved")}))
	wantEdition("its new address", "May")
	l.wantUsed(int64(len("%PDF-1.4 May")))
}

func TestAnImageIsAskedForInItsSitesName(t *testing.T) {
	l := newLibrary(t, 0)
	l.handle("/guarded", func(w http.ResponseWriter, r *http.Request) {
		if r.Referer() == l.site+"/" {
			_, _ = w.Write(picturetest.PNG(20, 10, 1))
		}
	})
	l.wantImages(l.save(l.page("/tides", "", "/guarded")+"?key=secret"), "stored")
}
