package bookmarks

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"dogear/app/internal/wordset"
)

// jsonObject is one bookmark, by its keys as they are written.
type jsonObject map[string]json.RawMessage

// hintKeys tell which app or which kind of node this is, or are read for one app only.
var hintKeys = wordset.Of("type root owner id lists text fileName textContent importDate collectionId alternate canonical timestampUsec crawlTimeMsec")

// keep drops what will never be looked at, so an object of any size takes bounded memory.
func (o jsonObject) keep(key string, raw json.RawMessage) {
	if len(o) < len(labels) && (hintKeys[key] || labelOf(key).role != roleNone) {
		o[key] = raw
	}
}

func labelOf(key string) label {
	if known, ok := labels[key]; ok {
		return known
	}
	return labels[plainName(key)]
}

func (o jsonObject) text(key string) string {
	text, _ := scalarText(o[key])
	return text
}

// scalarText reads a string, a number or a boolean from valid JSON. Null and absence are empty.
func scalarText(raw json.RawMessage) (text string, isScalar bool) {
	switch {
	case len(raw) == 0, raw[0] == 'n':
		return "", true
	case raw[0] == '[', raw[0] == '{':
		return "", false
	case raw[0] != '"':
		return string(raw), true
	case bytes.IndexByte(raw, '\\') < 0:
		return string(bytes.TrimSpace(raw[1 : len(raw)-1])), true
	}
	err := json.Unmarshal(raw, &text)
	return strings.TrimSpace(text), err == nil
}

// jsonEntry reads a valid item of a list: an object, or a bare address.
func jsonEntry(raw json.RawMessage) (entry Entry, date string) {
	if address, _ := scalarText(raw); isWebAddress(address) {
		return Entry{URL: address}, ""
	}
	object, isObject := objectOf(raw)
	if !isObject {
		return Entry{Unreadable: errNotObject}, ""
	}
	return object.anyEntry(raw, "")
}

func objectOf(raw json.RawMessage) (object jsonObject, isObject bool) {
	if raw[0] != '{' {
		return nil, false
	}
	object = jsonObject{}
	splitObject(raw, object.keep)
	return object, true
}

// anyEntry also reads the objects that keep their address below another key.
func (o jsonObject) anyEntry(raw json.RawMessage, streamID string) (entry Entry, date string) {
	switch entry, date = o.entry(); {
	case entry.URL != "":
	case o.isReaderItem():
		return readerEntry(raw, streamID)
	case o.isKarakeep():
		return o.karakeepEntry()
	}
	return entry, date
}

type jsonMember struct {
	label
	key string
}

// known lists the keys that have a role, the most believed first.
func (o jsonObject) known() []jsonMember {
	members := make([]jsonMember, 0, roleCount)
	for key := range o {
		if known := labelOf(key); known.role != roleNone {
			members = append(members, jsonMember{known, key})
		}
	}
	slices.SortFunc(members, func(a, b jsonMember) int {
		return cmp.Or(cmp.Compare(a.role, b.role), cmp.Compare(a.rank, b.rank), strings.Compare(a.key, b.key))
	})
	return members
}

func (o jsonObject) entry() (entry Entry, date string) {
	var values record
	var lists [roleCount][]string
	var ignored, highlights []jsonMember
	for _, member := range o.known() {
		text, fits := scalarText(o[member.key])
		switch {
		case !fits && highlightKeys[plainName(member.key)]:
			highlights = append(highlights, member)
			continue
		case !fits && member.role == roleNotes:
			text, fits = noteList(o[member.key])
		case percentKeys[member.key] && text != "":
			text = strings.TrimSuffix(text, "%") + "%"
		case !fits && member.role == roleAuthor:
			var names []string
			names, fits = nameList(o[member.key])
			text = strings.Join(names, ", ")
		case !fits && (member.role == roleTags || member.role == roleFolder || member.role == roleCollections):
			var names []string
			if names, fits = nameList(o[member.key]); lists[member.role] == nil {
				lists[member.role] = names
			}
		}
		switch {
		case !fits:
			ignored = append(ignored, member)
		case member.role == roleNotes:
			values.addNote(text)
		case values[member.role] == "":
			values[member.role] = text
		}
	}

	// Pinboard calls the title "description", and parts tags with spaces. For Delicious it is the note.
	switch {
	case o["extended"] != nil, o["href"] != nil && o["toread"] != nil:
		values[roleTitle], values[roleDescription] = cmp.Or(values[roleTitle], values[roleDescription]), ""
		values[roleTags] = strings.Join(strings.Fields(values[roleTags]), ",")
	case o["owner"] != nil && o["created"] != nil && values[roleNotes] == "":
		values[roleNotes], values[roleDescription] = values[roleDescription], ""
	}

	entry = values.entry()
	entry.Tags = slices.Concat(lists[roleTags], tagList(values[roleTags]))
	entry.Folder = slices.Concat(lists[roleFolder], folderPath(values[roleFolder]))
	entry.Collections = slices.Concat(lists[roleCollections], splitOn(values[roleCollections], "\n"))
	if entry.URL == "" {
		entry.Unreadable = errNoURL
	}
	for _, member := range highlights {
		if !entry.addJSONHighlights(o[member.key]) {
			ignored = append(ignored, member)
		}
	}
	for _, member := range ignored {
		if member.role == roleURL && entry.URL == "" {
			entry.Unreadable = errWrongType(member.key)
		} else {
			entry.remark(ErrValueIgnored.With("key", member.key))
		}
	}
	return entry, values[roleDate]
}
