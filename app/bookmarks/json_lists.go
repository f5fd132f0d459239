package bookmarks

import (
	"cmp"
	"encoding/json"
)

// nameList reads names, objects that have a name, or one such object.
func nameList(raw json.RawMessage) (names []string, fits bool) {
	items := []json.RawMessage{raw}
	if raw[0] == '[' {
		items = nil
		if json.Unmarshal(raw, &items) != nil {
			return nil, false
		}
	}
	fits = true
	for _, item := range items {
		name, isScalar := scalarText(item)
		if !isScalar {
			var named struct{ Name, Label, Title, Tag string }
			err := json.Unmarshal(item, &named)
			name = cmp.Or(named.Name, named.Label, named.Title, named.Tag)
			fits = fits && err == nil && name != ""
		}
		names = append(names, name)
	}
	return withoutBlanks(names), fits
}

// noteList makes one text of several notes, and finds the description among Firefox's annotations.
func noteList(raw json.RawMessage) (text string, fits bool) {
	var items []json.RawMessage
	if json.Unmarshal(raw, &items) != nil {
		return "", false
	}
	var parts []string
	for _, item := range items {
		var a struct {
			Quote, Text, Content, Note, Annotation, Name string
			Value                                        json.RawMessage
		}
		if text, isScalar := scalarText(item); isScalar {
			a.Text = text
		} else if json.Unmarshal(item, &a) != nil {
			return "", false
		}
		if a.Name == "bookmarkProperties/description" {
			a.Text, _ = scalarText(a.Value)
		}
		parts = append(parts, quotation(a.Quote), cmp.Or(a.Text, a.Content), a.Note, a.Annotation)
	}
	return paragraphs(parts...), true
}
