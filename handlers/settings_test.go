package handlers

import (
	"testing"
	"time"

	"dogear/app/accounts"
	"dogear/app/links"
	"dogear/app/news"
)

const (
	preferencesForm, emailForm, passwordForm = "/settings/preferences", "/settings/email", "/settings/password"
	loginsPage, deletionForm                 = "/settings/logins", "/settings/delete"
)

// fillIn sends the form of a page, given its fields as name and value in turn.
func (c *testClient) fillIn(page string, pairs ...string) *answer {
	c.t.Helper()
	form := c.as(asBrowser).get(page).form(page)
	for i := 0; i < len(pairs); i += 2 {
		form.set(pairs[i], pairs[i+1])
	}
	return c.submit(form)
}

func TestPreferencesApplyToEveryPageOfTheAccount(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	c := s.signedIn(bob)
	const applied = `html[lang=fr][data-theme=dark][data-reader-font=sans][data-reader-size=large] body[data-shortcuts=off]`
	saved := c.as(asHtmx).fillIn(preferencesForm, "language", "fr", "theme", "dark", "reader_font", "sans", "reader_size", "large", "shortcuts", "off")
	c.follow(saved).expectCount(applied, 1).expectText("#notices", "Préférences enregistrées.")
	for _, page := range []string{"/links", "/help", "/no-such-page"} {
		s.signedIn(bob).get(page).expectCount(applied, 1)
	}
	const touched = `[data-theme], [data-reader-font], [data-reader-size], [data-shortcuts], html[lang=fr]`
	s.signedIn(ada).get("/links").expectCount(touched, 0)

	before := s.user(bob).Preferences
	c.fillIn(preferencesForm).expect(303, "")
	c.fillIn(preferencesForm, "language", "tlh", "time_zone", "Mars/Olympus", "theme", "pink").expect(400, "VALIDATION_FAILED").
		expectCount(".field-error[data-code=INVALID_CHOICE]", 2).expectCount(".field-error[data-code=UNKNOWN_TIME_ZONE]", 1)
	if after := s.user(bob).Preferences; after != before {
		t.Errorf("the preferences went from %v to %v", before, after)
	}
	c.fillIn(preferencesForm, "language", "", "theme", "", "reader_font", "", "reader_size", "", "shortcuts", "").expect(303, "")
	c.get("/links").expectCount(touched, 0)
}

func TestTheTimeZoneDecidesWhichDayItIs(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	c, evening := s.signedIn(bob), time.Date(2024, 3, 9, 20, 0, 0, 0, time.UTC)
	_, err := s.database().Exec(`INSERT INTO links (user_id, url, url_key, saved_at, modified_at) VALUES (?, 'https://site.test/', 'k', ?2, ?2)`,
		s.user(bob).ID, evening.UnixMilli())
	check(t, err)
	s.plantEntry(s.plantFeed(bob, "Feed", ""), news.Entry{Title: "Entry", PublishedAt: evening}, "Text")

	for _, want := range []struct {
		zone, day string
		found     int
	}{{"", "9 Mar 2024", 0}, {"Asia/Tokyo", "10 Mar 2024", 1}} {
		c.fillIn(preferencesForm, "time_zone", want.zone).expect(303, "")
		for _, list := range []string{"/links", "/news"} {
			c.get(list).expectText(".row", want.day)
			c.get(list+"?q=after:2024-03-10").expectCount(".row", want.found)
			c.get(list+"?q=before:2024-03-10").expectCount(".row", 1-want.found)
		}
		bulk := fields{"csrf": c.token(), "scope": "all", "change": "star", "view": links.All, "q": "after:2024-03-10", "drawn": s.now().UnixMilli()}
		s.advance(time.Second)
		c.post("/links/bulk", bulk.values()).expect(303, "")
		c.get("/links?view=starred").expectCount(".row", want.found)
	}
}

