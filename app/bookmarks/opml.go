package bookmarks

import (
	"cmp"
	"io"
	"iter"
	"regexp"
	"strings"

	"dogear/app/archive"
)

var (
	opmlStart    = regexp.MustCompile(`(?is)^(?:<\?[^>]*>|<!--.*?-->|<!doctype[^>]*>|\s)*<opml[\s>]`)
	laterAddress = regexp.MustCompile(`(?i)\sxmlurl\s*=`)
	feedsScheme  = regexp.MustCompile(`(?i)^feed:(?://)?(https?://)?`)
)

// readOPML reads a feed reader's subscriptions. Many such files are not well-formed XML.
func readOPML(text io.Reader) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		reader := opml{markup: newMarkup(text, startsOutline)}
		reader.isXML = true
		ended := false
		for t, more := reader.next(); more; t, more = reader.next() {
			switch {
			case t.closes("body"), t.closes("opml"):
				ended = true
			case t.closes("outline"):
				reader.leave()
			case t.opens("outline"):
				ended = false
				if entry, isEntry := reader.outline(reader.whole(t)); isEntry && !yield(entry, nil) {
					return
				}
			}
		}
		if reader.err != nil {
			yield(Entry{}, reader.err)
		} else if !ended {
			yield(Entry{}, ErrTruncated)
		}
	}
}

// opml reads outlines, each a feed or a folder.
type opml struct {
	*markup
	depth int
	// paths has the folder of each open outline, down to maxFolderDepth.
	paths [][]string
	// inFeed says that the last tag opened a feed. neverCloses is set once a feed is seen left open.
	inFeed, neverCloses bool
}

func startsOutline(ahead []byte, _ bool) bool {
	_, found := cutTagStart(ahead, "<outline")
	return found
}

// whole goes on with a tag that a ">" in one of its values seemed to end, if the feed's address is still to come.
func (o *opml) whole(t tag) tag {
	if t.has("xmlurl") {
		return t
	}
	at := laterAddress.FindStringIndex(o.rest)
	if at == nil {
		return t
	}
	const start = "<outline"
	rest, _ := readTag(start+o.rest[at[0]:], 0)
	o.take(at[0] + rest.end - len(start))
	t.attributes, t.empty, t.unended, t.strayQuote = append(t.attributes, rest.attributes...), rest.empty, rest.unended, true
	return t
}

func (o *opml) outline(t tag) (entry Entry, isEntry bool) {
	said := func(name string) string { return oneLine(t.value(name)) }
	o.neverCloses, o.inFeed = o.neverCloses || o.inFeed, false
	name, isEmpty := cmp.Or(said("text"), said("title")), t.empty
	address, kind := said("xmlurl"), strings.ToLower(said("type"))
	saysFeed := kind == "rss" || kind == "atom"
	if saysFeed {
		address = cmp.Or(address, said("url"))
	}
	// Some readers give their folders the type of a feed.
	if address == "" && (!saysFeed || !isEmpty) {
		if !isEmpty {
			o.enter(name)
		}
		// An outline may also be a plain link.
		link := Entry{Line: t.line, URL: cmp.Or(said("url"), said("htmlurl")), Title: name, Folder: o.folder()}
		return link, isEmpty && link.URL != ""
	}
	o.inFeed = !isEmpty && !t.unended && !t.strayQuote && !o.neverCloses
	entry = Entry{Line: t.line, Folder: o.folder()}
	entry.remarkOnTag(t)
	entry.Feed = &archive.Feed{URL: withoutFeedScheme(address), Title: name, SiteURL: said("htmlurl")}
	if categories := splitOn(said("category"), ","); entry.Folder == nil && categories != nil {
		entry.Folder = splitOn(categories[0], "/")
	}
	return entry, true
}

// withoutFeedScheme undoes feed://host and feed:https://host, which once opened a feed reader.
func withoutFeedScheme(address string) string {
	if match := feedsScheme.FindStringSubmatch(address); match != nil {
		return cmp.Or(match[1], "http://") + address[len(match[0]):]
	}
	return address
}

func (o *opml) folder() []string {
	if len(o.paths) == 0 {
		return nil
	}
	return o.paths[len(o.paths)-1]
}

func (o *opml) enter(name string) {
	if o.depth++; o.depth > maxFolderDepth {
		return
	}
	path := o.folder()
	if name != "" {
		path = append(path[:len(path):len(path)], folderName(name))
	}
	o.paths = append(o.paths, path)
}

func (o *opml) leave() {
	if !o.inFeed {
		o.depth = max(0, o.depth-1)
		o.paths = o.paths[:min(o.depth, len(o.paths))]
	}
	o.inFeed = false
}
