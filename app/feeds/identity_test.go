package feeds

import (
	"fmt"
	"net/url"
	"os"
	"strings"
	"testing"
	"time"

	"dogear/app/fetch"
)

// entries describes a user's entries in the order of their arrival.
func (w *world) entries(userID int64) string {
	w.t.Helper()
	return w.query(`SELECT group_concat(text || iif(read, ' (read)', '') || iif(hidden, ' (copy)', ''), ', ' ORDER BY id)
		FROM entries JOIN entry_contents ON entry_id = id WHERE user_id = ?`, userID)
}

func TestWhatIsNewAndWhatHasChanged(t *testing.T) {
	w := newWorld(t)
	const isNew, isEdited, isSame = "Calm (read), Gale", "Gale (read)", "Calm (read)"
	monday, tuesday, never := start.Add(-2*day), start.Add(-day), time.Time{}
	report := item{"1", "/today", "Report", "Calm", monday}
	for name, c := range map[string]struct {
		first, second item
		want          string
	}{
		"a new GUID, date and text":         {report, item{"2", "/today", "Report", "Gale", tuesday}, isNew},
		"a new GUID, title and text":        {report, item{"2", "/today", "Warning", "Gale", monday}, isNew},
		"a new GUID and text, undated":      {item{"1", "/today", "Report", "Calm", never}, item{"2", "/today", "Report", "Gale", never}, isNew},
		"a new GUID and text":               {report, item{"2", "/today", "Report", "Gale", monday}, isEdited},
		"a new GUID and date":               {report, item{"2", "/today", "Report", "Calm", tuesday}, isSame},
		"a new GUID, date and picture":      {item{"1", "/", "A", "Calm<img src=1.png>", monday}, item{"2", "/", "A", "Calm<img src=2.png>", tuesday}, "Calm (read), Calm"},
		"a new date and text":               {report, item{"1", "/today", "Report", "Gale", tuesday}, isEdited},
		"all new but the GUID, undated":     {item{"1", "/a", "A", "Calm", never}, item{"1", "/b", "B", "Gale", never}, isNew},
		"only a title, a new date and text": {item{"", "", "Report", "Calm", monday}, item{"", "", "Report", "Gale", tuesday}, isNew},
		"a new GUID and link":               {report, item{"2", "/moved", "Report", "Calm", monday}, isSame},
		"a new GUID, link and markup":       {report, item{"2", "/moved", "Report", `<a href="/new">Calm</a>`, monday}, isSame},
		"a new GUID and link, undated":      {item{"1", "/a", "A", "Calm", never}, item{"2", "/b", "A", "Calm", never}, isSame},
		"a new GUID and link, untitled":     {item{"1", "/a", "", "Calm", monday}, item{"2", "/b", "", "Calm", monday}, isSame},
		"a new GUID, link and date":         {report, item{"2", "/moved", "Report", "Calm", tuesday}, "Calm (read), Calm"},
		"a new GUID, link and text":         {report, item{"2", "/moved", "Report", "Gale", monday}, isNew},
		"no GUID, the next day's text":      {item{"", "/today", "Report", "Calm", monday}, item{"", "/today", "Report", "Gale", tuesday}, isNew},
		"no GUID, a correction":             {item{"", "/a", "Report", "Calm", monday}, item{"", "/a", "Report", "Gale", monday.Add(time.Hour)}, isEdited},
		"no GUID, only a later date":        {item{"", "/a", "Report", "Calm", monday}, item{"", "/a", "Report", "Calm", tuesday}, isSame},
		"no GUID, a standing text":          {item{"", "/news", "A", "Calm", monday}, item{"", "/news", "B", "Calm", tuesday}, "Calm (read), Calm"},
		"no GUID, only the same day":        {item{"", "/news", "A", "Calm", monday}, item{"", "/news", "B", "Gale", monday}, isNew},
		"the GUID and the same minute":      {item{"1", "/a", "A", "Calm", monday.Add(time.Hour)}, item{"1", "/b", "B", "Gale", monday.Add(time.Hour)}, isEdited},
		"one GUID for each day's edition":   {report, item{"1", "/tuesday", "Report", "Gale", tuesday}, isNew},
		"only a link, and a new text":       {item{"", "/a", "", "Calm", never}, item{"", "/a", "", "Gale", never}, isEdited},
	} {
		feed := w.follow(w.addUser(name), w.serve("/feed", rss(c.first)))
		w.markRead(c.first.title)
		w.serve("/feed", rss(c.second))
		w.pollAfter(day)
		w.pollAfter(day)
		expect(t, name, w.entries(feed.UserID), c.want)
		w.must(w.Unsubscribe(t.Context(), feed.UserID, feed.ID))
		w.query(`UPDATE entries SET title = 'done' RETURNING id`)
	}
}