func TestEveryZoneOnOfferIsReal(t *testing.T) {
	t.Parallel()
	page := newServer(t, serverOptions{}).signedIn(bob).get(preferencesForm)
	expectAbsent(t, page.body, "⟦")
	page.expectText(`option[value="America/Argentina/Buenos_Aires"]`, "Buenos Aires, Argentina")
	for _, option := range page.find("optgroup option").EachIter() {
		name := option.AttrOr("value", "")
		if zone := (accounts.Preferences{TimeZone: name}).Zone(); zone.String() != name {
			t.Errorf("%s loads as %s", name, zone)
		}
	}
}

func TestChangingTheAddress(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	c := s.signedIn(bob)
	c.fillIn(emailForm, "email", ada, "current_password", "a guess").expect(400, "VALIDATION_FAILED").
		expectCount("#settings-email-current_password-error [data-code=WRONG_PASSWORD]", 1).expectCount("[data-code=EMAIL_TAKEN]", 0)
	c.fillIn(emailForm, "email", ada, "current_password", testPassword).expect(400, "VALIDATION_FAILED").
		expectCount("#settings-email-email-error [data-code=EMAIL_TAKEN]", 1).expectCount(`a[href="/login"]`, 0)

	reset, err := s.Recovery.NewToken(t.Context(), s.user(bob).ID)
	check(t, err)
	c.follow(c.fillIn(emailForm, "email", " Robert@Example.com", "current_password", testPassword)).expectText(".lead", "robert@example.com")
	s.visitor().signIn(bob, testPassword).expect(400, "INVALID_CREDENTIALS")
	s.visitor().signIn("robert@example.com", testPassword).expect(303, "")
	if s.visitor().get(resetPath(reset)).code() == "" {
		t.Error("a reset link outlived the address")
	}
}

func TestANewPasswordEndsTheOtherLogins(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	c, other, stranger := s.signedIn(bob), s.signedIn(bob), s.signedIn(ada)
	form := c.get(passwordForm).form(passwordForm).set("current_password", testPassword).set("password", "another long password")
	for range 2 {
		c.submit(form).expectRedirect("/settings", "")
	}
	c.get("/links").expect(200, "")
	stranger.get("/links").expect(200, "")
	other.get("/links").expect(303, "UNAUTHORIZED")
	other.signIn(bob, testPassword).expect(400, "INVALID_CREDENTIALS")
	other.signIn(bob, "another long password").expect(303, "")
}

func TestGuessesAreLimitedAcrossTheForms(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	c := s.signedIn(bob)
	for range 10 {
		c.fillIn(emailForm, "email", bob, "current_password", "a guess").expect(400, "VALIDATION_FAILED")
	}
	c.fillIn(deletionForm, "current_password", testPassword).expect(429, "RATE_LIMITED")
	s.visitor().signIn(bob, testPassword).expect(303, "")
	s.advance(15 * time.Minute)
	c.fillIn(deletionForm, "current_password", testPassword).expectRedirect("/login", "")
}

func TestLoginsAreListedAndEnded(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	c, tablet, stranger := s.signedIn(bob), s.signedIn(bob), s.signedIn(ada)
	phone := s.visitor().with("User-Agent", "Mozilla/5.0 (Linux; Android 15) AppleWebKit/537.36 Chrome/140.0 Mobile Safari/537.36")
	phone.signIn(bob, testPassword).expect(303, "")

	list := c.get(loginsPage).expectCount(".row", 3).expectText(".row:first-child", "This one").expectCount(".row:first-child form", 0)
	list.expectText(".row:nth-child(2)", "Chrome on Android")
	c.submit(list.form(list.find(".row form").AttrOr("action", ""))).expectRedirect(loginsPage, "")
	phone.get("/links").expect(303, "UNAUTHORIZED")
	tablet.get("/links").expect(200, "")

	c.follow(c.submit(list.form(loginsPage+"/end-others"))).expectCount(".row", 1)
	tablet.get("/links").expect(303, "UNAUTHORIZED")
	stranger.get("/links").expect(200, "")
}

func TestOnlyAdminsAreShownTheAdministration(t *testing.T) {
	t.Parallel()
	s := newServer(t, serverOptions{})
	s.signedIn(ada).get("/settings").expectCount(`a[href="/admin/users"]`, 1)
	s.signedIn(bob).get("/settings").expectCount(`a[href="/admin/users"]`, 0)
}
