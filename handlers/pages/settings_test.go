package pages_test

import (
	"testing"
	"time"

	"dogear/app/accounts"
	"dogear/app/links"
	"dogear/app/news"
	"dogear/handlers/internal/webtest"
)

const (
	preferencesForm, emailForm, passwordForm = "/settings/preferences", "/settings/email", "/settings/password"
	loginsPage, deletionForm                 = "/settings/logins", "/settings/delete"
)

func TestPreferencesApplyToEveryPageOfTheAccount(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Bob)
	const applied = `html[lang=fr][data-theme=dark][data-reader-font=sans][data-reader-size=large] body[data-shortcuts=off]`
	saved := c.As(webtest.AsHtmx).FillIn(preferencesForm, "language", "fr", "theme", "dark", "reader_font", "sans", "reader_size", "large", "shortcuts", "off")
	c.Follow(saved).ExpectCount(applied, 1).ExpectText("#notices", "Préférences enregistrées.")
	for _, page := range []string{"/links", "/help", "/no-such-page"} {
		s.SignedIn(webtest.Bob).Get(page).ExpectCount(applied, 1)
	}
	const touched = `[data-theme], [data-reader-font], [data-reader-size], [data-shortcuts], html[lang=fr]`
	s.SignedIn(webtest.Ada).Get("/links").ExpectCount(touched, 0)

	before := s.User(webtest.Bob).Preferences
	c.FillIn(preferencesForm).Expect(303, "")
	c.FillIn(preferencesForm, "language", "tlh", "time_zone", "Mars/Olympus", "theme", "pink").Expect(400, "VALIDATION_FAILED").
		ExpectCount(".field-error[data-code=INVALID_CHOICE]", 2).ExpectCount(".field-error[data-code=UNKNOWN_TIME_ZONE]", 1)
	if after := s.User(webtest.Bob).Preferences; after != before {
		t.Errorf("the preferences went from %v to %v", before, after)
	}
	c.FillIn(preferencesForm, "language", "", "theme", "", "reader_font", "", "reader_size", "", "shortcuts", "").Expect(303, "")
	c.Get("/links").ExpectCount(touched, 0)
}

func TestTheTimeZoneDecidesWhichDayItIs(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c, evening := s.SignedIn(webtest.Bob), time.Date(2024, 3, 9, 20, 0, 0, 0, time.UTC)
	_, err := s.Database().Exec(`INSERT INTO links (user_id, url, url_key, saved_at, modified_at) VALUES (?, 'https://site.test/', 'k', ?2, ?2)`,
		s.User(webtest.Bob).ID, evening.UnixMilli())
	webtest.Check(t, err)
	s.PlantEntry(s.PlantFeed(webtest.Bob, "Feed", ""), news.Entry{Title: "Entry", PublishedAt: evening}, "Text")

	for _, want := range []struct {
		zone, day string
		found     int
	}{{"", "9 Mar 2024", 0}, {"Asia/Tokyo", "10 Mar 2024", 1}} {
		c.FillIn(preferencesForm, "time_zone", want.zone).Expect(303, "")
		for _, list := range []string{"/links", "/news"} {
			c.Get(list).ExpectText(".row", want.day)
			c.Get(list+"?q=after:2024-03-10").ExpectCount(".row", want.found)
			c.Get(list+"?q=before:2024-03-10").ExpectCount(".row", 1-want.found)
		}
		bulk := webtest.Fields{"csrf": c.Token(), "scope": "all", "change": "star", "view": links.All, "q": "after:2024-03-10", "drawn": s.Now().UnixMilli()}
		s.Advance(time.Second)
		c.Post("/links/bulk", bulk.Values()).Expect(303, "")
		c.Get("/links?view=starred").ExpectCount(".row", want.found)
	}
}

func TestEveryZoneOnOfferIsReal(t *testing.T) {
	t.Parallel()
	page := webtest.NewServer(t, webtest.Options{}).SignedIn(webtest.Bob).Get(preferencesForm)
	webtest.ExpectAbsent(t, page.Body, "⟦")
	page.ExpectText(`option[value="America/Argentina/Buenos_Aires"]`, "Buenos Aires, Argentina")
	for _, option := range page.Find("optgroup option").EachIter() {
		name := option.AttrOr("value", "")
		if zone := (accounts.Preferences{TimeZone: name}).Zone(); zone.String() != name {
			t.Errorf("%s loads as %s", name, zone)
		}
	}
}

