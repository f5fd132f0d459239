package links

import "strings"

// WaybackURL is the Internet Archive's latest copy of a link's page. Dogear only links to it. The address
// keeps its spelling, by which the archive finds it, but not its credentials or its fragment.
func WaybackURL(link Link) string {
	address, _, _ := strings.Cut(link.URL, "#")
	scheme, rest, _ := strings.Cut(address, "://")
	authority := rest
	if end := strings.IndexAny(rest, "/?"); end >= 0 {
		authority = rest[:end]
	}
	return "https://web.archive.org/web/" + scheme + "://" + rest[strings.LastIndex(authority, "@")+1:]
}
