package bookmarks

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"strconv"

	"dogear/app/archive"
	"dogear/app/fault"
	"dogear/app/internal/wordset"
)

// ErrNewerVersion refuses a later Dogear's export. It carries that "version", and the "max" read here.
var ErrNewerVersion = fault.Declare(fault.Validation, "IMPORT_NEWER_VERSION", "The file is from a later version of Dogear")

const maxPassedOver = 20

// listKeys are where APIs put their bookmarks.
var listKeys = wordset.Of("results items bookmarks entries posts articles data")

// jsonDocument is what an outermost object has shown so far. Its keys come in any order.
type jsonDocument struct {
	*jsonReader
	object     jsonObject
	version    float64
	ownKeys    bool
	hasContent bool
	// collections counts the items of "collections" so far.
	collections int
	// passedOver has the keys of what else looks like a list of bookmarks.
	passedOver []string
	hasLists   bool
}

func (r *jsonReader) document() error {
	document := jsonDocument{jsonReader: r, object: jsonObject{}}
	if err := r.stream.members(document.member); err != nil {
		return err
	}
	if document.hasContent && document.version == 0 {
		for _, key := range document.passedOver {
			if err := r.emit(Entry{Unreadable: withValue(ErrEntryUnreadable.With("reason", "list"), key)}, ""); err != nil {
				return err
			}
		}
	}
	switch {
	case document.hasContent && document.hasLists && r.recognised:
		return r.otherLists()
	case document.hasContent:
		return nil
	case document.ownKeys && document.version == 0:
		// Another app's collections, whose links were not understood.
		return ErrUnknownFormat
	case document.ownKeys:
		return r.recognise()
	}
	return r.emit(document.object.entry())
}

func (d *jsonDocument) member(key string) error {
	switch {
	case d.object["url"] != nil && key != "links":
		// The object is itself a bookmark.
	case key == "roots":
		d.hasContent = true
		return d.chromeRoots()
	case key == "children":
		d.hasContent = true
		return d.firefoxRoots()
	case key == "collections" && d.version == 0:
		d.ownKeys = true
		return d.stream.eachItem(d.anyCollection)
	case key == "collections":
		return d.ownList(d.collection)
	case key == "pinnedLinks":
		return d.stream.eachItem(d.pinnedLink)
	case key == "lists":
		d.hasLists = true
		return d.stream.skipInParts()
	case key == "links":
		d.hasContent = true
		return d.ownList(d.link)
	case key == "feeds" && (d.ownKeys || d.version != 0):
		return d.ownList(d.feed)
	case key == "searches" && d.ownKeys:
		return d.searches()
	case key == "feeds", key == "searches":
		whole, err := d.outlined()
		if err != nil {
			return err
		}
		if d.ownKeys = whole.mayBeOwn(); d.ownKeys {
			d.version = cmp.Or(d.version, whole.version)
			return d.member(key)
		}
	case key == "_embedded":
		return d.stream.eachMember(d.listMember)
	case listKeys[key]:
		return d.listMember(key)
	}
	raw, err := d.stream.value()
	if err != nil {
		return err
	}
	d.object.keep(key, raw)
	if raw[0] == '[' && bytes.Contains(raw, []byte(`"url"`)) && len(d.passedOver) < maxPassedOver {
		d.passedOver = append(d.passedOver, folderName(key))
	}
	switch key {
	case "id":
		d.streamID, _ = scalarText(raw)
	case "version":
		d.version, _ = strconv.ParseFloat(string(raw), 64)
	}
	return d.checkVersion()
}

func (d *jsonDocument) listMember(key string) error {
	if !listKeys[key] {
		return d.stream.skip()
	}
	if entered, err := d.stream.enter('['); !entered {
		return err
	}
	d.hasContent = true
	return d.list(d.item)
}

func (d *jsonDocument) checkVersion() error {
	if d.ownKeys && d.version >= archive.Version+1 {
		return ErrNewerVersion.With("version", int(min(d.version, 1e9))).With("max", archive.Version)
	}
	return nil
}

// ownList reads one of the arrays of Dogear's export.
func (d *jsonDocument) ownList(entry func(json.RawMessage) (Entry, string)) error {
	d.ownKeys = true
	if err := d.checkVersion(); err != nil {
		return err
	}
	if entered, err := d.stream.enter('['); !entered {
		return err
	}
	return d.ownItems(entry)
}

func (d *jsonDocument) ownItems(entry func(json.RawMessage) (Entry, string)) error {
	return d.list(func() error {
		raw, err := d.stream.value()
		if err != nil {
			return err
		}
		return d.emit(entry(raw))
	})
}

func (d *jsonDocument) collection(raw json.RawMessage) (Entry, string) {
	var collection archive.Collection
	if err := decodeOwn(raw, &collection); err != nil || raw[0] != '{' {
		return Entry{Unreadable: misfitOf("collections", raw, err)}, ""
	}
	return Entry{Collection: &collection}, ""
}

func (d *jsonDocument) feed(raw json.RawMessage) (Entry, string) {
	var feed archive.Feed
	if err := decodeOwn(raw, &feed); err != nil || raw[0] != '{' {
		return Entry{URL: feed.URL, Title: feed.Title, Unreadable: misfitOf("feeds", raw, err)}, ""
	}
	return Entry{Feed: &feed}, ""
}

// searches says so if they are no list. The other lists cannot, since other apps use their keys for other things.
func (d *jsonDocument) searches() error {
	if err := d.checkVersion(); err != nil {
		return err
	}
	token, err := d.stream.token()
	if token == json.Delim('[') {
		return d.ownItems(d.search)
	}
	if err = cmp.Or(err, d.stream.skipRest(token)); err != nil || token == nil {
		return err
	}
	return d.emit(Entry{Search: &archive.Search{}, Unreadable: errWrongType("searches")}, "")
}

func (d *jsonDocument) search(raw json.RawMessage) (Entry, string) {
	var search archive.Search
	if err := decodeOwn(raw, &search); err != nil || raw[0] != '{' {
		return Entry{Search: &search, Unreadable: misfitOf("searches", raw, err)}, ""
	}
	return Entry{Search: &search}, ""
}

// link reads Dogear's record, or else a bookmark: other apps call their list "links" too.
func (d *jsonDocument) link(raw json.RawMessage) (Entry, string) {
	var link archive.Link
	err := decodeOwn(raw, &link)
	switch {
	case err == nil && (link.FetchState != "" || d.version != 0 && !link.SavedAt.IsZero()):
		return Entry{Link: &link}, ""
	case err != nil && bytes.Contains(raw, []byte(`"fetch_state"`)):
		return Entry{URL: link.URL, Title: link.Title, Unreadable: misfit(raw, err)}, ""
	}
	return jsonEntry(raw)
}

func errNotRecord(key string) *fault.Error {
	return ErrEntryUnreadable.With("reason", "not_record").With("key", key)
}

// misfitOf is misfit for the list under key, whose members are not links.
func misfitOf(key string, raw json.RawMessage, cause error) *fault.Error {
	if raw[0] != '{' {
		return errNotRecord(key)
	}
	return misfit(raw, cause)
}

// misfit says why a record was refused. A bad time is the one failure that does not name its key.
func misfit(raw json.RawMessage, cause error) *fault.Error {
	if raw[0] != '{' {
		return errNotObject
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](cause); ok {
		return errWrongType(wrong.Field)
	}
	return ErrEntryUnreadable.With("reason", "time")
}
