package handlers

import (
	"strings"
	"sync"
	"testing"
	"time"

	"dogear/app/links"
)

const adasAdminPath, bobsAdminPath = adminPage + "/1", adminPage + "/2"

// confirm sends the form of a page that asks first.
func (c *testClient) confirm(path string) *answer {
	c.t.Helper()
	return c.submit(c.get(path).form(path))
}

// shownLink is the path of the link on a page that must show it only once.
func (c *testClient) shownLink(a *answer) string {
	c.t.Helper()
	link := a.expect(200, "").expectHeader("Cache-Control", "no-store").find("#secret-link").AttrOr("value", "")
	path, ours := strings.CutPrefix(link, c.server.url)
	if !ours {
		c.t.Fatalf("the link is %q", link)
	}
	return path
}

func (s *testServer) bobAsAdmin() *testClient {
	s.t.Helper()
	check(s.t, s.Accounts.SetAdmin(s.t.Context(), s.user(bob).ID, true))
	return s.signedIn(bob)
}

func TestADisabledAccountCannotBeUsedUntilItIsEnabled(t *testing.T) {
	t.Parallel()
	s, hers := adaAtWork(t)
	admin := s.bobAsAdmin()
	s.adasCollection("Trips", links.Input{URL: "https://site.test/trip"})
	shared := hers.shareFirstCollection()
	_, secret, err := s.Tokens.Create(t.Context(), s.user(ada).ID, "", false)
	check(t, err)
	reset := admin.shownLink(admin.confirm(adasAdminPath + "/reset"))

	admin.arrive(admin.pressAt(adasAdminPath+"/disable", adminPage)).expectText(".row", "Disabled")
	hers.get("/links").expect(303, "UNAUTHORIZED")
	s.visitor().signIn(ada, testPassword).expect(409, "ACCOUNT_DISABLED").expectField("/login", "email", ada)
	s.visitor().signIn(ada, "a wrong guess").expect(400, "INVALID_CREDENTIALS")
	s.bearing(secret).get(whoAmI).expect(401, "UNAUTHORIZED")
	for _, path := range []string{shared, shared + "/feed", reset} {
		if got := s.visitor().get(path); got.status < 400 {
			t.Errorf("%s still answers %d", path, got.status)
		}
	}

	admin.pressAt(adasAdminPath+"/enable", adminPage).expectRedirect(adminPage, "")
	hers.get("/links").expect(303, "UNAUTHORIZED")
	s.visitor().signIn(ada, testPassword).expectRedirect("/links", "")
	s.bearing(secret).get(whoAmI).expect(200, "")
	s.visitor().get(shared).expect(200, "")
}

func TestADisabledAccountsFeedsAreNotPolled(t *testing.T) {
	t.Parallel()
	s, site := newServer(t, serverOptions{}), newFeedSite(t)
	address := site.publish("/feed", "Notes", "First")
	for _, c := range []*testClient{s.signedIn(ada), s.signedIn(bob)} {
		c.submit(c.get("/feeds/new").form("/feeds/new").set("url", address)).expect(303, "")
	}
	site.publish("/feed", "Notes", "Second", "First")
	const entries = "SELECT count(*) FROM entries JOIN feeds ON feeds.id = feed_id GROUP BY feeds.user_id ORDER BY feeds.user_id"

	check(t, s.Accounts.SetDisabled(t.Context(), s.user(bob).ID, true))
	s.advance(48 * time.Hour)
	check(t, s.Feeds.PollDue(t.Context()))
	s.expectRows(entries, "2", "1")

	check(t, s.Accounts.SetDisabled(t.Context(), s.user(bob).ID, false))
	check(t, s.Feeds.PollDue(t.Context()))
	s.expectRows(entries, "2", "2")
}

func TestAnAdminsResetLinkSetsAPassword(t *testing.T) {
	t.Parallel()
	s, admin := adaAtWork(t)
	link, his := admin.shownLink(admin.confirm(bobsAdminPath+"/reset")), s.visitor()
	his.submit(his.get(link).form(link).set("password", "a brand new password")).expect(303, "")
	s.visitor().signIn(bob, "a brand new password").expectRedirect("/links", "")
}

func TestTheLastEnabledAdminStays(t *testing.T) {
	t.Parallel()
	s, admin := adaAtWork(t)
	expectRefusals := func() {
		t.Helper()
		for _, refused := range []*answer{
			admin.as(asHtmx).pressAt(adasAdminPath+"/disable", adminPage),
			admin.confirm(adasAdminPath + "/demote"),
			admin.confirm(adasAdminPath + "/delete"),
		} {
			refused.expect(409, "CONFLICT").expectText("[data-code=CONFLICT]", "Make another account an admin")
		}
		s.expectRows("SELECT admin, disabled FROM users WHERE id = 1", "1|0")
	}
	admin.pressAt(bobsAdminPath+"/promote", adminPage).expectRedirect(adminPage, "")
	admin.pressAt(bobsAdminPath+"/disable", adminPage).expectRedirect(adminPage, "")
	expectRefusals()

	admin.arrive(admin.confirm(bobsAdminPath+"/delete")).expectText("#notices", bob+" is deleted")
	s.expectRows("SELECT email FROM users", ada)
	expectRefusals()
}

func TestTheFirstAdminCanLeave(t *testing.T) {
	for route, next := range map[string]string{"/demote": "/settings", "/delete": "/login"} {
		t.Run(route, func(t *testing.T) {
			t.Parallel()
			s, first := adaAtWork(t)
			first.pressAt(bobsAdminPath+"/promote", adminPage).expectRedirect(adminPage, "")
			first.arrive(first.confirm(adasAdminPath+route).expectRedirect(next, "")).expectText("#notices", ada)
			s.expectRows("SELECT email FROM users WHERE admin", bob)
			s.signedIn(bob).get(adminPage).expect(200, "")
		})
	}
}

func TestTwoAdminsCannotRemoveEachOther(t *testing.T) {
	for _, route := range []string{"/disable", "/demote", "/delete"} {
		t.Run(route, func(t *testing.T) {
			t.Parallel()
			s, hers := adaAtWork(t)
			var racers sync.WaitGroup
			start := make(chan struct{})
			for path, c := range map[string]*testClient{bobsAdminPath: hers, adasAdminPath: s.bobAsAdmin()} {
				values := fields{"csrf": c.token()}.values()
				racers.Go(func() {
					<-start
					c.post(path+route, values)
				})
			}
			close(start)
			racers.Wait()
			s.expectRows("SELECT count(*) FROM users WHERE admin AND NOT disabled", "1")
		})
	}
}
