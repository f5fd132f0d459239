package contract

import (
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"dogear/app"
	"dogear/components"
	"dogear/components/i18n"
	"dogear/components/ui"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// These tests weigh the whole process, so none of them is parallel.

// nearlyABody leaves room in a form for its other fields.
const nearlyABody = 2<<20 - 1000

func liveHeap() int {
	runtime.GC()
	runtime.GC() // a pool lets go at the second
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func expectToKeepUnder(t *testing.T, megabytes int, flood func()) {
	t.Helper()
	before := liveHeap()
	flood()
	kept := float64(liveHeap()-before) / (1 << 20)
	if t.Logf("%.1f MB stay in memory", kept); kept >= float64(megabytes) {
		t.Errorf("want under %d MB", megabytes)
	}
}

func TestRefusedFormsStayWithinTheBudget(t *testing.T) {
	const quickAdd = "/links/quick-add"
	page := func(i int) string { return "/links?q=" + strconv.Itoa(i) }
	long := strings.Repeat("x", nearlyABody)
	for name, c := range map[string]struct {
		typed, padding   string
		megabytes, first int
	}{
		// A value with nothing to unescape is a piece of the body.
		"with little typed": {typed: "nonsense", padding: long, megabytes: 2, first: 0},
		"with 2 MB typed":   {typed: long, megabytes: 17, first: 95},
	} {
		t.Run(name, func(t *testing.T) {
			s, ada := webtest.AdaAtWork(t)
			bob, token := s.SignedIn(webtest.Bob), ada.Token()
			bobs := bob.Submit(bob.Get("/links").Form(quickAdd).Set("url", "what Bob typed"))
			expectToKeepUnder(t, c.megabytes, func() {
				for i := range 100 {
					ada.Post(quickAdd, url.Values{"csrf": {token}, "from": {page(i)}, "url": {c.typed}, "padding": {c.padding}}).
						ExpectRedirect(page(i), "VALIDATION_FAILED")
				}
			})
			bob.Follow(bobs).ExpectField(quickAdd, "url", "what Bob typed")
			for _, i := range []int{c.first, 99} {
				if ada.Get(page(i)).Form(quickAdd).Values.Get("url") != c.typed {
					t.Errorf("the text of form %d did not come back", i)
				}
			}
		})
	}
}

func TestVisitorsPushOutNoFlashOfAnAccount(t *testing.T) {
	s := webtest.NewServer(t, webtest.Options{Site: p.Site{TrustedProxies: []netip.Prefix{netip.MustParsePrefix("127.0.0.0/8")}}, Routes: withOpenAction})
	bob, typed := s.SignedIn(webtest.Bob), strings.Repeat("b", 1<<20)
	bobs := bob.Submit(bob.Get("/links").Form("/links/quick-add").Set("url", typed))
	expectToKeepUnder(t, 17, func() {
		for i := range 100 {
			s.Visitor().With("X-Forwarded-For", fmt.Sprint("192.0.2.", i)).
				Post("/open", url.Values{"from": {"/help"}, "text": {typed[:len(typed)/3]}}).ExpectRedirect("/help", "INVALID_CSRF_TOKEN")
		}
	})
	if bob.Follow(bobs).Form("/links/quick-add").Values.Get("url") != typed {
		t.Error("Bob's text is gone")
	}
}

func withOpenAction(_ *app.App, table []p.Endpoint) []p.Endpoint {
	type input struct {
		Text string `body:"text"`
	}
	return append(table, p.Action("/open", p.Route[input, p.None]{
		Access: p.Anyone, Do: func(*p.Call, input, p.None) (p.Reply, error) { return p.Redirect("/help"), nil },
	}))
}

func TestRepliesThatAreKeptForRepeatsStayWithinTheBudget(t *testing.T) {
	type input struct {
		Name string `body:"name" rule:"title"`
	}
	answering := func(path string, answer func(name string) p.Reply) p.Endpoint {
		return p.Action(path, p.Route[input, p.None]{Do: func(_ *p.Call, in input, _ p.None) (p.Reply, error) { return answer(in.Name), nil }})
	}
	s, _ := webtest.AdaAtWork(t,
		answering("/notice", func(name string) p.Reply {
			return p.Redirect("/links").Saying(ui.Notice{Key: "tags.renaming.done", About: name, Args: i18n.Args{"name": name}})
		}),
		answering("/page", func(name string) p.Reply { return p.Show(components.NewInvitation(name)) }),
	)
	padded := "name" + strings.Repeat(" ", nearlyABody/2)
	for _, c := range []struct {
		path, press string
		megabytes   int
	}{{"/notice", "a press", 2}, {"/page", "", 9}} {
		expectToKeepUnder(t, c.megabytes, func() {
			for i := range 30 {
				ada := s.SignedIn(webtest.Ada).With("X-Press", strings.Repeat(c.press, i+1))
				if a := ada.Post(c.path, url.Values{"csrf": {ada.Token()}, "name": {padded}}); a.Code() != "" {
					t.Fatal(a.Code())
				}
			}
		})
	}
}

func TestManySmallValuesAreCountedInFull(t *testing.T) {
	var acted atomic.Int64
	s, ada := webtest.AdaAtWork(t, p.Action("/press", p.Route[p.None, p.None]{Do: func(*p.Call, p.None, p.None) (p.Reply, error) {
		acted.Add(1)
		fields := url.Values{"id": strings.Split(strings.Repeat("1", 5000), "")}
		return p.Redirect("/links").Saying(ui.Say("link.done.saved").WithUndo("/press", fields)), nil
	}}))
	bob, token := s.SignedIn(webtest.Bob).With("X-Press", "Bob's"), ada.Token()
	bob.PressAt("/press", "/links")
	expectToKeepUnder(t, 16+8+1, func() {
		for i := range 500 {
			ada.With("X-Press", strconv.Itoa(i)).Post("/press", url.Values{"csrf": {token}, "from": {"/links?q=" + strconv.Itoa(i)}})
		}
	})
	bob.PressAt("/press", "/links").Expect(http.StatusSeeOther, "")
	if acted.Load() != 501 {
		t.Errorf("501 presses acted %d times", acted.Load())
	}
}

func TestIdleConnectionsKeepNoLargeAnswer(t *testing.T) {
	s, ada := webtest.AdaAtWork(t)
	form := ada.Get("/links/new").Form("/links/new").Set("notes", strings.Repeat("x", nearlyABody))
	expectToKeepUnder(t, 5, func() {
		for range 10 {
			apart := *ada
			apart.Server = &webtest.Server{URL: s.URL, Transport: s.Transport.Clone()}
			t.Cleanup(apart.Server.Transport.CloseIdleConnections)
			apart.Submit(form).Expect(http.StatusBadRequest, "VALIDATION_FAILED")
		}
	})
}
