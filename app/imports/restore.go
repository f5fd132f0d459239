package imports

import (
	"dogear/app/archive"
	"dogear/app/article"
	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/rules"
)

const (
	maxVersion      = 1 << 30
	maxMinutes      = 1 << 20
	maxFailureBytes = 4 << 10
)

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
	l.Tags, l.CollectionNames = r.tags(from.Tags), r.collectionNames(from.Collections)
	l.Read, l.Starred, l.ToRead, l.ToShare = from.Read, from.Starred, from.ToRead, from.ToShare
	l.Author, l.PublishedAt = article.OneLine(from.Author, article.MaxAuthor), from.PublishedAt
	l.Version = min(max(from.Version, 1), maxVersion)
	l.SavedAt, l.ModifiedAt = r.date(from.SavedAt, anyTime), r.date(from.ModifiedAt, anyTime)
	l.Notes = r.text(rules.Notes, "notes", withArticleNotes(from.Notes, r.highlights(from.Highlights, anyTime)))
	l.Progress = min(max(from.Progress, 0), 1)
	if !from.TrashedAt.IsZero() {
		l.TrashedAt = r.date(from.TrashedAt, anyTime)
	}
	switch {
	case from.FetchState == links.Failed && from.FetchError != "" && len(from.FetchError) <= maxFailureBytes:
		l.FetchState, l.FetchError = links.Failed, fault.Restore(from.FetchError).Store()
	case !l.SuppliedAt.IsZero(), from.FetchState == links.Fetched && from.Page != nil && (from.Page.HTML == "" || l.Article.HTML != ""):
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
	if _, ok := r.article(from.HTML); ok && !from.SuppliedAt.IsZero() {
		l.SuppliedAt = r.date(from.SuppliedAt, anyTime)
	}
	l.Minutes = min(max(from.Minutes, 0), maxMinutes)
}
