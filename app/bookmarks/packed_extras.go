package bookmarks

import (
	"archive/zip"
	"encoding/json"
	"iter"
	"path"
	"strings"
)

// extras is what Omnivore and Pocket keep beside their lists of links, by the link's address.
type extras struct {
	articles, highlights map[string]*zip.File
	// quotes holds Pocket's lists of highlights, still as JSON.
	quotes    map[string]json.RawMessage
	quoteSize int
	unused    []FileNote
}

// separateExtras returns the members that may list links, and indexes those that only add to them.
func separateExtras(members []*zip.File) ([]*zip.File, extras, error) {
	found := extras{articles: map[string]*zip.File{}, highlights: map[string]*zip.File{}, quotes: map[string]json.RawMessage{}}
	byName := map[string]*zip.File{}
	omnivore, pocket := map[string]bool{}, map[string]bool{} // The folders that hold such an export.
	for _, member := range members {
		name := path.Clean(memberName(member))
		byName[name] = member
		if isNamed(name, "metadata_*.json") {
			omnivore[path.Dir(name)] = true
		} else if isNamed(name, "part_*.csv") {
			pocket[path.Dir(name)] = true
		}
	}
	var lists, attached []*zip.File
	for _, member := range members {
		name := path.Clean(memberName(member))
		root, folder := path.Dir(path.Dir(name)), path.Base(path.Dir(name))
		var err error
		switch {
		case omnivore[root] && (folder == "content" || folder == "highlights"):
			attached = append(attached, member)
		case pocket[root] && folder == "annotations":
			err = found.addQuotes(member)
		case isNamed(name, "metadata_*.json"):
			err = found.addFiles(member, byName)
			fallthrough
		default:
			lists = append(lists, member)
		}
		if err != nil {
			return nil, found, err
		}
	}
	for _, member := range attached {
		if byName[path.Clean(memberName(member))] != nil {
			found.leave(member)
		}
	}
	return lists, found, nil
}

func (e *extras) leave(member *zip.File) {
	e.unused = append(e.unused, FileNote{validName(member), ErrFileUnused.With("reason", "unclaimed")})
}

func isNamed(name, pattern string) bool {
	matches, _ := path.Match(pattern, path.Base(name))
	return matches
}

const (
	// maxIndexSize bounds a member that is decoded whole.
	maxIndexSize = 4 << 20
	// mapEntrySize is about what a map spends on a pair of strings.
	mapEntrySize = 64
)

// readRecords decodes a small JSON list. Anything else has no records.
func readRecords[Record any](member *zip.File) ([]Record, error) {
	content, err := readHead(unzip(member), maxIndexSize)
	var records []Record
	if err == nil && json.Unmarshal(content, &records) != nil {
		records = nil
	}
	return records, err
}

// addFiles finds the article and the highlights that Omnivore names after each link's slug.
// Each is taken out of byName, so that no member is unpacked for more than one link.
func (e *extras) addFiles(metadata *zip.File, byName map[string]*zip.File) error {
	records, err := readRecords[struct{ URL, Slug string }](metadata)
	root := path.Dir(memberName(metadata))
	claim := func(index map[string]*zip.File, url, name string) {
		name = path.Join(root, name)
		if member := byName[name]; member != nil && member.UncompressedSize64 <= maxPieceSize {
			index[url] = member
			delete(byName, name)
		}
	}
	for _, record := range records {
		claim(e.articles, record.URL, "content/"+record.Slug+".html")
		claim(e.highlights, record.URL, "highlights/"+record.Slug+".md")
	}
	return err
}

// addQuotes indexes Pocket's highlights.
func (e *extras) addQuotes(annotations *zip.File) error {
	records, err := readRecords[struct {
		URL        string
		Highlights json.RawMessage
	}](annotations)
	if records == nil {
		e.leave(annotations)
	}
	for _, record := range records {
		if e.quoteSize += len(record.URL) + len(record.Highlights) + mapEntrySize; e.quoteSize > maxPieceSize {
			return errPieceTooLarge
		}
		e.quotes[record.URL] = record.Highlights
	}
	return err
}

// join walks the parts in turn.
func (e *extras) join(parts []archivePart) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		complete := e.completer()
		for _, part := range parts {
			for entry, err := range part.entries {
				if err == nil {
					err = complete(&entry)
				}
				if !yield(entry, inMember(err, part.name)) || err != nil {
					return
				}
			}
		}
	}
}

// completer returns a function that adds its extras to the first entry with each address.
func (e *extras) completer() func(*Entry) error {
	done := map[string]bool{}
	return func(entry *Entry) error {
		article, highlights, quotes := e.articles[entry.URL], e.highlights[entry.URL], e.quotes[entry.URL]
		if article == nil && highlights == nil && quotes == nil || done[entry.URL] {
			return nil
		}
		done[entry.URL] = true
		if quotes != nil && !entry.addJSONHighlights(quotes) {
			entry.remark(errHighlightsIgnored)
		}
		if highlights != nil {
			file, err := memberText(highlights)
			if err != nil {
				return err
			}
			entry.addOmnivoreHighlights(file)
		}
		var err error
		if article != nil {
			entry.ArticleHTML, err = memberText(article)
		}
		return err
	}
}

func memberText(member *zip.File) (string, error) {
	content, err := readHead(unzip(member), maxPieceSize)
	return strings.ToValidUTF8(string(content), "\uFFFD"), err
}
