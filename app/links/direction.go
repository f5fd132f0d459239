package links

import "dogear/app/article"

// TitleDirection is the direction of the title that is shown for a link, or empty if that is unknown.
func TitleDirection(link Link) string { return directionOf(link, link.Title) }

// SummaryDirection is the same for its description.
func SummaryDirection(link Link) string { return directionOf(link, link.Description) }

// directionOf lets what the user wrote, which may be in any language, follow the page only if it can.
func directionOf(link Link, own string) string {
	if own == "" {
		return link.Direction
	}
	return article.Leaning(link.Direction, own)
}
