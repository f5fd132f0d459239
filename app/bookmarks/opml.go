package bookmarks

import (
	"cmp"
	"io"
	"iter"
	"regexp"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"dogear/app/archive"
)

var (
	opmlStart   = regexp.MustCompile(`(?is)^(?:<\?[^>]*>|<!--.*?-->|<!doctype[^>]*>|\s)*<opml[\s>]`)
	outlineTag  = regexp.MustCompile(`(?i)^</?outline[\s/>]`)
	opmlEndTag  = regexp.MustCompile(`(?i)^</opml[\s>]`)
	feedsScheme = regexp.MustCompile(`(?i)^feed:(?://)?(https?://)?`)
)

// readOPML reads a feed reader's subscriptions. It uses the HTML tokenizer, because many such files
// are not well-formed XML.
func readOPML(text io.Reader) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		reader := opml{markup: newMarkup(text)}
		ended := false
		for reader.next() {
			switch {
			case reader.kind == html.TextToken || reader.kind == html.CommentToken || reader.kind == html.DoctypeToken:
			case !outlineTag.Match(reader.written):
				ended = ended || reader.closes(atom.Body) || opmlEndTag.Match(reader.written)
			case reader.kind == html.EndTagToken:
				reader.leave()
			default:
				ended = false
				if entry, isFeed := reader.outline(); isFeed && !yield(entry, nil) {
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
	// paths has the folder of each open outline, down to maxNetscapeDepth.
	paths [][]string
	// inFeed says that the last tag opened a feed. neverCloses is set once a feed is seen left open.
	inFeed, neverCloses bool
}

func (o *opml) outline() (entry Entry, isFeed bool) {
	said := map[string]string{}
	for name, value := range o.attributes {
		switch key := string(name); key {
		case "text", "title", "type", "xmlurl", "url", "htmlurl", "category":
			said[key] = oneLine(string(value))
		}
	}
	o.neverCloses, o.inFeed = o.neverCloses || o.inFeed, false
	name, isEmpty := cmp.Or(said["text"], said["title"]), o.kind == html.SelfClosingTagToken
	address, kind := said["xmlurl"], strings.ToLower(said["type"])
	saysFeed := kind == "rss" || kind == "atom"
	if saysFeed {
		address = cmp.Or(address, said["url"])
	}
	// Some readers give their folders the type of a feed.
	if address == "" && (!saysFeed || !isEmpty) {
		if !isEmpty {
			o.enter(name)
		}
		return Entry{}, false
	}
	o.inFeed = !isEmpty && !o.neverCloses
	entry = Entry{Line: o.line, Folder: o.folder()}
	entry.Feed = &archive.Feed{URL: withoutFeedScheme(address), Title: name, SiteURL: said["htmlurl"]}
	if categories := splitOn(said["category"], ","); entry.Folder == nil && categories != nil {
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
	if o.depth++; o.depth > maxNetscapeDepth {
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
