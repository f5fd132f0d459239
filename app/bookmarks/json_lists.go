package bookmarks

import (
	"cmp"
	"encoding/json"
	"strings"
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

// annotationText makes notes of wallabag's annotations, and of the description among Firefox's.
func annotationText(raw json.RawMessage) (text string, fits bool) {
	var annotations []struct {
		Quote, Text, Note, Name string
		Value                   json.RawMessage
	}
	if json.Unmarshal(raw, &annotations) != nil {
		return "", false
	}
	var parts []string
	for _, annotation := range annotations {
		if annotation.Name == "bookmarkProperties/description" {
			annotation.Text, _ = scalarText(annotation.Value)
		}
		if annotation.Quote != "" {
			parts = append(parts, "> "+strings.ReplaceAll(annotation.Quote, "\n", "\n> "))
		}
		parts = append(parts, annotation.Text, annotation.Note)
	}
	return strings.Join(withoutBlanks(parts), "\n\n"), true
}
