package imports

import (
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"dogear/app/archive"
	"dogear/app/bookmarks"
	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/db"
)

const (
	folderJoint = " / "
	// clockSlack is how far ahead a date can be that was written in another time zone.
	clockSlack = 24 * time.Hour
	labelPart  = 120
	// rowWeight is what a tag, a collection or a highlight costs a batch, in bytes of text.
	rowWeight = 100
)

// record is an entry that has been held to the rules. With no link, feed, collection or search it is skipped.
type record struct {
	link       *db.ImportedLink
	collection *archive.Collection
	feed       *db.Feed
	search     *db.SavedSearch
	// folder is the link's, if it comes with a description.
	folder *archive.Collection
	notes  []Note
	// isFeed and isSearch are set also for one that is skipped.
	isFeed, isSearch bool
	// awaitsRules is false for a link that Dogear exported: its owner has filed it before.
	awaitsRules bool

	line           int
	title, address string
	// now stands in for a date that is missing or cannot be right.
	now time.Time
}

// isCounted reports whether an entry is among those that a report counts: links and feeds.
func isCounted(entry bookmarks.Entry) bool { return entry.Collection == nil && entry.Search == nil }

// weight estimates the work of storing and indexing the record.
func (r *record) weight() int {
	weight := len(r.title) + len(r.address)
	if l := r.link; l != nil {
		weight += len(l.Notes) + len(l.Description) + len(l.Article.HTML) + rowWeight*(len(l.Tags)+len(l.CollectionNames))
		for _, highlight := range l.Highlights {
			weight += len(highlight.Text) + len(highlight.Note) + rowWeight
		}
	}
	if r.feed != nil {
		weight += feedWeight + len(r.feed.HiddenWords)
	}
	if r.search != nil {
		weight += feedWeight
	}
	return weight
}

// label lets a person find the entry in their file.
func (r *record) label() string {
	rule := upTo(rules.Name, labelPart)
	title, _ := fit(rule, r.title)
	address, _ := fit(rule, r.address)
	if title == "" || address == "" || title == address {
		return max(title, address)
	}
	return title + " (" + address + ")"
}

// note gives each reason once.
func (r *record) note(kind NoteKind, reason *fault.Error) {
	if !slices.ContainsFunc(r.notes, func(n Note) bool { return n.Reason.Store() == reason.Store() }) {
		r.notes = append(r.notes, Note{Kind: kind, Reason: reason})
	}
}

// skip replaces the notes, since what is not stored was not shortened or guessed.
func (r *record) skip(reason *fault.Error) { r.notes = []Note{{Kind: Skipped, Reason: reason}} }

// upTo is a rule with another length.
func upTo(rule rules.Rule, length int) rules.Rule {
	rule.Max = length
	return rule
}

// fit makes any text pass a rule that has a length but no form, and reports whether it had to cut.
func fit(rule rules.Rule, text string) (fitted string, cut bool) {
	if text == "" {
		return "", false
	}
	limit := rule.Max
	rule.Max = 0
	text, _ = rule.CheckText(strings.ReplaceAll(strings.ToValidUTF8(text, "\ufffd"), "\x00", ""))
	if utf8.RuneCountInString(text) <= limit {
		return text, false
	}
	end := 0
	for range limit - 1 {
		_, size := utf8.DecodeRuneInString(text[end:])
		end += size
	}
	return strings.TrimRight(text[:end], " \n") + "…", true
}

// text is fit with a note, which names the part that was cut.
func (r *record) text(rule rules.Rule, part, text string) string {
	text, cut := fit(rule, text)
	if cut {
		r.note(Shortened, ErrShortened.With("reason", part).With("max", rule.Max))
	}
	return text
}

// tags splits at commas, which no tag can hold, and drops repeats.
func (r *record) tags(written []string) (tags []string) {
	keys := make([]string, 0, min(len(written), rules.Tags.MaxItems))
	for _, each := range written {
		for _, part := range rules.Tags.Split(each) {
			tag := r.text(rules.Tag, "tag", part)
			key := db.NameKey(tag)
			if tag == "" || slices.Contains(keys, key) {
				continue
			}
			if len(tags) == rules.Tags.MaxItems {
				r.note(Shortened, ErrTagsDropped.With("max", rules.Tags.MaxItems))
				return tags
			}
			tags, keys = append(tags, tag), append(keys, key)
		}
	}
	return tags
}

func (r *record) collectionName(written string) string {
	name := r.text(rules.Name, "folder", written)
	if name == "" {
		r.note(Remark, ErrNamelessFolder)
	}
	return name
}

func (r *record) collectionNames(written []string) (names []string) {
	for _, each := range written {
		if len(names) == rules.IDs.MaxItems {
			r.note(Shortened, ErrFoldersDropped.With("max", rules.IDs.MaxItems))
			break
		}
		if name := r.collectionName(each); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// folderName is "Parent / Child", so that two folders of one name stay apart. A path that is too
// long loses its outer folders, which say the least.
func (r *record) folderName(path []string) string {
	name := ""
	for _, folder := range slices.Backward(path) {
		switch folder = r.collectionName(folder); {
		case folder == "":
		case name == "":
			name = folder
		case utf8.RuneCountInString(folder+folderJoint+name) <= rules.Name.Max:
			name = folder + folderJoint + name
		default:
			r.note(Shortened, ErrShortened.With("reason", "folder").With("max", rules.Name.Max))
			return name
		}
	}
	return name
}

// date keeps a date from earliest until about now.
func (r *record) date(written, earliest time.Time) time.Time {
	switch {
	case written.IsZero():
	case written.After(r.now.Add(clockSlack)):
		r.note(Remark, ErrUnlikelyDate.With("reason", "future"))
	case written.Before(earliest):
		r.note(Remark, ErrUnlikelyDate.With("reason", "past"))
	default:
		return written
	}
	return r.now
}
