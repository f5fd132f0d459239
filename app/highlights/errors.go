package highlights

import "dogear/app/fault"

// What can go wrong with a highlight.
var (
	ErrNotFound = fault.Declare(fault.NotFound, "HIGHLIGHT_NOT_FOUND", "Highlight not found")
	// ErrNotInArticle is raised on the field "text", with the reason "no_text" if the link has no article.
	ErrNotInArticle = fault.Declare(fault.Validation, "PASSAGE_NOT_IN_ARTICLE", "is not in the article")
	// ErrTooMany carries the "max" that a link can have.
	ErrTooMany = fault.Declare(fault.Conflict, "TOO_MANY_HIGHLIGHTS", "The link has as many highlights as it can have")
)
