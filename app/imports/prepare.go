package imports

import (
	"errors"
	"regexp"
	"strings"
	"time"

	"dogear/app/archive"
	"dogear/app/article"
	"dogear/app/bookmarks"
	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/db"
)

const (
	// longestTeaser is the size of a feed's text up to which the page likely has more.
	longestTeaser = 1000
	// longestBlank is the size of markup, such as "<p></p>", up to which it may well have held nothing.
	longestBlank = 64
)

var (
	// Nobody saved a bookmark before there was a web. Dogear's own dates can be set to any time.
	firstBookmark = time.Date(1990, 1, 1, 0, 0, 0, 0, time.UTC)
	anyTime       = time.Time{}

	scheme = regexp.MustCompile(`^\s*([a-zA-Z][a-zA-Z0-9+-]{0,30}):`)
	// Browsers disregard these anywhere in an address.
	lineBreaks = strings.NewReplacer("\t", "", "\r", "", "\n", "")
)

// prepare holds an entry to the rules. It does the slow work, sanitising above all, before any
// transaction starts.
func prepare(entry bookmarks.Entry, now time.Time) record {
	r := record{line: entry.Line, title: entry.Title, address: entry.URL, now: now}
	switch {
	case entry.Collection != nil && entry.Unreadable != nil:
		r.title, r.collection = entry.Collection.Name, &archive.Collection{}
		r.note(Skipped, entry.Unreadable)
	case entry.Collection != nil:
		r.title = entry.Collection.Name
		r.collection = &archive.Collection{
			Name:        r.collectionName(entry.Collection.Name),
			Description: r.text(rules.Description, "description", entry.Collection.Description),
			CreatedAt:   r.date(entry.Collection.CreatedAt, anyTime),
		}
	case entry.Search != nil:
		r.prepareSearch(entry)
	case entry.Unreadable != nil:
		r.note(Skipped, entry.Unreadable)
		return r
	case entry.Feed != nil:
		r.prepareFeed(entry)
	case entry.Link != nil:
		r.title, r.address = entry.Link.Title, entry.Link.URL
		if !r.startLink() {
			return r
		}
		r.restore(entry.Link)
	default:
		if !r.startLink() {
			return r
		}
		r.adopt(entry)
	}
	for _, remark := range entry.Remarks {
		r.note(Remark, remark)
	}
	return r
}

// startLink gives the record a pending link, or a note that says why it cannot have one.
func (r *record) startLink() bool {
	address, ok := r.checkAddress(ErrBadAddress)
	if !ok {
		return false
	}
	r.link = &db.ImportedLink{
		Link: db.Link{URL: address, Version: 1, FetchState: links.Pending, ModifiedAt: r.now},
		Key:  links.Key(address), FetchHost: fetch.HostKey(address),
	}
	return true
}

// checkAddress notes the refusal, with a reason, if the record's address is not of the web.
func (r *record) checkAddress(refusal *fault.Error) (address string, ok bool) {
	address, problem := rules.URL.CheckText(lineBreaks.Replace(r.address))
	if address == "" {
		r.note(Skipped, addressProblem(refusal, r.address, problem))
	}
	return address, address != ""
}

func addressProblem(refusal *fault.Error, address string, problem *fault.Error) *fault.Error {
	if problem == nil {
		return refusal.With("reason", "missing")
	}
	if found := scheme.FindStringSubmatch(address); found != nil {
		if name := strings.ToLower(found[1]); name != "http" && name != "https" {
			return refusal.With("reason", "scheme").With("scheme", name)
		}
	}
	if errors.Is(problem, rules.ErrTooLong) {
		return refusal.With("reason", "long").With("max", rules.URL.Max)
	}
	return refusal.With("reason", "malformed")
}

// adopt fills the link from another app's entry.
func (r *record) adopt(entry bookmarks.Entry) {
	l := r.link
	if strings.TrimSpace(entry.Title) == l.URL {
		// A stand-in for a title, which fetching may replace.
		l.PageTitle, _ = fit(rules.Title, entry.Title)
	} else {
		l.Title = r.text(rules.Title, "title", entry.Title)
	}
	l.Description = r.text(rules.Description, "description", entry.Description)
	l.Tags, l.CollectionNames = r.tags(entry.Tags), r.collectionNames(entry.Collections)
	if folder := r.folderName(entry.Folder); folder != "" {
		l.CollectionNames = append(l.CollectionNames, folder)
		if description := r.text(rules.Description, "description", entry.FolderDescription); description != "" {
			r.folder = &archive.Collection{Name: folder, Description: description, CreatedAt: r.now}
		}
	}
	r.awaitsRules = !entry.FromDogear
	l.Read, l.Starred, l.Progress = entry.Read, entry.Starred, entry.Progress
	if l.SavedAt = r.date(entry.SavedAt, firstBookmark); l.SavedAt.After(r.now) {
		l.SavedAt = r.now
	}
	l.Notes = r.text(rules.Notes, "notes", withArticleNotes(entry.Notes, r.highlights(entry.Highlights, firstBookmark)))
	if page, ok := r.article(entry.ArticleHTML); ok {
		l.Site, l.Excerpt, l.MediaType, l.Minutes = page.Site, page.Excerpt, page.MediaType, page.Minutes
		l.Direction, l.Remarks = page.Direction, page.Remarks
		// A feed's teaser stands in until the page is fetched.
		if l.FetchedAt = r.now; !entry.FromFeed || len(page.Text) > longestTeaser {
			l.FetchState = links.Fetched
		}
	}
	r.credit(entry)
	l.Plain = l.FetchedAt.IsZero() && l.Author == "" && l.PublishedAt.IsZero() && l.Progress == 0
}

// credit keeps who wrote the article, and when. That may be long before the web, but not after today.
func (r *record) credit(entry bookmarks.Entry) {
	r.link.Author = r.text(upTo(rules.Name, article.MaxAuthor), "author", entry.Author)
	if entry.PublishedAt.After(r.now.Add(clockSlack)) {
		r.note(Remark, ErrUnlikelyDate.With("reason", "published"))
	} else {
		r.link.PublishedAt = entry.PublishedAt
	}
}

// article sanitises stored markup and gives it to the link, unless nothing is left of it.
func (r *record) article(markup string) (page article.Article, ok bool) {
	if markup == "" {
		return page, false
	}
	if base, err := rules.ParseURL(r.link.URL); err == nil {
		page = article.FromMarkup(markup, base)
	}
	if page.HTML == "" && (len(markup) > longestBlank || article.PlainText(markup) != "") {
		r.note(Remark, ErrArticleDropped)
	}
	r.link.Article = db.Article{HTML: page.HTML, Text: page.Text}
	return page, page.HTML != ""
}
