package syndication

import (
	"cmp"
	"net/url"
)

// xmlIcon is Atom's icon, or else the image of RSS, which version 1.0 has beside the channel.
func xmlIcon(root *node, base *url.URL) string {
	address := func(n *node) string { return n.address(n.value(), base) }
	imageOf := func(parent *node) string { return parent.first("image").pick(address, "url") }
	channel := channelOf(root)
	return cmp.Or(channel.pick(address, "icon", "atom:icon"), imageOf(channel), imageOf(root))
}

// jsonIcon prefers the small one. A feed is none the worse for a value of the wrong shape here.
func jsonIcon(feed jsonObject, base *url.URL) string {
	feed.remarks = new(Remarks)
	return cmp.Or(webURL(feed.text("favicon"), base), webURL(feed.text("icon"), base))
}
