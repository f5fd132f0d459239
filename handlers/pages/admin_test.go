package pages_test

import (
	"strings"
	"sync"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/handlers/internal/webtest"
)

const (
	adminPage                    = "/admin/users"
	adasAdminPath, bobsAdminPath = adminPage + "/1", adminPage + "/2"
)

// confirm sends the form of a page that asks first.
func confirm(c *webtest.Client, path string) *webtest.Answer {
	c.T.Helper()
	return c.Submit(c.Get(path).Form(path))
}

// shownLink is the path of the link on a page that must show it only once.
func shownLink(c *webtest.Client, a *webtest.Answer) string {
	c.T.Helper()
	link := a.Expect(200, "").ExpectHeader("Cache-Control", "no-store").Find("#secret-link").AttrOr("value", "")
	path, ours := strings.CutPrefix(link, c.Server.URL)
	if !ours {
		c.T.Fatalf("the link is %q", link)
	}
	return path
}

func bobAsAdmin(s *webtest.Server) *webtest.Client {
	s.T.Helper()
	webtest.Check(s.T, s.Accounts.SetAdmin(s.T.Context(), s.User(webtest.Bob).ID, true))
	return s.SignedIn(webtest.Bob)
}

func TestADisabledAccountCannotBeUsedUntilItIsEnabled(t *testing.T) {
	t.Parallel()
	s, hers := webtest.AdaAtWork(t)
	admin := bobAsAdmin(s)
	adasCollection(s, "Trips", links.Input{URL: "https://site.test/trip"})
	shared := shareFirstCollection(hers)
	_, secret, err := s.Tokens.Create(t.Context(), s.User(webtest.Ada).ID, "", false)
	webtest.Check(t, err)
	reset := shownLink(admin, confirm(admin, adasAdminPath+"/reset"))

	admin.Arrive(admin.PressAt(adasAdminPath+"/disable", adminPage)).ExpectText(".row", "Disabled")
	hers.Get("/links").Expect(303, "UNAUTHORIZED")
	s.Visitor().SignIn(webtest.Ada, webtest.Password).Expect(409, "ACCOUNT_DISABLED").ExpectField("/login", "email", webtest.Ada)
	s.Visitor().SignIn(webtest.Ada, "a wrong guess").Expect(400, "INVALID_CREDENTIALS")
	s.Bearing(secret).Get(whoAmI).Expect(401, "UNAUTHORIZED")
	for _, path := range []string{shared, shared + "/feed", reset} {
		if got := s.Visitor().Get(path); got.Status < 400 {
			t.Errorf("%s still answers %d", path, got.Status)
		}
	}

	admin.PressAt(adasAdminPath+"/enable", adminPage).ExpectRedirect(adminPage, "")
	hers.Get("/links").Expect(303, "UNAUTHORIZED")
	s.Visitor().SignIn(webtest.Ada, webtest.Password).ExpectRedirect("/links", "")
	s.Bearing(secret).Get(whoAmI).Expect(200, "")
	s.Visitor().Get(shared).Expect(200, "")
}

func TestADisabledAccountsFeedsAreNotPolled(t *testing.T) {
	t.Parallel()
	s, site := webtest.NewServer(t, webtest.Options{}), webtest.NewFeedSite(t)
	address := site.Publish("/feed", "Notes", "First")
	for _, c := range []*webtest.Client{s.SignedIn(webtest.Ada), s.SignedIn(webtest.Bob)} {
		c.Submit(c.Get("/feeds/new").Form("/feeds/new").Set("url", address)).Expect(303, "")
	}
	site.Publish("/feed", "Notes", "Second", "First")
	const entries = "SELECT count(*) FROM entries JOIN feeds ON feeds.id = feed_id GROUP BY feeds.user_id ORDER BY feeds.user_id"

	webtest.Check(t, s.Accounts.SetDisabled(t.Context(), s.User(webtest.Bob).ID, true))
	s.Advance(48 * time.Hour)
	webtest.Check(t, s.Feeds.PollDue(t.Context()))
	s.ExpectRows(entries, "2", "1")

	webtest.Check(t, s.Accounts.SetDisabled(t.Context(), s.User(webtest.Bob).ID, false))
	webtest.Check(t, s.Feeds.PollDue(t.Context()))
	s.ExpectRows(entries, "2", "2")
}

func TestAnAdminsResetLinkSetsAPassword(t *testing.T) {
	t.Parallel()
	s, admin := webtest.AdaAtWork(t)
	link, his := shownLink(admin, confirm(admin, bobsAdminPath+"/reset")), s.Visitor()
	his.Submit(his.Get(link).Form(link).Set("password", "a brand new password")).Expect(303, "")
	s.Visitor().SignIn(webtest.Bob, "a brand new password").ExpectRedirect("/links", "")
}

func TestTheLastEnabledAdminStays(t *testing.T) {
	t.Parallel()
	s, admin := webtest.AdaAtWork(t)
	expectRefusals := func() {
		t.Helper()
		for _, refused := range []*webtest.Answer{
			admin.As(webtest.AsHtmx).PressAt(adasAdminPath+"/disable", adminPage),
			confirm(admin, adasAdminPath+"/demote"),
			confirm(admin, adasAdminPath+"/delete"),
		} {
			refused.Expect(409, "CONFLICT").ExpectText("[data-code=CONFLICT]", "Make another account an admin")
		}
		s.ExpectRows("SELECT admin, disabled FROM users WHERE id = 1", "1|0")
	}
	admin.PressAt(bobsAdminPath+"/promote", adminPage).ExpectRedirect(adminPage, "")
	admin.PressAt(bobsAdminPath+"/disable", adminPage).ExpectRedirect(adminPage, "")
	expectRefusals()

	admin.Arrive(confirm(admin, bobsAdminPath+"/delete")).ExpectText("#notices", webtest.Bob+" is deleted")
	s.ExpectRows("SELECT email FROM users", webtest.Ada)
	expectRefusals()
}

func TestTheFirstAdminCanLeave(t *testing.T) {
	for route, next := range map[string]string{"/demote": "/settings", "/delete": "/login"} {
		t.Run(route, func(t *testing.T) {
			t.Parallel()
			s, first := webtest.AdaAtWork(t)
			first.PressAt(bobsAdminPath+"/promote", adminPage).ExpectRedirect(adminPage, "")
			first.Arrive(confirm(first, adasAdminPath+route).ExpectRedirect(next, "")).ExpectText("#notices", webtest.Ada)
			s.ExpectRows("SELECT email FROM users WHERE admin", webtest.Bob)
			s.SignedIn(webtest.Bob).Get(adminPage).Expect(200, "")
		})
	}
}

func TestTwoAdminsCannotRemoveEachOther(t *testing.T) {
	for _, route := range []string{"/disable", "/demote", "/delete"} {
		t.Run(route, func(t *testing.T) {
			t.Parallel()
			s, hers := webtest.AdaAtWork(t)
			var racers sync.WaitGroup
			start := make(chan struct{})
			for path, c := range map[string]*webtest.Client{bobsAdminPath: hers, adasAdminPath: bobAsAdmin(s)} {
				values := webtest.Fields{"csrf": c.Token()}.Values()
				racers.Go(func() {
					<-start
					c.Post(path+route, values)
				})
			}
			close(start)
			racers.Wait()
			s.ExpectRows("SELECT count(*) FROM users WHERE admin AND NOT disabled", "1")
		})
	}
}
