package feeds

import (
	"net/url"
	"slices"

	"dogear/app/article"
	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/links"
)

// What an entry's remarks can say of its full text.
var (
	// errFullTextPending has no reason, or "retry" with the failure's code as its "cause".
	errFullTextPending = fault.Declare(fault.Validation, "ENTRY_FULL_TEXT_PENDING", "The full text is still being fetched, so this is the feed's own")
	errFullTextOff     = fault.Declare(fault.Validation, "ENTRY_FULL_TEXT_OFF", "Fetching is turned off on this server, so this is the feed's own text")
	// errFullTextMissing always has a reason, and after a failed fetch that one's code as its "cause".
	errFullTextMissing  = fault.Declare(fault.Validation, "ENTRY_FULL_TEXT_MISSING", "The full text could not be had, so this is the feed's own")
	errFullTextOutdated = fault.Declare(fault.Validation, "ENTRY_FULL_TEXT_OUTDATED", "The feed has changed the entry since its full text was fetched")
)

func noFullText(reason string) *fault.Error { return errFullTextMissing.With("reason", reason) }

// failureReasons groups the failures of a fetch by what a reader can do about them.
var failureReasons = map[string][]*fault.Error{
	"unreachable": {fetch.ErrNoSuchHost, fetch.ErrTimedOut, fetch.ErrConnectionFailed, fetch.ErrTLSFailed},
	"site_error":  {fetch.ErrSiteBusy, fetch.ErrSiteError, fetch.ErrTooManyRedirects},
	"gone":        {fetch.ErrNotFound, fetch.ErrGone},
	"blocked":     {fetch.ErrBlocked, fetch.ErrSignInWall, fetch.ErrRegionWall},
	"wall":        {fetch.ErrConsentWall, fetch.ErrBrowserWall},
	"not_allowed": {fetch.ErrAddressNotAllowed},
	"too_long":    {fetch.ErrTooLarge},
}

func notFetched(failure *fault.Error) *fault.Error {
	for reason, failures := range failureReasons {
		if slices.ContainsFunc(failures, func(each *fault.Error) bool { return failure.Is(each) }) {
			return noFullText(reason).With("cause", failure.Code())
		}
	}
	return noFullText("unreadable").With("cause", failure.Code())
}

const (
	// leastArticleBytes is more than a page takes to ask for scripts or to say that it is loading.
	leastArticleBytes = 200
	// maxArticleBytes is as much as an entry takes from its feed.
	maxArticleBytes = 1 << 20
)

// isHome is false for a root with a query that may name an article, as /?p=12 does.
func isHome(address string) bool {
	page, err := url.Parse(links.Key(address))
	return err == nil && page.Path == "/" && page.RawQuery == ""
}

// whyNot returns the reason to prefer the text that an entry has to that of the page at its address, or nil.
func whyNot(address string, page article.Article, has string) *fault.Error {
	isPaywall := func(remark *fault.Error) bool {
		return remark.Is(article.ErrPartial) && remark.Meta()["reason"] == "paywall"
	}
	switch {
	case isHome(page.RedirectedTo) && !isHome(address):
		return noFullText("home_page")
	case slices.ContainsFunc(fault.RestoreAll(page.Remarks), isPaywall):
		return noFullText("paywall")
	case len(page.Text) < leastArticleBytes:
		return noFullText("no_text")
	case len(page.HTML) > maxArticleBytes:
		return noFullText("too_long")
	// A feed's text may well have a footer that the page lacks.
	case len(page.Text) < len(has)*3/4, page.MayBePartial() && len(page.Text) < len(has):
		return noFullText("shorter")
	}
	return nil
}

// remarksOfPage keeps those that make sense on an entry, which has its feed's date and no button to fetch it again.
func remarksOfPage(page article.Article) string {
	var kept []*fault.Error
	for _, remark := range fault.RestoreAll(page.Remarks) {
		switch {
		case remark.Meta()["reason"] == "next_page":
			kept = append(kept, article.ErrPartial)
		case remark.Code() != "ARTICLE_DATE_UNCLEAR":
			kept = append(kept, remark)
		}
	}
	return fault.StoreAll(kept)
}

// outdated adds errFullTextOutdated to stored remarks, once.
func outdated(remarks string) string {
	others := slices.DeleteFunc(fault.RestoreAll(remarks), func(remark *fault.Error) bool { return remark.Is(errFullTextOutdated) })
	return fault.StoreAll(append(others, errFullTextOutdated))
}
