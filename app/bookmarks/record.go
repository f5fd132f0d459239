package bookmarks

import (
	"cmp"
	"strings"
	"time"
	"unicode"

	"dogear/app/internal/wordset"
)

// role is what a CSV column or a JSON key holds.
type role int

const (
	roleNone role = iota
	roleURL
	roleTitle
	roleDescription
	roleNotes
	roleTags
	roleFolder
	roleCollections
	roleDate
	roleRead
	roleUnread
	roleStarred
	roleState
	roleArticle
	roleReadAt
	roleAuthor
	rolePublished
	roleHighlights
	roleProgress
	roleCount
)

// label is a known name. Of two names for one role, the lower rank is believed.
type label struct {
	role role
	rank int
}

var labels = func() map[string]label {
	known := map[string]label{}
	for role, names := range map[role]string{
		roleURL:         "url uri href link givenurl resolvedurl originalurl sourceurl pageurl articleurl linkurl bookmarkurl lien",
		roleTitle:       "title name giventitle resolvedtitle pagetitle articletitle websitetitle titre titel nom naam",
		roleDescription: "description excerpt selection summary desc websitedescription beschrijving beschreibung",
		roleNotes:       "notes note extended comment comments annotations annos notities notizen",
		roleTags:        "tags tag tagnames documenttags labels keywords étiquettes",
		roleFolder:      "folder folders folderpath collection category dossier ordner",
		roleCollections: "collections",
		roleDate: "savedat saveddate datesaved timeadded dateadded adddate addedat addedon added saved createdat created " +
			"datecreated createddate creationdate timestamp time date datetime datum",
		roleRead:       "read isread isarchived archived archive",
		roleUnread:     "toread unread readlater",
		roleStarred:    "starred isstarred favorite favourite favourited ismarked isfavorite isfav important star",
		roleState:      "status state location",
		roleArticle:    "content html contenthtml htmlcontent",
		roleReadAt:     "readat",
		roleAuthor:     "author authors publishedby byline auteur autor",
		rolePublished:  "publishedat published datepublished publisheddate publicationdate pubdate",
		roleHighlights: "highlights",
		roleProgress:   "readingprogress readprogress",
	} {
		for rank, name := range strings.Fields(names) {
			known[name] = label{role, rank}
		}
	}
	return known
}()

// plainName makes "Saved At", "saved_at" and "savedAt" the same.
func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// record holds the text of a CSV row or a JSON object, by role.
type record [roleCount]string

var (
	yesWords     = wordset.Of("true 1 1.0 yes y x vrai oui waar ja wahr read archived starred")
	noWords      = wordset.Of("false 0 0.0 no n faux non onwaar nee falsch nein unread")
	readStates   = wordset.Of("archive archived read done")
	starredWords = wordset.Of("starred favorite favourite")
)

// entry fills in what every format spells alike. Tags, folders and the date are left to the caller.
func (r *record) entry() Entry {
	state := strings.ToLower(r[roleState])
	entry := Entry{
		URL:         r[roleURL],
		Title:       r[roleTitle],
		Description: r[roleDescription],
		Notes:       r[roleNotes],
		ArticleHTML: r[roleArticle],
		Author:      r[roleAuthor],
		Read:        yesWords[strings.ToLower(r[roleRead])] || readStates[state],
		Starred:     yesWords[strings.ToLower(r[roleStarred])] || starredWords[state],
	}
	entry.checkYesOrNo("read", cmp.Or(r[roleRead], r[roleUnread]))
	entry.checkYesOrNo("starred", r[roleStarred])
	entry.setPublished(r[rolePublished])
	entry.setProgress(r[roleProgress])
	if isGiven(r[roleHighlights]) {
		entry.addCellHighlights(r[roleHighlights])
	}
	if noWords[strings.ToLower(r[roleUnread])] || isGiven(r[roleReadAt]) {
		entry.Read = true
	}
	// wallabag stores this apology in place of an article that it could not fetch.
	if strings.HasPrefix(entry.ArticleHTML, "wallabag can't retrieve contents") {
		entry.ArticleHTML = ""
	}
	return entry
}

func (e *Entry) checkYesOrNo(key, answer string) {
	if isGiven(answer) && !yesWords[strings.ToLower(answer)] {
		e.remark(ErrValueIgnored.With("key", key))
	}
}

// isGiven is false for the ways of saying that there is nothing.
func isGiven(value string) bool {
	value = strings.ToLower(value)
	return value != "" && !absentDates[value] && !noWords[value] && !strings.HasPrefix(value, "0001-01-01")
}

// setPublished passes over a yes or a no: elsewhere, "published" says that a bookmark is public.
func (e *Entry) setPublished(date string) {
	if !isGiven(date) || yesWords[strings.ToLower(date)] {
		return
	}
	var ok bool
	// As Unix time, a year would be a moment in 1970.
	if e.PublishedAt, ok = parseDate(date); !ok || len(date) <= len("2024") {
		e.PublishedAt = time.Time{}
		e.remark(withValue(ErrDateUnreadable, date).With("reason", "published"))
	}
}

func (r *record) addNote(note string) {
	if r[roleNotes] != "" && note != "" {
		r[roleNotes] += "\n\n"
	}
	r[roleNotes] += note
}
