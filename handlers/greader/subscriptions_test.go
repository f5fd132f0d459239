package greader_test

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
)

const followed = `SELECT own_title, title, folder FROM feeds WHERE left_at IS NULL ORDER BY id`

func TestSubscriptionsAndLabelsAreListed(t *testing.T) {
	s := newScene(t)
	s.Exec(`UPDATE feed_icons SET named = 'https://site.test/tides.png' WHERE feed_id = ?`, s.tides.ID)
	app := s.app()
	app.get("tag/list").ExpectMembers(`{"tags": [{"id": "` + starred + `"}, {"id": "user/-/label/` + folder + `", "type": "folder"}]}`)
	app.get("subscription/list").ExpectMembers(fmt.Sprintf(`{"subscriptions": [
		{"id": "feed/2", "title": "Gulls", "url": "%[1]s/gulls", "htmlUrl": "%[1]s/", "iconUrl": "", "categories": []},
		{"id": "feed/1", "title": "Tides", "url": "%[1]s/tides", "htmlUrl": "%[1]s/", "iconUrl": "https://site.test/tides.png",
			"categories": [{"id": "user/-/label/%[2]s", "label": %[2]q}]}]}`, s.site.URL, folder))
}

func TestQuickAdd(t *testing.T) {
	s := newScene(t)
	app, home := s.app(), s.site.Announce("Boats", "Comments")
	for _, typed := range []string{home, "feed/" + home, s.site.URL + "/Boats"} {
		app.post("subscription/quickadd", "quickadd="+url.QueryEscape(typed)).Expect(200, "").
			ExpectMembers(`{"numResults": 1, "streamId": "feed/3", "streamName": "Boats", "query": "` + s.site.URL + `/Boats"}`)
	}
	app.expectTitles("s=feed/3", "News of Boats")
	for typed, want := range map[string]string{"no address": "quickadd: INVALID_URL", s.site.URL + "/gone": "quickadd: FETCH_"} {
		if got := app.post("subscription/quickadd?quickadd="+url.QueryEscape(typed), "").Expect(400, "VALIDATION_FAILED"); !strings.HasPrefix(got.Body, want) {
			t.Errorf("%s gives %s", typed, got.Body)
		}
	}
	s.ExpectRows(`SELECT count(*) FROM feeds`, "3")
}

func TestEditingSubscriptions(t *testing.T) {
	s := newScene(t)
	app, boats := s.app(), "s=feed/"+url.QueryEscape(s.site.Publish("/boats", "Boats", "A ketch"))
	app.change("subscription/edit", "ac=subscribe&t=Harbour&a=user/-/label/Port&"+boats)
	app.change("subscription/edit", "ac=subscribe&"+boats)
	app.change("subscription/edit?ac=edit&s="+stream(s.gulls), "t=Gulls&a=user/-/label/PORT&r=user/-/label/Old")
	app.change("subscription/edit", "ac=edit&r=user/-/label/Other&s="+stream(s.tides))
	s.ExpectRows(followed, "Tides||"+folder, "Gulls||Port", "Boats|Harbour|Port")

	app.change("subscription/edit", "ac=edit&t=Birds&r=user/-/label/Port&s="+stream(s.gulls))
	for range 2 {
		app.change("subscription/edit", "ac=unsubscribe&s=feed/3&s="+stream(s.tides))
	}
	s.ExpectRows(followed, "Gulls|Birds|")
	app.post("subscription/edit", "ac=edit&t=Gone&s=feed/3").Expect(404, "FEED_NOT_FOUND")
	app.post("subscription/edit", "ac=unsubscribe&s="+readingList).Expect(404, "FEED_NOT_FOUND")
	app.change("subscription/edit", "ac=subscribe&"+boats)
	s.ExpectRows(followed, "Gulls|Birds|", "Boats|Harbour|Port")
}

func TestRenamingAndRemovingLabels(t *testing.T) {
	s := newScene(t)
	app := s.app()
	app.change("subscription/edit", "ac=edit&a=user/-/label/Birds&s="+stream(s.gulls))
	app.change("rename-tag", "s=user/-/label/Birds&dest=user/-/label/BIRDS")
	app.change("rename-tag", "s=user/-/label/Only+in+the+app&dest=user/-/label/Elsewhere")
	app.post("rename-tag", "s=user/-/label/BIRDS&dest=user/-/label/").Expect(400, "VALIDATION_FAILED")
	app.post("disable-tag", "s=user/-/label/").Expect(400, "VALIDATION_FAILED")
	s.ExpectRows(followed, "Tides||"+folder, "Gulls||BIRDS")

	app.change("rename-tag", "t="+url.QueryEscape(folder)+"&dest=user/-/label/birds")
	s.ExpectRows(`SELECT name, feed_count, unread_entries FROM folders`, "BIRDS|2|5")
	app.change("disable-tag", "s=user/-/label/BIRDS")
	s.ExpectRows(followed, "Tides||", "Gulls||")
}

func TestALabelThatIsSentUnescapedRemovesNoOther(t *testing.T) {
	s := newScene(t)
	app := s.app()
	for _, names := range [][2]string{{"C", "C++"}, {"R", "R&D"}} {
		for i, feed := range []string{stream(s.tides), stream(s.gulls)} {
			app.change("subscription/edit", url.Values{"ac": {"edit"}, "s": {feed}, "a": {names[i]}}.Encode())
		}
		app.change("disable-tag", "T=x&s=user/-/label/"+names[1])
		s.ExpectRows(followed, "Tides||"+names[0], "Gulls||")
	}
}

func TestImportingOPML(t *testing.T) {
	s := newScene(t)
	app := s.app()
	for i, mediaType := range []string{"text/xml", webtest.FormType, ""} {
		opml := fmt.Sprintf(`<?xml version="1.0" encoding="ISO-8859-1"?><opml version="1.0"><body><outline text="C%ste">
			<outline text="100%% & more" xmlUrl="%s/%d"/></outline><outline xmlUrl=%q/></body></opml>`, "\xf4", s.site.URL, i, s.gulls.URL)
		app.Do(http.MethodPost, app.api+"subscription/import", mediaType, opml).Expect(200, "").ExpectBody("OK")
	}
	s.ExpectRows(`SELECT title, folder, count(*) FROM feeds WHERE id > 2`, "100% & more|Côte|3")
	for _, flawed := range []string{"", "\x00\x01 no list"} {
		app.post("subscription/import", flawed).Expect(400, "VALIDATION_FAILED")
	}
	s.ExpectNothingSpooled()
}
