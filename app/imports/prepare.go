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
	maxVersion      = 1 << 30
	maxMinutes      = 1 << 20
	maxFailureBytes = 4 << 10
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
	case entry.Collection != nil:
		r.title = entry.Collection.Name
		r.collection = &archive.Collection{
			Name:        r.collectionName(entry.Collection.Name),
			Description: r.text(rules.Description, "description", entry.Collection.Description),
			CreatedAt:   r.date(entry.Collection.CreatedAt, anyTime),
		}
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
	l.Notes = r.text(rules.Notes, "notes", entry.Notes)
	l.Tags, l.CollectionNames = r.tags(entry.Tags), r.collectionNames(entry.Collections)
	if folder := r.folderName(entry.Folder); folder != "" {
		l.CollectionNames = append(l.CollectionNames, folder)
	}
	l.Read, l.Starred = entry.Read, entry.Starred
	if l.SavedAt = r.date(entry.SavedAt, firstBookmark); l.SavedAt.After(r.now) {
		l.SavedAt = r.now
	}
	if page, ok := r.article(entry.ArticleHTML); ok {
		l.Site, l.Excerpt, l.MediaType, l.Minutes = page.Site, page.Excerpt, page.MediaType, page.Minutes
		l.Direction, l.Remarks = page.Direction, page.Remarks
		l.FetchState, l.FetchedAt = links.Fetched, r.now
	}
	l.Plain = l.FetchState == links.Pending
}

// article sanitises stored markup and gives it to the link, unless nothing is left of it.
func (r *record) article(markup string) (page article.Article, ok bool) {
	if markup == "" {
		return page, false
	}
	if base, err := rules.ParseURL(r.link.URL); err == nil {
		page = article.FromMarkup(markup, base)
	}
	if page.HTML == "" && article.PlainText(markup) != "" {
		r.note(Remark, ErrArticleDropped)
	}
	r.link.Article = db.Article{HTML: page.HTML, Text: page.Text}
	return page, page.HTML != ""
}

// restore fills the link from Dogear's own export, which anybody may have edited.
func (r *record) restore(from *archive.Link) {
	l := r.link
	if from.Page != nil {
		r.restorePage(from.Page)
	}
	if from.Page == nil || !from.Page.TitleShown || from.Title != from.Page.Title {
		l.Title = r.text(rules.Title, "title", from.Title)
	}
	if from.Page == nil || !from.Page.ExcerptShown || from.Description != from.Page.Excerpt {
		l.Description = r.text(rules.Description, "description", from.Description)
	}
	l.Notes = r.text(rules.Notes, "notes", from.Notes)
	l.Tags, l.CollectionNames = r.tags(from.Tags), r.collectionNames(from.Collections)
	l.Read, l.Starred, l.ToRead, l.ToShare = from.Read, from.Starred, from.ToRead, from.ToShare
	l.Author, l.PublishedAt = article.OneLine(from.Author, article.MaxAuthor), from.PublishedAt
	l.Version = min(max(from.Version, 1), maxVersion)
	l.SavedAt, l.ModifiedAt = r.date(from.SavedAt, anyTime), r.date(from.ModifiedAt, anyTime)
	if !from.TrashedAt.IsZero() {
		l.TrashedAt = r.date(from.TrashedAt, anyTime)
	}
	switch {
	case from.FetchState == links.Failed && from.FetchError != "" && len(from.FetchError) <= maxFailureBytes:
		l.FetchState, l.FetchError = links.Failed, fault.Restore(from.FetchError).Store()
	case from.FetchState == links.Fetched && from.Page != nil && (from.Page.HTML == "" || l.Article.HTML != ""):
		l.FetchState = links.Fetched
	}
}

func (r *record) restorePage(from *archive.Page) {
	l := r.link
	l.FetchedAt = r.date(from.FetchedAt, anyTime)
	l.PageTitle = r.text(rules.Title, "title", from.Title)
	l.Excerpt = r.text(rules.Description, "description", from.Excerpt)
	l.Site, _ = fit(rules.Name, from.Site)
	l.Language, _ = fit(rules.Name, from.Language)
	l.MediaType, _ = fit(rules.Name, from.MediaType)
	l.ImageURL, _ = rules.URL.CheckText(from.ImageURL)
	if from.Direction == "ltr" || from.Direction == "rtl" {
		l.Direction = from.Direction
	}
	if len(from.Remarks) <= maxFailureBytes {
		l.Remarks = fault.StoreAll(fault.RestoreAll(from.Remarks))
	}
	r.article(from.HTML)
	l.Minutes = min(max(from.Minutes, 0), maxMinutes)
}
