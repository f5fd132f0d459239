package greader_test

import (
	"fmt"
	"net/url"
	"testing"
	"time"

	"dogear/app/accounts"
	"dogear/app/news"
	"dogear/handlers/internal/webtest"
)

const unreadTitles = `SELECT title FROM entries WHERE NOT read ORDER BY 1`

func TestUnknownStatesAndIDsHoldNoMarkUp(t *testing.T) {
	s := newScene(t)
	app := s.app()
	app.change("edit-tag", "i=987&i="+s.id("Kittiwake")+"&a=user/1/state/com.google/read&r=user/-/state/com.google/kept-unread&a=user/-/label/Birds&a=like")
	app.change("edit-tag?a=user/-/state/com.google/broadcast", "i="+s.id("Kittiwake"))
	s.ExpectRows(`SELECT title, read, starred FROM entries WHERE read OR starred`, "Kittiwake|1|0")
	app.change("edit-tag?i="+s.id("Kittiwake")+"&r="+read+"&a=user/-/state/com.google/tracking-kept-unread", "")
	s.ExpectRows(`SELECT title FROM entries WHERE read OR starred`)
}

func TestMarkingAllSparesWhatArrivedLater(t *testing.T) {
	s := newScene(t)
	app, looked := s.app(), s.Now()
	s.Advance(time.Minute)
	s.PlantEntry(s.tides.ID, news.Entry{Title: "Backdated", PublishedAt: s.Now().AddDate(-3, 0, 0)}, "Late.")
	s.mark("Kittiwake", news.Marks{Starred: new(true)})

	for _, nothing := range []string{"s=user/-/label/Gone", "s=feed/0", "s=" + read, "s=user/-/state/com.google/like", fmt.Sprint("s=", readingList, "&ts=", looked.Unix()-1)} {
		app.change("mark-all-as-read", nothing)
	}
	app.post("mark-all-as-read", "s=user/-/label/").Expect(400, "VALIDATION_FAILED")
	s.ExpectRows(`SELECT title FROM entries WHERE read`)

	app.change("mark-all-as-read", fmt.Sprint("s=", url.QueryEscape("user/-/label/"+folder), "&ts=", looked.UnixMicro()))
	s.ExpectRows(unreadTitles, "Backdated", "Herring gull", "Kittiwake")
	app.change("mark-all-as-read", "s="+starred)
	s.ExpectRows(unreadTitles, "Backdated", "Herring gull")
	app.change("mark-all-as-read", fmt.Sprint("s=", readingList, "&ts=", looked.Unix()))
	s.ExpectRows(unreadTitles, "Backdated")
	app.change("mark-all-as-read", "s="+stream(s.tides))
	s.ExpectRows(unreadTitles)

	s.SignedIn(webtest.Ada).PressAt("/changes/undo", "/news").ExpectRedirect("/news", "")
	s.ExpectRows(unreadTitles, "Backdated")
}

func TestAStarIsAlsoALinkOnlyByPreference(t *testing.T) {
	s := newScene(t)
	app := s.app()
	app.change("edit-tag", "a="+starred+"&i="+s.id("Spring tide"))
	s.ExpectRows(`SELECT title FROM links`)

	browser := s.SignedIn(webtest.Ada)
	browser.Submit(browser.Get("/settings/preferences").Form("/settings/preferences").Set("save_app_stars", "on")).ExpectRedirect("/settings/preferences", "")
	if got := s.User(webtest.Ada).Preferences; got != (accounts.Preferences{SaveAppStars: true}) {
		t.Fatalf("the preferences are %+v", got)
	}
	addressless := s.PlantEntry(s.gulls.ID, news.Entry{Title: "No address"}, "")
	star := fmt.Sprint("a=", starred, "&i=", addressless, "&i=", s.id("Kittiwake"), "&i=", s.id("Spring tide"))
	app.change("edit-tag", star)
	s.ExpectRows(`SELECT title FROM links`, "Kittiwake")
	s.ExpectRows(`SELECT title, read FROM entries WHERE starred ORDER BY 1`, "Kittiwake|0", "No address|0", "Spring tide|0")

	app.change("edit-tag", "r="+starred+"&i="+s.id("Kittiwake"))
	s.ExpectRows(`SELECT title FROM links WHERE trashed_at IS NULL`, "Kittiwake")
	app.change("edit-tag", star)
	_, err := s.Links.Trash(t.Context(), s.ada, s.entry("Kittiwake").LinkID)
	webtest.Check(t, err)
	app.change("edit-tag", star)
	s.ExpectRows(`SELECT title, trashed_at IS NOT NULL FROM links`, "Kittiwake|1")
}
