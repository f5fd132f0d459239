package bookmarks

import (
	"encoding/json"
	"strconv"
)

// outline is what the keys of the outermost object say of who wrote it. A tool may have put them in
// any order, so it takes a reading of its own.
type outline struct {
	version float64
	// ownLists are those that tell Dogear's export, and otherLists those in which other apps have bookmarks.
	ownLists, otherLists bool
}

func (o outline) mayBeOwn() bool { return o.ownLists || o.version != 0 && !o.otherLists }

// outlined reads the file through on its first call.
func (r *jsonReader) outlined() (*outline, error) {
	if r.outline != nil {
		return r.outline, nil
	}
	text, err := r.reopen()
	if err != nil {
		return nil, err
	}
	r.outline = &outline{}
	stream := r.newStream(text)
	if token, err := stream.token(); token != json.Delim('{') {
		return r.outline, err
	}
	return r.outline, stream.members(func(key string) error {
		switch {
		case key == "version":
			raw, err := stream.value()
			r.outline.version, _ = strconv.ParseFloat(string(raw), 64)
			return err
		case key == "links", key == "collections":
			r.outline.ownLists = true
		case listKeys[key], key == "roots", key == "children", key == "_embedded", key == "url":
			r.outline.otherLists = true
		}
		return stream.skipInParts()
	})
}
