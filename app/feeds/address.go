package feeds

import (
	"strings"

	"dogear/app/fetch"
	"dogear/app/links"
	"dogear/app/rules"
	"dogear/db"
)

// parseAddress accepts what a user may type for a feed or a site. Its error is on the field "url".
func parseAddress(typed string) (db.FeedAddress, error) {
	address, err := rules.FeedURL.Require("url", typed)
	return addressOf(address), err
}

func addressOf(url string) db.FeedAddress {
	url, _, _ = strings.Cut(url, "#")
	return db.FeedAddress{URL: url, Key: links.Key(url), Host: fetch.HostKey(url)}
}
