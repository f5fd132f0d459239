package imports

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"dogear/app/bookmarks"
	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/app/search"
)

func TestBadEntriesAreNamedAndTheRestArrive(t *testing.T) {
	l := newLibrary(t)
	job := l.bring(netscape(
		anchor("https://site.test/good", `ADD_DATE="1500000000" TAGS="Sea,sea,walks"`, "Harbour"),
		anchor("http://", "", "Bad"),
		anchor("https://site.test/untitled", "", ""),
		anchor("https://site.test/tag", `TAGS="`+strings.Repeat("é", 300)+`"`, strings.Repeat("t", 1001)),
		anchor("javascript:alert(1)", "", "Tool"),
		anchor("https://site.test/"+strings.Repeat("a", 9000), "", "Long"),
		folder("", anchor("https://site.test/nameless", "", "In a folder")),
	))
	equal(t, outcome(job), "done: 4 added, 0 present, 3 skipped of 7")
	equal(t, l.report(job), []string{
		"2 skipped IMPORT_BAD_ADDRESS malformed",
		"4 shortened IMPORT_TEXT_SHORTENED title", "4 shortened IMPORT_TEXT_SHORTENED tag",
		"5 skipped IMPORT_BAD_ADDRESS scheme", "6 skipped IMPORT_BAD_ADDRESS long", "7 remark IMPORT_NAMELESS_FOLDER",
	})
	notes, _, err := l.Notes(t.Context(), l.ada, job.ID, 0, 1)
	succeed(t, err)
	equal(t, fmt.Sprint(job.NoteCount, notes[0].Line, notes[0].Label), "6 4Bad (http://)")
	good := l.link("https://site.test/good")
	equal(t, good.Tags, []string{"Sea", "walks"})
	equal(t, good.SavedAt.Unix(), 1500000000)
	equal(t, l.link("https://site.test/tag").Tags, []string{strings.Repeat("é", 99) + "…"})
	equal(t, l.link("https://site.test/untitled").SavedAt, l.now())
	equal(t, l.spooled(), 0)

	found, err := search.New(l.db).IDs(t.Context(), l.ada, search.Request{Text: "harbour #sea"})
	succeed(t, err)
	equal(t, found, []int64{good.ID})
}

func TestThreeSpellingsAreOneLinkThatCanBeEdited(t *testing.T) {
	l := newLibrary(t)
	equal(t, outcome(l.bring("https://site.test\nhttps://site.test/\nHTTPS://Site.Test:443/\n")), "done: 1 added, 2 present, 0 skipped of 3")
	link := l.link("https://site.test")
	edited, err := l.links.Edit(t.Context(), l.ada, link.ID, link.Version, links.Input{URL: link.URL, Title: "Mine"})
	succeed(t, err)
	equal(t, edited.Title, "Mine")
}

func TestFoldersBecomeCollectionsAndARepeatLosesNothing(t *testing.T) {
	l := newLibrary(t)
	long := strings.Repeat("x", 198)
	job := l.bring(netscape(
		folder("Work", folder("Notes", anchor("https://a.test", `TAGS="one"`, "")+"\n<DD>First")),
		folder("Home", folder("Notes", anchor("https://a.test/", `TAGS="two,ONE"`, "Title")+"\n<DD>Second")),
		folder(long, folder("Deep", anchor("https://b.test", "", "B"))),
	))
	equal(t, outcome(job), "done: 2 added, 1 present, 0 skipped of 3")
	equal(t, l.collectionsOf("https://a.test"), []string{"Home / Notes", "Work / Notes"})
	link := l.link("https://a.test")
	work, err := l.db.Collection(t.Context(), l.ada, link.Collections[0])
	succeed(t, err)
	tag, err := l.db.TagNamed(t.Context(), l.ada, "one")
	succeed(t, err)
	equal(t, []int{work.LinkCount, tag.LinkCount}, []int{1, 1})
	equal(t, fmt.Sprintf("%s|%v|%s|%d", link.Title, link.Tags, link.Notes, link.Version), "Title|[one two]|First\n\nSecond|1")
	equal(t, l.collectionsOf("https://b.test"), []string{"Deep"})
	equal(t, l.report(job), []string{"3 shortened IMPORT_TEXT_SHORTENED folder"})
}

func TestImportingTwiceTouchesNothing(t *testing.T) {
	l := newLibrary(t)
	l.bring(netscape(anchor("https://a.test", "", "A"), anchor("https://b.test", "", "B")))
	trashed, err := l.links.Trash(t.Context(), l.ada, l.link("https://b.test").ID)
	succeed(t, err)
	before := l.link("https://a.test")
	l.pass(time.Hour)
	job := l.bring(netscape(folder("New", anchor("https://a.test", `TAGS="new"`, "Other"), anchor("https://b.test", "", "B"))))
	equal(t, outcome(job), "done: 0 added, 2 present, 0 skipped of 2")
	equal(t, l.report(job), []string{"2 remark IMPORT_LINK_IN_TRASH"})
	equal(t, l.link("https://a.test"), before)
	equal(t, l.link("https://b.test"), trashed)
	collections, err := l.db.Collections(t.Context(), l.ada)
	succeed(t, err)
	equal(t, len(collections), 0)
}

