package components

import (
	"strings"
	"time"
	"unicode"

	"dogear/app/links"
	"dogear/app/media"
)

func thumbnailPath(token string) string { return media.Path(token) + "?size=thumbnail" }

// awaitsPicture is true for a short while after a fetch, since a page's images follow its text.
func awaitsPicture(link *links.Link, emblems media.Emblems, now time.Time) bool {
	return emblems.Picture == "" && link.ImageURL != "" && now.Sub(link.FetchedAt).Abs() < 20*time.Second
}

// initial stands in for the picture of a site that gave none.
func initial(name string) string {
	for _, letter := range name {
		if unicode.IsLetter(letter) || unicode.IsDigit(letter) {
			return strings.ToUpper(string(letter))
		}
	}
	return ""
}
