package bookmarks

import (
	"bytes"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"
)

var (
	tagsWithCommas = regexp.MustCompile(`(?i)\stags\s*=\s*"[^"]*,`)
	ownHTMLMark    = regexp.MustCompile(`(?i)<meta name="generator" content="dogear"`)
	readeckMark    = regexp.MustCompile(`(?i:<(title|h1)>\s*readeck)|<dl><p>\s*<dt><h3>Favorite</h3></dt>`)
)

// netscapeReader reads the file that starts with head. Browsers put commas between tags, which may hold
// spaces. Some services put spaces between them, which shows in that no list of tags has a comma.
func netscapeReader(head []byte) textReader {
	top := head[:min(len(head), 1024)]
	dialect := netscape{commas: tagsWithCommas.Match(head), own: ownHTMLMark.Match(top), readeck: readeckMark.Match(top)}
	return func(text io.Reader) iter.Seq2[Entry, error] {
		return func(yield func(Entry, error) bool) {
			reader := dialect
			reader.markup = newMarkup(text, startsTerm)
			reader.walk(yield)
		}
	}
}

// startsTerm is true at a bookmark or a folder. Without its <DT>, a bookmark shows by its date.
func startsTerm(ahead []byte, startsLine bool) bool {
	if after, isLink := cutTagStart(ahead, "<a"); isLink && startsLine {
		attributes, _, _ := bytes.Cut(after, []byte(">"))
		return bytes.Contains(bytes.ToLower(attributes), []byte("add_date="))
	}
	return startsWithTags(ahead, "<dt", "<a", "<h3")
}

// netscape reads lists (<DL>) of terms (<DT>), each a link or the heading (<H3>) of the list that
// follows. Either may have notes (<DD>). Only lists are sure to be closed.
type netscape struct {
	*markup
	commas bool
	// own is set for Dogear's export, which shows the address of a link that has no title.
	own     bool
	readeck bool

	depth int
	// lists has the folder of each open list, down to maxFolderDepth.
	lists []netscapeFolder
	// heading is about the next list, if that has one. Its path is only its name.
	heading netscapeFolder
}

type netscapeFolder struct {
	path []string
	// description waits for the folder's first link.
	description string
}

func (n *netscape) walk(yield func(Entry, error) bool) {
	var pending *Entry // It may yet get notes.
	flush := func() bool {
		entry := pending
		pending = nil
		return entry == nil || yield(*entry, nil)
	}
	for t, more := n.next(); more; t, more = n.next() {
		if (t.name == "dl" || t.opens("dt") || t.opens("a") || t.opens("h3")) && !flush() {
			return
		}
		switch {
		case t.opens("a"):
			pending = n.link(t)
		case t.opens("dd") && pending != nil:
			n.addNotes(pending)
		case t.opens("dd"):
			n.heading.description = startOf(n.notes(nil), maxHeadingSize)
		case t.opens("h3"):
			n.heading = netscapeFolder{path: []string{folderName(n.label("h3"))}}
		case t.opens("dl"):
			n.enterList()
		case t.closes("dl"):
			n.leaveLists(max(0, n.depth-1))
		case t.closes("html"), t.closes("body"):
			n.leaveLists(0)
		}
	}
	switch {
	case n.err != nil:
		yield(Entry{}, n.err)
	case n.depth > 0, n.heading.path != nil:
		yield(Entry{}, ErrTruncated)
	default:
		flush()
	}
}

func (n *netscape) link(a tag) *Entry {
	n.commas = n.commas || strings.Contains(a.value("tags"), ",")
	separator := ","
	// Bookmarking services write PRIVATE, and browsers do not.
	if a.has("private") && !n.commas {
		separator = " "
	}
	entry := n.bookmark(a, separator)
	entry.FromDogear = n.own
	n.file(&entry, a)
	if n.own && entry.Title == entry.URL {
		entry.Title = ""
	}
	if remark := strings.TrimLeft(n.rest, " \t"); remark != "" && remark[0] != '<' && remark[0] != '\n' {
		n.addNotes(&entry)
	}
	return &entry
}

// file puts a link in the open folder, unless that stands for a state or for having no folder.
func (n *netscape) file(entry *Entry, a tag) {
	n.heading = netscapeFolder{}
	if len(n.lists) == 0 {
		return
	}
	folder := &n.lists[len(n.lists)-1]
	only := func(name string) bool { return slices.Equal(folder.path, []string{name}) }
	switch fromRaindrop := a.has("data-important"); {
	case n.readeck && only("Favorite"):
		entry.Starred = true
	case n.readeck && only("Archived"):
		entry.Read = true
	case n.readeck && only("Uncategorized"), fromRaindrop && only("Unsorted"):
	default:
		entry.Folder, entry.FolderDescription, folder.description = folder.path, folder.description, ""
	}
}

func (n *netscape) enterList() {
	if n.depth++; n.depth <= maxFolderDepth {
		var folder netscapeFolder
		if len(n.lists) > 0 {
			folder.path = n.lists[len(n.lists)-1].path
		}
		if n.heading.path != nil {
			folder = netscapeFolder{slices.Clip(slices.Concat(folder.path, n.heading.path)), n.heading.description}
		}
		n.lists = append(n.lists, folder)
	}
	n.heading = netscapeFolder{}
}

func (n *netscape) leaveLists(depth int) {
	n.depth, n.lists, n.heading = depth, n.lists[:min(depth, len(n.lists))], netscapeFolder{}
}