func TestChangingTheAddress(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Bob)
	c.FillIn(emailForm, "email", webtest.Ada, "current_password", "a guess").Expect(400, "VALIDATION_FAILED").
		ExpectCount("#settings-email-current_password-error [data-code=WRONG_PASSWORD]", 1).ExpectCount("[data-code=EMAIL_TAKEN]", 0)
	c.FillIn(emailForm, "email", webtest.Ada, "current_password", webtest.Password).Expect(400, "VALIDATION_FAILED").
		ExpectCount("#settings-email-email-error [data-code=EMAIL_TAKEN]", 1).ExpectCount(`a[href="/login"]`, 0)

	reset, err := s.Recovery.NewToken(t.Context(), s.User(webtest.Bob).ID)
	webtest.Check(t, err)
	c.Follow(c.FillIn(emailForm, "email", " Robert@Example.com", "current_password", webtest.Password)).ExpectText(".lead", "robert@example.com")
	s.Visitor().SignIn(webtest.Bob, webtest.Password).Expect(400, "INVALID_CREDENTIALS")
	s.Visitor().SignIn("robert@example.com", webtest.Password).Expect(303, "")
	if s.Visitor().Get(resetPath(reset)).Code() == "" {
		t.Error("a reset link outlived the address")
	}
}

func TestANewPasswordEndsTheOtherLogins(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c, other, stranger := s.SignedIn(webtest.Bob), s.SignedIn(webtest.Bob), s.SignedIn(webtest.Ada)
	form := c.Get(passwordForm).Form(passwordForm).Set("current_password", webtest.Password).Set("password", "another long password")
	for range 2 {
		c.Submit(form).ExpectRedirect("/settings", "")
	}
	c.Get("/links").Expect(200, "")
	stranger.Get("/links").Expect(200, "")
	other.Get("/links").Expect(303, "UNAUTHORIZED")
	other.SignIn(webtest.Bob, webtest.Password).Expect(400, "INVALID_CREDENTIALS")
	other.SignIn(webtest.Bob, "another long password").Expect(303, "")
}

func TestGuessesAreLimitedAcrossTheForms(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c := s.SignedIn(webtest.Bob)
	for range 10 {
		c.FillIn(emailForm, "email", webtest.Bob, "current_password", "a guess").Expect(400, "VALIDATION_FAILED")
	}
	c.FillIn(deletionForm, "current_password", webtest.Password).Expect(429, "RATE_LIMITED")
	s.Visitor().SignIn(webtest.Bob, webtest.Password).Expect(303, "")
	s.Advance(15 * time.Minute)
	c.FillIn(deletionForm, "current_password", webtest.Password).ExpectRedirect("/login", "")
}

func TestLoginsAreListedAndEnded(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	c, tablet, stranger := s.SignedIn(webtest.Bob), s.SignedIn(webtest.Bob), s.SignedIn(webtest.Ada)
	phone := s.Visitor().With("User-Agent", "Mozilla/5.0 (Linux; Android 15) AppleWebKit/537.36 Chrome/140.0 Mobile Safari/537.36")
	phone.SignIn(webtest.Bob, webtest.Password).Expect(303, "")

	list := c.Get(loginsPage).ExpectCount(".row", 3).ExpectText(".row:first-child", "This one").ExpectCount(".row:first-child form", 0)
	list.ExpectText(".row:nth-child(2)", "Chrome on Android")
	c.Submit(list.Form(list.Find(".row form").AttrOr("action", ""))).ExpectRedirect(loginsPage, "")
	phone.Get("/links").Expect(303, "UNAUTHORIZED")
	tablet.Get("/links").Expect(200, "")

	c.Follow(c.Submit(list.Form(loginsPage+"/end-others"))).ExpectCount(".row", 1)
	tablet.Get("/links").Expect(303, "UNAUTHORIZED")
	stranger.Get("/links").Expect(200, "")
}

func TestOnlyAdminsAreShownTheAdministration(t *testing.T) {
	t.Parallel()
	s := webtest.NewServer(t, webtest.Options{})
	s.SignedIn(webtest.Ada).Get("/settings").ExpectCount(`a[href="/admin/users"]`, 1)
	s.SignedIn(webtest.Bob).Get("/settings").ExpectCount(`a[href="/admin/users"]`, 0)
}
