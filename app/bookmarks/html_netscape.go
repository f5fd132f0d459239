package bookmarks

import (
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html/atom"
)

const (
	// maxNetscapeDepth is how deep folders are followed. What lies deeper goes to the folder at that depth.
	maxNetscapeDepth = 64
	// maxHeadingSize is far above what a collection's name may have, so that the excess is still reported.
	maxHeadingSize = 4096
)

var (
	tagsWithCommas = regexp.MustCompile(`(?i)\stags\s*=\s*"[^"]*,`)
	ownHTMLMark    = regexp.MustCompile(`(?i)<meta name="generator" content="dogear"`)
)

// netscapeReader reads the file that starts with head. Browsers put commas between tags, which may hold
// spaces. Some services put spaces between them, which shows in that no list of tags has a comma.
func netscapeReader(head []byte) textReader {
	commas, own := tagsWithCommas.Match(head), ownHTMLMark.Match(head[:min(len(head), 1024)])
	return func(text io.Reader) iter.Seq2[Entry, error] {
		return func(yield func(Entry, error) bool) {
			reader := netscape{markup: newMarkup(text), commas: commas, own: own}
			reader.walk(yield)
		}
	}
}

// netscape reads lists (<DL>) of terms (<DT>), each a link or the heading (<H3>) of the list that
// follows. Either may have a note (<DD>). Only lists are sure to be closed.
type netscape struct {
	*markup
	commas bool
	// own is set for Dogear's export, which shows the address of a link that has no title.
	own bool

	depth int
	// paths has the folder of each open list, down to maxNetscapeDepth.
	paths [][]string
	// heading is the name of the next list, if it has one.
	heading []string
}

func (n *netscape) walk(yield func(Entry, error) bool) {
	var pending *Entry // It may yet get a note.
	flush := func() bool {
		entry := pending
		pending = nil
		return entry == nil || yield(*entry, nil)
	}
	for n.next() {
		if (n.tag == atom.Dl || n.opens(atom.Dt) || n.opens(atom.A) || n.opens(atom.H3)) && !flush() {
			return
		}
		switch {
		case n.opens(atom.A):
			pending = n.link()
		case n.opens(atom.Dd):
			if note := n.note(); pending != nil && note != "" {
				pending.Description, pending.Notes = splitNote(note)
			}
		case n.opens(atom.H3):
			n.heading = []string{folderName(n.label())}
		case n.opens(atom.Dl):
			n.enterList()
		case n.closes(atom.Dl):
			n.leaveLists(max(0, n.depth-1))
		case n.closes(atom.Html), n.closes(atom.Body):
			n.leaveLists(0)
		}
	}
	switch {
	case n.err != nil:
		yield(Entry{}, n.err)
	case n.depth > 0, n.heading != nil:
		yield(Entry{}, ErrTruncated)
	default:
		flush()
	}
}

func (n *netscape) link() *Entry {
	a := n.anchor()
	n.commas = n.commas || strings.Contains(a.tags, ",")
	separator := ","
	if a.fromService && !n.commas {
		separator = " "
	}
	entry := n.bookmark(a, separator)
	entry.Folder, n.heading = n.folder(), nil
	if n.own && entry.Title == entry.URL {
		entry.Title = ""
	}
	return &entry
}

func (n *netscape) folder() []string {
	if len(n.paths) == 0 {
		return nil
	}
	return n.paths[len(n.paths)-1]
}

func (n *netscape) enterList() {
	if n.depth++; n.depth <= maxNetscapeDepth {
		n.paths = append(n.paths, slices.Clip(slices.Concat(n.folder(), n.heading)))
	}
	n.heading = nil
}

func (n *netscape) leaveLists(depth int) {
	n.depth, n.paths, n.heading = depth, n.paths[:min(depth, len(n.paths))], nil
}

// note reads a <DD> as plain text. A link inside it is no bookmark: its address follows its text.
func (n *netscape) note() string {
	var text strings.Builder
	href, linkStart := "", 0
	for n.next() && !n.closes(atom.Dd) {
		if n.atStructure() {
			n.hold()
			break
		}
		switch {
		case n.opens(atom.A):
			href, linkStart = n.anchor().href, text.Len()
		case n.closes(atom.A) && href != "":
			if shown := strings.TrimSpace(text.String()[linkStart:]); shown != "" && shown != href {
				text.WriteString(" (" + href + ")")
			}
			href = ""
		}
		n.appendText(&text)
	}
	if n.own { // Elsewhere, white space after <DD> is layout. Here it is Markdown's indent.
		return strings.TrimRightFunc(text.String(), unicode.IsSpace)
	}
	return strings.TrimSpace(text.String())
}

// splitNote parts linkding's description from the notes that it appends between markers.
func splitNote(text string) (description, notes string) {
	description, notes, marked := strings.Cut(text, "[linkding-notes]")
	notes, closed := strings.CutSuffix(notes, "[/linkding-notes]")
	if !marked || !closed {
		return "", text
	}
	return strings.TrimSpace(description), strings.TrimSpace(notes)
}

func folderName(heading string) string {
	return strings.Clone(strings.ToValidUTF8(heading[:min(len(heading), maxHeadingSize)], ""))
}
