package article

import (
	"net/url"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// iconOf picks, of the icons that a page names, the one nearest to the size that a dense screen wants.
func iconOf(document *html.Node, base *url.URL) (best string) {
	const wanted, unstated, forTouch = 64, 32, 180
	nearest := 0
	for _, link := range elements(document, "link") {
		side := unstated
		if lists(link, "rel", "apple-touch-icon") {
			side = forTouch
		} else if !lists(link, "rel", "icon") {
			continue
		}
		width, _, _ := strings.Cut(strings.ToLower(attribute(link, "sizes")), "x")
		if stated, err := strconv.ParseUint(width, 10, 16); err == nil {
			side = int(stated)
		}
		distance := max(side-wanted, wanted-side)
		if address := WebURL(attribute(link, "href"), base); address != "" && (best == "" || distance < nearest) {
			best, nearest = address, distance
		}
	}
	return best
}