func TestUnlikelyDatesGiveWayToNow(t *testing.T) {
	now := time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	for written, reason := range map[time.Time]string{now.AddDate(1, 0, 0): "future", time.Unix(5, 0): "past", now.Add(time.Hour): ""} {
		r := prepare(bookmarks.Entry{URL: "https://a.test", SavedAt: written}, now)
		got := ""
		for _, note := range r.notes {
			got += fmt.Sprint(note.Reason.Meta()["reason"])
		}
		equal(t, got, reason)
		equal(t, r.link.SavedAt, now)
	}
}

func TestWhateverAnEntryHoldsPassesTheRulesUnchanged(t *testing.T) {
	piece := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"\x00", "\xff", ",", "\r\n", " ", strings.Repeat("é ", 600)}))
	text := rapid.Map(rapid.SliceOfN(piece, 0, 4), func(pieces []string) string { return strings.Join(pieces, "") })
	rapid.Check(t, func(t *rapid.T) {
		link := prepare(bookmarks.Entry{
			URL: "https://a.test", Title: text.Draw(t, "title"), Notes: text.Draw(t, "notes"),
			Tags: rapid.SliceOf(text).Draw(t, "tags"), Folder: rapid.SliceOf(text).Draw(t, "folder"),
		}, time.Unix(2e9, 0)).link
		check := func(rule rules.Rule, texts ...string) {
			for _, text := range texts {
				if checked, problem := rule.CheckText(text); problem != nil || checked != text {
					t.Fatalf("%q became %q (%v)", text, checked, problem)
				}
			}
		}
		check(rules.Title, link.Title)
		check(rules.Notes, link.Notes)
		check(rules.Tags, link.Tags...)
		check(rules.Name, link.CollectionNames...)
	})
}

func TestAStoredArticleIsSanitisedAndNotFetchedAgain(t *testing.T) {
	l := newLibrary(t)
	l.bring(`[{"is_archived":1,"is_starred":0,"title":"Tides","url":"https://a.test/sea/","tags":[],
		"content":"<p onclick=\"x()\">High <a href=\"tides\">water</a></p><script>x()</script>"}]`)
	link := l.link("https://a.test/sea/")
	equal(t, fmt.Sprintln(link.FetchState, link.Read, link.Minutes, link.NextTry.IsZero(), link.Excerpt), "fetched true 1 true High water\n")
	stored, err := l.links.Article(t.Context(), l.ada, link.ID)
	succeed(t, err)
	if strings.Contains(stored.HTML, "x()") || !strings.Contains(stored.HTML, `href="https://a.test/sea/tides"`) {
		t.Errorf("stored %s", stored.HTML)
	}
}

func TestALinkSavedByHandIsFetchedBeforeTheBacklog(t *testing.T) {
	l := newLibrary(t)
	requested := make(chan string, 3)
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requested <- r.URL.Path
		_, _ = fmt.Fprint(w, "<html><title>The real title</title><p>Text")
	}))
	defer site.Close()
	l.bring(netscape(anchor(site.URL+"/1", "", site.URL+"/1"), anchor(site.URL+"/2", "", "My title")))
	l.pass(time.Minute)
	_, err := l.links.Save(t.Context(), l.ada, links.Input{URL: site.URL + "/by-hand"})
	succeed(t, err)
	succeed(t, l.links.FetchDue(t.Context()))
	equal(t, len(requested), 3)
	equal(t, <-requested, "/by-hand")
	equal(t, l.link(site.URL+"/1").DisplayTitle(), "The real title")
	equal(t, l.link(site.URL+"/2").DisplayTitle(), "My title")
}

func TestABadFileIsRefusedOnItsFieldAndLeavesNothing(t *testing.T) {
	l := newLibrary(t)
	for content, want := range map[string]error{
		"":                           bookmarks.ErrEmpty,
		"Dear diary, nothing today.": bookmarks.ErrUnknownFormat,
		`[{"href":"https://a.test","description":"A"},{"href":"https://b.te`: bookmarks.ErrTruncated,
	} {
		_, err := l.upload(content)
		wantError(t, err, want)
		equal(t, fault.From(err).Fields()[0].Path, "file")
	}
	_, err := l.Start(t.Context(), l.ada, "file", l.leaveFile("upload-1", MaxFileBytes+1))
	wantError(t, err, bookmarks.ErrTooLarge)
	jobs, err := l.List(t.Context(), l.ada)
	succeed(t, err)
	equal(t, []int{len(jobs), l.spooled(), l.count(links.All)}, []int{0, 0, 0})
}

func TestOnlyAnUploadHasALimitOnEntries(t *testing.T) {
	l, file := newLibrary(t), strings.Repeat("http://a.b\n", MaxEntries+1)
	_, err := l.upload(file)
	wantError(t, err, ErrTooManyEntries)
	equal(t, l.must(l.StartFrom(t.Context(), l.ada, "file", strings.NewReader(file))).Total, MaxEntries+1)
}
