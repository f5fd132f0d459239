package pages_test

import (
	"database/sql/driver"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"modernc.org/sqlite"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// A job's first transaction cannot do so many records, and its last step has the one called late.
const manyRecords, late = 700, 690

// jobScene is Ada with an import of many links, tagged "sea" and in the collection "Coast", of which
// the even ones are also tagged "salt", and a feed with as many unread entries.
type jobScene struct {
	*webtest.Server
	t       *testing.T
	browser *webtest.Client
}

func newJobScene(t *testing.T) jobScene {
	s := jobScene{Server: webtest.NewServer(t, webtest.Options{FetchFrom: "none"}), t: t}
	s.browser = s.SignedIn(webtest.Ada)
	var file strings.Builder
	file.WriteString("url,tags,folder\n")
	for i := range manyRecords {
		fmt.Fprintf(&file, "https://site.test/%d,\"%s\",Coast\n", i+1, []string{"sea", "salt,sea"}[i%2])
	}
	_, err := s.Imports.StartFrom(t.Context(), s.User(webtest.Ada).ID, "links.csv", strings.NewReader(file.String()))
	webtest.Check(t, err)
	s.RunImports()
	s.Exec(`INSERT INTO entries (user_id, feed_id, published_at, arrived_at, guid, url, url_key, title)
		SELECT user_id, ?, saved_at, saved_at, id, url, url_key, 'Tide' FROM links`, s.PlantFeed(webtest.Ada, "Tides", ""))
	return s
}

func (s jobScene) bulk(change string) *webtest.Form {
	return s.browser.Get(everyLink).Form("/links/bulk").Set("scope", "all").Set("change", change).Set("tags", "new, sea")
}

func (s jobScene) applyRule() *webtest.Form {
	return s.page("/searches/new").Set("name", "Sea").Set("q", "#sea").Set("tags", "new, sea").Set("archive", "true").Set("apply", "true")
}

func (s jobScene) page(path string) *webtest.Form { return s.browser.Get(path).Form(path) }

func (s jobScene) press(action, from string) *webtest.Form {
	return &webtest.Form{Page: from, Action: action, Values: url.Values{"csrf": {s.browser.Token()}, "from": {from}}}
}

func (s jobScene) sea() string { return "/tags/" + s.Rows(`SELECT id FROM tags WHERE name = 'sea'`)[0] }

func (s jobScene) sweep() *webtest.Form { return s.browser.Get("/news").Form("/news/read") }

// after makes a change, and returns the form for the next.
func (s jobScene) after(first *webtest.Form, next func() *webtest.Form) *webtest.Form {
	s.browser.Arrive(s.browser.Submit(first))
	return next()
}

func (s jobScene) undoLatest() *webtest.Form { return s.press("/changes/undo", everyLink) }

// summary sums up what the jobs change.
func (s jobScene) summary() string {
	return s.Rows(`SELECT format('links %d, read %d, trashed %d, versions %d, copies %s, tags %s, collected %d, entries read %d, jobs %d',
		count(*), total(read), count(trash_mark), total(version),
		(SELECT group_concat(replace(tags, char(10), '+') || '=' || n, ' ') FROM (SELECT tags, count(*) AS n FROM links GROUP BY 1)),
		(SELECT group_concat(name || '=' || link_count, ' ' ORDER BY name) FROM tags),
		(SELECT count(*) FROM link_collections), (SELECT total(read) FROM entries), (SELECT count(user_id) FROM jobs)) FROM links`)[0]
}

type jobCase struct {
	form func(jobScene) *webtest.Form
	// touches is the statement that reaches each record.
	touches, heading, notice string
	// differs lists, as before and after in turn, how the summary differs at the end from a new scene's.
	differs []string
}

const (
	newLibrary = "links 700, read 0, trashed 0, versions 700, copies salt+sea=350 sea=350, tags salt=350 sea=700, collected 700, entries read 0, jobs 0"
	newFiling  = "versions 700, copies salt+sea=350 sea=350, tags salt=350 sea=700"
	linkUpdate = "UPDATE ON links"
)

var jobCases = map[string]jobCase{
	"bulk read": {
		func(s jobScene) *webtest.Form { return s.bulk("read") },
		linkUpdate, "Changing your links", "700 links marked as read.", []string{"700, read 0", "700, read 700"},
	},
	"bulk tag": {
		func(s jobScene) *webtest.Form { return s.bulk("tag") },
		linkUpdate, "Changing your links", "700 links tagged.",
		[]string{newFiling, "versions 1400, copies salt+sea+new=350 sea+new=350, tags new=700 salt=350 sea=700"},
	},
	"rule": {
		jobScene.applyRule, linkUpdate, "Changing your links", "Rule applied to 700 links.",
		[]string{"700, read 0", "700, read 700", newFiling, "versions 1400, copies salt+sea+new=350 sea+new=350, tags new=700 salt=350 sea=700"},
	},
	"undo of rule": {
		func(s jobScene) *webtest.Form { return s.after(s.applyRule(), s.undoLatest) },
		linkUpdate, "Undoing the change", "Undone for 700 links.", []string{"versions 700", "versions 2100"},
	},
	"undo of bulk tag": {
		func(s jobScene) *webtest.Form { return s.after(s.bulk("tag"), s.undoLatest) },
		linkUpdate, "Undoing the change", "Undone for 700 links.", []string{"versions 700", "versions 2100"},
	},
	"undo of bulk trash": {
		func(s jobScene) *webtest.Form { return s.after(s.bulk("trash"), s.undoLatest) },
		linkUpdate, "Undoing the change", "Undone for 700 links.", nil,
	},
	"rename tag": {
		func(s jobScene) *webtest.Form { return s.page(s.sea()+"/edit").Set("name", "tide") },
		linkUpdate, "Renaming the tag", "tide",
		[]string{newFiling, "versions 1400, copies salt+tide=350 tide=350, tags salt=350 tide=700"},
	},
	"merge tag": {
		func(s jobScene) *webtest.Form { return s.page(s.sea()+"/merge").Set("into", "SALT") },
		linkUpdate, "Merging the tags", "salt", []string{newFiling, "versions 1400, copies salt=700, tags salt=700"},
	},
	"delete tag": {
		func(s jobScene) *webtest.Form { return s.page(s.sea() + "/delete") },
		linkUpdate, "Deleting the tag", "sea", []string{newFiling, "versions 1400, copies =350 salt=350, tags salt=350"},
	},
	"delete collection": {
		func(s jobScene) *webtest.Form { return s.page("/collections/1/dissolve") },
		linkUpdate, "Deleting the collection", "Collection deleted", []string{"versions 700", "versions 1400", "collected 700", "collected 0"},
	},
	"mark all read": {
		jobScene.sweep, "UPDATE ON entries", "Marking entries as read", "700 entries marked as read.", []string{"entries read 0", "entries read 700"},
	},
	"undo of mark all read": {
		func(s jobScene) *webtest.Form { return s.after(s.sweep(), s.undoLatest) },
		"UPDATE ON entries", "Marking entries as unread again", "700 entries are unread again.", nil,
	},
	"empty trash": {
		func(s jobScene) *webtest.Form {
			return s.after(s.bulk("trash"), func() *webtest.Form { return s.page("/trash/empty") })
		},
		"DELETE ON links", "Emptying the trash", "700 links",
		[]string{"links 700", "links 0", newFiling, "versions 0, copies , tags ", "collected 700", "collected 0"},
	},
	"undo import": {
		func(s jobScene) *webtest.Form { return s.press("/imports/1/undo", "/imports/1") },
		linkUpdate, "Undoing the import", "700 links", []string{"trashed 0", "trashed 700", "salt=350 sea=700", "salt=0 sea=0"},
	},
}

func eachJob(t *testing.T, test func(s jobScene, c jobCase, form *webtest.Form)) {
	for name, c := range jobCases {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newJobScene(t)
			test(s, c, c.form(s))
			if got, want := s.summary(), strings.NewReplacer(c.differs...).Replace(newLibrary); got != want {
				t.Errorf("the library is\n%s, want\n%s", got, want)
			}
		})
	}
}

