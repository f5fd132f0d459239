package syndication

import "strings"

// prefixes has the namespaces that are read, by their address without its scheme and last slash.
var prefixes = map[string]string{
	"www.w3.org/2005/atom": "atom", "purl.org/atom/ns#": "atom", "www.w3.org/1999/xhtml": "xhtml",
	"purl.org/rss/1.0/modules/content": "content", "purl.org/dc/elements/1.1": "dc", "purl.org/dc/terms": "dcterms",
	"search.yahoo.com/mrss": "media", "video.search.yahoo.com/mrss": "media", "www.rssboard.org/media-rss": "media",
	"www.itunes.com/dtds/podcast-1.0.dtd": "itunes", "rssnamespace.org/feedburner/ext/1.0": "feedburner",
	"www.w3.org/1999/02/22-rdf-syntax-ns#": "rdf", "purl.org/rss/1.0": "", "podcastindex.org/namespace/1.0": "podcast",
}

func usualPrefix(namespace string) (prefix string, known bool) {
	_, address, _ := strings.Cut(strings.ToLower(strings.TrimSpace(namespace)), "://")
	prefix, known = prefixes[strings.TrimSuffix(address, "/")]
	return prefix, known
}

func localName(name string) string { return name[strings.IndexByte(name, ':')+1:] }

// nameOf gives an element the usual prefix of its namespace, whichever the feed chose.
func (b *builder) nameOf(written string, element *node) string {
	prefix, local, declaration := "", written, "xmlns"
	if before, after, found := strings.Cut(written, ":"); found {
		prefix, local, declaration = before, after, "xmlns:"+before
	}
	namespace := element.attr(declaration)
	for at := len(b.open) - 1; namespace == "" && at >= 0; at-- {
		namespace = b.open[at].attr(declaration)
	}
	// Some feeds in RSS make Atom's namespace their default.
	isDefault := prefix == "" && namespace == b.open[0].attr("xmlns")
	if usual, known := usualPrefix(namespace); known && !isDefault {
		prefix = usual
	}
	if prefix == "" || prefix == b.ownPrefix {
		return local
	}
	return prefix + ":" + local
}
