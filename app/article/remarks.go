package article

import (
	"slices"

	"golang.org/x/net/html"

	"dogear/app/fault"
)

// What can be said of an article that was read all the same.
var (
	// ErrPartial has the reason "paywall", "teaser", "next_page" with its "page", or "pages" with their "max".
	ErrPartial = fault.Declare(fault.Validation, "ARTICLE_MAY_BE_PARTIAL", "This may be only part of the page")
	// errLeftOut has the kind of part as its reason, and their "count".
	errLeftOut   = fault.Declare(fault.Validation, "ARTICLE_PARTS_LEFT_OUT", "Some parts of the page could not be kept")
	errFromData  = fault.Declare(fault.Validation, "ARTICLE_TEXT_FROM_DATA", "The text is the one that the page gives to search engines")
	errCharset   = fault.Declare(fault.Validation, "ARTICLE_CHARSET_GUESSED", "The page does not say how its letters are encoded")
	errDateGuess = fault.Declare(fault.Validation, "ARTICLE_DATE_UNCLEAR", "The date of publication could not be read for sure")
	// ErrNoText is the only remark on a page that gave no article.
	ErrNoText = fault.Declare(fault.Validation, "ARTICLE_NO_TEXT", "No article was found on the page")
)

// The kinds of part that can be left out.
const (
	lostPicture = "picture"
	lostFormula = "formula"
	lostVideo   = "video"
)

// lossElement marks the place of a part that could not be kept, so that only those in the article are
// told of. The sanitiser leaves its text.
const lossElement = "dogear-loss"

func leftOut(kind, label string) *html.Node {
	mark := withChildren(lossElement, newText(label))
	addAttribute(mark, "kind", kind)
	return mark
}

func losses(root *html.Node) (remarks []*fault.Error) {
	counts := map[string]int{}
	for _, mark := range elements(root, lossElement) {
		counts[attribute(mark, "kind")]++
	}
	for _, kind := range []string{lostFormula, lostPicture, lostVideo} {
		if counts[kind] > 0 {
			remarks = append(remarks, errLeftOut.With("reason", kind).With("count", counts[kind]))
		}
	}
	return remarks
}

func isPartial(remark *fault.Error) bool { return remark.Is(ErrPartial) }

// MayBePartial reports whether the page gave signs of having more than this.
func (a Article) MayBePartial() bool {
	return slices.ContainsFunc(fault.RestoreAll(a.Remarks), isPartial)
}

// withoutRepeatedRemarks says once what several pages of an article have in common, and adds up their counts.
func withoutRepeatedRemarks(remarks []*fault.Error) (merged []*fault.Error) {
	for _, remark := range remarks {
		at := slices.IndexFunc(merged, func(other *fault.Error) bool {
			return other.Is(remark) && other.Meta()["reason"] == remark.Meta()["reason"]
		})
		if at < 0 {
			merged = append(merged, remark)
		} else if count, counted := remark.Meta()["count"].(int); counted {
			earlier, _ := merged[at].Meta()["count"].(int)
			merged[at] = merged[at].With("count", earlier+count)
		}
	}
	return merged
}