// atLateRecord has the database run a statement when a job reaches that record.
func (s jobScene) atLateRecord(c jobCase, statement string) {
	s.Exec(fmt.Sprintf(`CREATE TRIGGER at_late_record BEFORE %s WHEN old.id = %d BEGIN %s; END`, c.touches, late, statement))
}

// holds has a channel for each test that holds a job, until it closes that.
var holds sync.Map

func init() {
	sqlite.MustRegisterScalarFunction("hold_for_test", 1, func(_ *sqlite.FunctionContext, args []driver.Value) (driver.Value, error) {
		hold, _ := holds.Load(args[0])
		released, _ := hold.(chan struct{})
		<-released
		return true, nil
	})
}

// hold stops the next job at the late record, and lets no browser wait for it.
func (s jobScene) hold(c jobCase) (release func()) {
	if s.Options.Site.JobPatience != time.Nanosecond {
		s.Options.Site = p.Site{JobPatience: time.Nanosecond}
		s.Restart()
	}
	released := make(chan struct{})
	holds.Store(s.t.Name(), released)
	s.atLateRecord(c, fmt.Sprintf(`SELECT hold_for_test('%s')`, s.t.Name()))
	release = sync.OnceFunc(func() { close(released) })
	s.t.Cleanup(release)
	return release
}

