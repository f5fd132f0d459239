package bookmarks

import (
	"cmp"
	"encoding/json"
	"strings"

	"dogear/app/archive"
)

// maxListsOfALink is far above what a link may have, so that the excess is still there to report.
const maxListsOfALink = 200

// isKarakeep is true for a bookmark whose address, if it has one, is inside its "content".
func (o jsonObject) isKarakeep() bool {
	content := o["content"]
	return content != nil && (content[0] == '{' || content[0] == 'n' && o["createdAt"] != nil && o["tags"] != nil)
}

// karakeepEntry names a text or an upload as such. An export gives an upload no content at all.
func (o jsonObject) karakeepEntry() (Entry, string) {
	content := jsonObject{}
	if raw := o["content"]; raw[0] == '{' {
		splitObject(raw, content.keep)
	}
	kind := content.text("type")
	if o["content"][0] == 'n' || kind == "asset" {
		return Entry{Title: cmp.Or(o.text("title"), content.text("fileName")), Unreadable: errUpload}, ""
	} else if kind == "text" {
		return Entry{Title: cmp.Or(o.text("title"), content.text("text")), Unreadable: ErrNotALink.With("reason", "note")}, ""
	}
	delete(o, "content")
	for key, raw := range content {
		if text, isScalar := scalarText(o[key]); isScalar && text == "" {
			o[key] = raw
		}
	}
	return o.entry()
}

// addLists gives a bookmark the lists that it names by their ids.
func (r *jsonReader) addLists(entry *Entry, raw json.RawMessage) error {
	ids, _ := nameList(raw)
	if ids == nil {
		return nil
	}
	survey, err := r.surveyed()
	if err != nil {
		return err
	}
	for _, id := range ids[:min(len(ids), maxListsOfALink)] {
		if list := survey.byID[id]; list != nil {
			// A collection gets its description when it is made, which its first link would do.
			if err := r.announce(survey, list); err != nil {
				return err
			}
			entry.Collections = append(entry.Collections, *list.collection)
		} else if entry.Remarks == nil {
			entry.remark(ErrValueIgnored.With("key", "lists"))
		}
	}
	return nil
}

// announce gives a list as a collection, once.
func (r *jsonReader) announce(survey *survey, list *surveyedFolder) error {
	if list.collection != nil {
		return nil
	}
	list.collection = new(listName(survey.path(list)))
	if survey.size += len(*list.collection); survey.size > maxPieceSize {
		return errPieceTooLarge
	}
	return r.emit(Entry{Collection: &archive.Collection{Name: *list.collection, Description: list.description}}, "")
}

// otherLists gives the lists that hold no link. A smart list is a search, of which nothing can be kept.
func (r *jsonReader) otherLists() error {
	survey, err := r.surveyed()
	if err != nil || survey.listed {
		return err
	}
	survey.listed = true
	for _, list := range survey.folders {
		switch {
		case err != nil:
		case list.kind == "smart" && list.collection == nil:
			err = r.emit(Entry{Collection: &archive.Collection{Name: list.name}, Unreadable: ErrNotALink.With("reason", "search")}, "")
		case list.kind == "manual":
			err = r.announce(survey, list)
		}
	}
	return err
}

// listName is "Parent / Child". It stops at a length that no collection's name can have.
func listName(path []string) string {
	const longest = 1000
	name := strings.Builder{}
	for i := 0; i < len(path) && name.Len() < longest; i++ {
		if i > 0 {
			name.WriteString(" / ")
		}
		name.WriteString(startOf(path[i], longest))
	}
	return name.String()
}
