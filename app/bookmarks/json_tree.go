package bookmarks

import (
	"slices"
	"strconv"

	"dogear/app/internal/wordset"
)

const (
	maxFolderNesting = 100
	// maxHeldBytes bounds the entries that wait for the name of their folder.
	maxHeldBytes = 96 << 20
	// heldOverhead is what a waiting entry takes besides its text.
	heldOverhead = 320
)

// entrySink takes an entry, and the text of its date.
type entrySink func(entry Entry, date string) error

// chromeRoots reads the bar, the other bookmarks and their like.
func (r *jsonReader) chromeRoots() error {
	return r.stream.eachMember(func(string) error {
		return r.node(0, func(entry Entry, date string) error { return r.emit(entry, fromChromeEpoch(date)) })
	})
}

// fromChromeEpoch turns microseconds since 1601 into Unix time.
func fromChromeEpoch(date string) string {
	const until1970 = 11_644_473_600_000_000
	if micros, err := strconv.ParseInt(date, 10, 64); err == nil && micros > until1970 {
		return strconv.FormatInt(micros-until1970, 10)
	}
	return date
}

// firefoxRoots reads the children of a backup's outermost folder.
func (r *jsonReader) firefoxRoots() error { return r.children(1, r.emit) }

func (r *jsonReader) children(depth int, sink entrySink) error {
	return r.stream.eachItem(func() error { return r.node(depth, sink) })
}

// node reads a bookmark or a folder. At depth zero, Chrome keeps other things beside its folders.
func (r *jsonReader) node(depth int, sink entrySink) error {
	if depth > maxFolderNesting {
		if err := r.stream.skip(); err != nil {
			return err
		}
		return sink(Entry{Unreadable: ErrEntryUnreadable.With("reason", "too_deep")}, "")
	}
	entered, err := r.stream.enter('{')
	if err != nil || !entered && depth == 0 {
		return err
	}
	if !entered {
		return sink(Entry{Unreadable: errNotObject}, "")
	}

	folder := jsonFolder{reader: r, object: jsonObject{}, sink: sink}
	err = r.stream.members(func(key string) error {
		if key == "children" {
			folder.hasChildren = true
			return r.children(depth+1, folder.receiver())
		}
		raw, err := r.stream.value()
		folder.object.keep(key, raw)
		return err
	})
	if err != nil {
		return err
	}
	return folder.finish(depth)
}

// jsonFolder puts its name before the folders of the entries inside it. Chrome writes a folder's name
// after its children, so these may have to wait.
type jsonFolder struct {
	reader      *jsonReader
	object      jsonObject
	hasChildren bool
	sink        entrySink
	held        []*heldEntry
}

type heldEntry struct {
	entry Entry
	date  string
}

func (f *jsonFolder) receiver() entrySink {
	if f.object["title"] != nil || f.object["name"] != nil {
		return f.named()
	}
	return func(entry Entry, date string) error {
		f.held = append(f.held, &heldEntry{entry, date})
		if f.reader.heldBytes += entry.size() + len(date) + heldOverhead; f.reader.heldBytes > maxHeldBytes {
			return errPieceTooLarge
		}
		return nil
	}
}

func (f *jsonFolder) named() entrySink {
	if f.object.text("root") == "tagsFolder" {
		// Old backups repeat each bookmark here, once for each of its tags.
		return func(Entry, string) error { return nil }
	}
	own, _ := f.object.entry()
	return func(entry Entry, date string) error {
		entry.Folder = slices.Concat([]string{own.Title}, entry.Folder)
		return f.sink(entry, date)
	}
}

var (
	folderTypes   = wordset.Of("folder text/x-moz-place-container")
	separatorType = "text/x-moz-place-separator"
)

func (f *jsonFolder) finish(depth int) error {
	kind := f.object.text("type")
	if folderTypes[kind] {
		if err := f.reader.recognise(); err != nil {
			return err
		}
	} else if !f.hasChildren && depth > 0 && kind != separatorType {
		return f.sink(f.object.entry())
	}
	sink := f.named()
	for i, held := range f.held {
		f.held[i] = nil
		f.reader.heldBytes -= held.entry.size() + len(held.date) + heldOverhead
		if err := sink(held.entry, held.date); err != nil {
			return err
		}
	}
	return nil
}