func TestAPrunedEntryStaysAwayWhenItsSiteMoves(t *testing.T) {
	w := newWorld(t)
	w.follow(w.ada, w.serve("/feed", rss(item{"1", "/a", "Report", "Calm", start})))
	w.markRead("Report")
	w.purgeAfter(keepRead + day)
	w.serve("/feed", rss(item{"2", "/moved", "Report", "Calm", start}))
	expect(t, "requests", w.pollAfter(day), 1)
	expect(t, "entries", w.entries(w.ada), "")
}

func TestASharedLinkIsACopyOnlyWithTheTitleOrTheDate(t *testing.T) {
	w := newWorld(t)
	monday, tuesday := start.Add(-2*day), start.Add(-day)
	for name, c := range map[string]struct {
		other item
		want  string
	}{
		"neither":       {item{"b", "/a", "Other", "B", tuesday}, "A (read), B"},
		"only the text": {item{"b", "/a", "Other", "A", tuesday}, "A (read), A"},
		"undated":       {item{"b", "/a", "Other", "B", time.Time{}}, "A (read), B"},
		"the title":     {item{"b", "/a", "REPORT", "B", tuesday}, "A (read), B (read) (copy)"},
		"the date":      {item{"b", "/a", "Other", "B", monday}, "A (read), B (read) (copy)"},
	} {
		user := w.addUser(name)
		w.follow(user, w.serve("/first", rss(item{"a", "/a", "Report", "A", monday})))
		w.markRead("Report")
		w.follow(user, w.serve("/second", rss(c.other)))
		expect(t, name, w.entries(user), c.want)
	}
}

func TestANewReportIsNoCopyOfTheLastOne(t *testing.T) {
	w := newWorld(t)
	for i, text := range []string{"Calm", "Gale"} {
		report := rss(item{text, "/today", "Report", text, start.Add(time.Duration(i-2) * day)})
		for _, address := range []string{w.serve("/first", report), w.serve("/second", report)} {
			if i == 0 {
				w.follow(w.ada, address)
				w.markRead("Report")
			}
		}
	}
	w.pollAfter(day)
	expect(t, "entries", w.entries(w.ada), "Calm (read), Calm (read) (copy), Gale, Gale (copy)")
}

// earlier-hashes.txt has the rows of seen_items that release 661e883 stored for the feeds in earlier/.
func TestAnUpgradeKnowsWhatWasSeen(t *testing.T) {
	w, ctx := newWorld(t), t.Context()
	hashes, err := os.ReadFile("testdata/earlier-hashes.txt")
	succeed(t, err)
	address := &url.URL{Scheme: "https", Host: "feeds.test", Path: "/harbour"}
	for name, added := range map[string]int{"rss.xml": 1, "atom.xml": 0, "feed.json": 0, "undeclared.xml": 0} {
		feed := w.must(w.Add(ctx, w.addUser(name), Edit{URL: address.String()}))
		stored := 0
		for line := range strings.Lines(string(hashes)) {
			if columns := strings.Fields(line); columns[0] == name {
				stored++
				id := w.query(`INSERT INTO entries (user_id, feed_id, read, published_at, arrived_at, guid, url, url_key, title)
					VALUES (?, ?, 1, 0, 0, '', '', '', 'earlier') RETURNING id`, feed.UserID, feed.ID)
				w.query(`INSERT INTO seen_items (entry_id, feed_id, guid, link, title, date, digest) VALUES (?, ?, ?, ?, ?, ?, ?) RETURNING 1`,
					id, feed.ID, columns[1], columns[2], columns[3], columns[4], columns[5])
			}
		}
		w.query(`DELETE FROM entries WHERE id = (SELECT max(id) FROM entries) RETURNING id`)
		content, err := os.ReadFile("testdata/earlier/" + name)
		succeed(t, err)
		// A document that breaks off must not end the upgrade.
		for _, body := range [][]byte{content[:len(content)*3/4], content, content} {
			doc, err := w.parse(&fetch.Response{URL: address, Body: body})
			succeed(t, err)
			succeed(t, w.accept(ctx, feed, doc))
		}
		expect(t, name+": read, unread and stale entries",
			w.query(`SELECT concat_ws(' ', sum(read), sum(NOT read), sum(title = 'earlier')) FROM entries WHERE feed_id = ?`, feed.ID),
			fmt.Sprint(stored-1, added, 0))
	}
}
