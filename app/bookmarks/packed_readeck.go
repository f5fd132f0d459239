package bookmarks

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"path"
	"regexp"
	"strings"
)

// storedPicture is one that Readeck has copied into its archive, and that no address leads to.
var storedPicture = regexp.MustCompile(`(?i)<img\s[^<>]*\bsrc="(?:\./)?_resources/[^<>]*>`)

// readeckBookmark is a folder of Readeck's archive: bookmarks/ID/info.json, and the files in container/.
type readeckBookmark struct{ info, article *zip.File }

// separateReadeck returns the members that are not part of such a folder, and counts the pictures and logs that are.
func separateReadeck(members []*zip.File) (others []*zip.File, found []*readeckBookmark, stored int) {
	byFolder := map[string]*readeckBookmark{}
	for _, member := range members {
		name := path.Clean(memberName(member))
		if folder := path.Dir(name); path.Base(name) == "info.json" && path.Base(path.Dir(folder)) == "bookmarks" && byFolder[folder] == nil {
			byFolder[folder] = &readeckBookmark{info: member}
			found = append(found, byFolder[folder])
		}
	}
	for _, member := range members {
		name := path.Clean(memberName(member))
		folder, file, inContainer := strings.Cut(name, "/container/")
		if !inContainer {
			folder = path.Dir(name)
		}
		switch bookmark := byFolder[folder]; {
		case bookmark == nil, !inContainer && bookmark.info != member:
			others = append(others, member)
		case !inContainer:
		case bookmark.article == nil && path.Ext(file) == ".html" && path.Dir(file) == "." && member.UncompressedSize64 <= maxPieceSize:
			bookmark.article = member
		default:
			stored++
		}
	}
	return others, found, stored
}

func readeckFile(bookmarks []*readeckBookmark) *File {
	return &File{entries: func(yield func(Entry, error) bool) {
		dates := dateColumn{yield: yield}
		for _, bookmark := range bookmarks {
			entry, date, err := bookmark.entry()
			if err != nil {
				yield(Entry{}, err)
				return
			}
			if !dates.add(entry, date) {
				return
			}
		}
		dates.flush()
	}}
}

func (b *readeckBookmark) entry() (entry Entry, date string, err error) {
	info, err := memberText(b.info)
	if err != nil {
		return entry, "", err
	}
	raw := bytes.TrimSpace([]byte(strings.TrimPrefix(info, byteOrderMark)))
	if !json.Valid(raw) {
		return Entry{Title: validName(b.info), Unreadable: errSyntax}, "", nil
	}
	if entry, date = jsonEntry(raw); b.article != nil {
		entry.ArticleHTML, err = memberText(b.article)
		entry.ArticleHTML = storedPicture.ReplaceAllString(entry.ArticleHTML, "")
	}
	return entry, date, err
}