func TestJobsShowProgressAndThenTheirNotice(t *testing.T) {
	eachJob(t, func(s jobScene, c jobCase, form *webtest.Form) {
		bob, program := s.SignedIn(webtest.Bob), s.Bearing(s.Token(webtest.Ada))
		program.Get("/api/v1/tags") // a token's first use is a write
		release := s.hold(c)
		sent := s.browser.Submit(form).Expect(http.StatusSeeOther, "")
		s.browser.Submit(form).ExpectRedirect(sent.Location(), "") // a double click

		progress := s.browser.Follow(sent).Expect(http.StatusOK, "").ExpectText("h1", c.heading).
			ExpectCount("progress", 1).ExpectCount(".rows", 0).ExpectHeader("Cache-Control", "no-store")
		poll := progress.Find("#job").AttrOr("hx-get", "")
		s.browser.As(webtest.AsHtmx).Get(poll).Expect(http.StatusOK, "").ExpectCount("hx-partial progress", 1)
		bob.Get("/links").Expect(http.StatusOK, "").ExpectCount("progress", 0)

		release()
		program.Get("/api/v1/tags").Expect(http.StatusOK, "")
		s.ExpectRows(`SELECT id FROM jobs WHERE user_id`)
		over := s.browser.As(webtest.AsHtmx).Get(poll).ExpectHeader("HX-Redirect", sent.Location())
		s.browser.Follow(over).ExpectText("#notices", c.notice)
		s.browser.Follow(over).ExpectCount("#notices .notice", 0)
	})
}

func TestJobsThatCannotWriteSaySoAndFinishAfterARestart(t *testing.T) {
	eachJob(t, func(s jobScene, c jobCase, form *webtest.Form) {
		program := s.Bearing(s.Token(webtest.Ada))
		s.atLateRecord(c, `SELECT raise(ABORT, 'broken')`)
		s.browser.Submit(form).Expect(http.StatusServiceUnavailable, "JOB_PAUSED").ExpectHeader("Retry-After", "10")
		s.browser.Get("/links").Expect(http.StatusOK, "").ExpectText("#notices", "has stopped at")
		s.browser.Get("/progress?redirect_to=/tags").ExpectRedirect("/tags", "")
		s.browser.Submit(s.page("/collections/new").Set("name", "Meanwhile")).Expect(http.StatusSeeOther, "")
		s.browser.PressAt("/collections/2/delete", "/collections").Expect(http.StatusServiceUnavailable, "JOB_PAUSED").
			ExpectText("main", "An earlier large change")

		s.Exec(`DROP TRIGGER at_late_record`)
		s.Restart()
		program.Get("/api/v1/tags").Expect(http.StatusOK, "")
		s.browser.Get("/links").ExpectText("#notices", c.notice)
	})
}

func TestJobsInARowAreEachTold(t *testing.T) {
	s := newJobScene(t)
	forms := []*webtest.Form{s.bulk("read"), s.bulk("star")}
	for _, form := range forms {
		release := s.hold(jobCase{touches: linkUpdate})
		s.browser.Submit(form).ExpectHeader("X-Under-Way", "true")
		release()
		s.browser.As(webtest.AsHtmx).Get(everyLink) // waits for the job, and takes no notice
		s.Exec(`DROP TRIGGER at_late_record`)
	}
	s.browser.Get("/links").ExpectText("#notices", "700 links marked as read.").ExpectText("#notices", "700 links starred.")
}

func TestJobsKeepTheAnswersOfTheAPI(t *testing.T) {
	s := newJobScene(t)
	s.Options.Site.JobPatience = time.Nanosecond
	s.Restart()
	s.Bearing(s.Token(webtest.Ada)).Do(http.MethodPatch, "/api/v1"+s.sea(), "application/json", `{"name": "tide"}`).
		Expect(http.StatusOK, "").ExpectMembers(`{"name": "tide", "link_count": 700}`)
	s.ExpectRows(`SELECT count(*) FROM links WHERE tags LIKE '%tide'`, "700")
}

func TestJobsAreRefusedWholeBeforeTheyBegin(t *testing.T) {
	s := newJobScene(t)
	var names []string
	for i := range 99 {
		names = append(names, fmt.Sprint("tag ", i))
	}
	s.browser.Submit(s.page(s.sea()+"/edit").Set("name", "Salt")).ExpectCount("[data-code=TAG_NAME_TAKEN]", 2)
	s.browser.Follow(s.browser.Submit(s.bulk("tag").Set("tags", strings.Join(names, ",")))).ExpectText("main", "350 of the links")
	if got := s.summary(); got != newLibrary {
		t.Errorf("the library is %s", got)
	}
}

func TestJobsThatEraseAnAccountAreShownToAdmins(t *testing.T) {
	s := newJobScene(t)
	s.Exec(`UPDATE users SET admin = 1`)
	bob, deletion := s.SignedIn(webtest.Bob), s.page("/settings/delete").Set("current_password", webtest.Password)
	s.atLateRecord(jobCase{touches: "DELETE ON entries"}, `SELECT raise(ABORT, 'broken')`)
	s.browser.Arrive(s.browser.Submit(deletion)).ExpectText("#notices", "Your account has been deleted.")
	left := s.Rows(`SELECT format('%,d', (SELECT count(*) FROM links) + count(*)) FROM entries`)[0]
	bob.Get("/admin/users").ExpectText("#erasing", left+" links and entries to go")

	s.Exec(`DROP TRIGGER at_late_record`)
	webtest.Check(t, s.Accounts.EraseRetired(t.Context()))
	bob.Get("/admin/users").ExpectCount("#erasing", 0)
	s.ExpectRows(`SELECT email FROM users`, webtest.Bob)
}
