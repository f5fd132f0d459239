package bookmarks

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"iter"

	"golang.org/x/text/transform"
)

const (
	// jsonHeadSize is where JSON Lines must show itself.
	jsonHeadSize = 256 << 10
	// maxLeadingMisfits is how many items without an address make a file something other than bookmarks.
	maxLeadingMisfits = 1000
)

// errStopped unwinds the reader when no more entries are wanted.
var errStopped = errors.New("stopped")

// jsonReader reads a list of bookmarks, an object around such a list, a browser's tree, or JSON Lines.
func (l limits) jsonReader(reopen source, amidWords bool) textReader {
	return func(text io.Reader) iter.Seq2[Entry, error] {
		return func(yield func(Entry, error) bool) {
			reader := jsonReader{dates: dateColumn{yield: yield, guess: monthFirst}, maxRecord: l.record, reopen: reopen, amidWords: amidWords}
			err := reader.read(bufio.NewReaderSize(text, jsonHeadSize))
			if err == nil && !reader.recognised {
				err = ErrUnknownFormat
			}
			if !errors.Is(err, errStopped) && reader.dates.flush() && err != nil {
				yield(Entry{}, err)
			}
		}
	}
}

type jsonReader struct {
	stream    *jsonStream
	dates     dateColumn
	maxRecord int64
	reopen    source
	amidWords bool
	// survey and outline are nil until they are needed.
	survey  *survey
	outline *outline
	// streamID is the "id" of the outermost object, by which a feed reader says what its items are.
	streamID string
	// recognised is set by the first sign of bookmarks. Until then, unreadable entries wait in misfits.
	recognised bool
	misfits    []Entry
	// heldBytes is the size of the entries that wait for the name of their folder.
	heldBytes int
}

func (r *jsonReader) read(text *bufio.Reader) error {
	head, err := text.Peek(jsonHeadSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	if isJSONLines(withoutPreamble(head)) {
		return r.lines(text)
	}
	r.stream = r.newStream(text)
	for first := true; ; first = false {
		token, err := r.stream.decoder.Token()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case token == json.Delim('['):
			err = r.list(r.item)
		case token == json.Delim('{'):
			err = r.document()
		case errors.Is(err, ErrTruncated):
		case first:
			return ErrUnknownFormat
		default:
			return r.stream.afterEnd(err)
		}
		if err != nil {
			return err
		}
	}
}

func (r *jsonReader) newStream(text io.Reader) *jsonStream {
	return newJSONStream(transform.NewReader(text, &looseJSON{amidWords: r.amidWords}), r.maxRecord)
}

func (r *jsonReader) emit(entry Entry, date string) error {
	if !r.recognised && entry.Unreadable != nil && entry.URL == "" && entry.Search == nil && !errors.Is(entry.Unreadable, ErrNotALink) {
		if r.misfits = append(r.misfits, Entry{Line: entry.Line, Unreadable: entry.Unreadable}); len(r.misfits) > maxLeadingMisfits {
			return ErrUnknownFormat
		}
		return nil
	}
	if err := r.recognise(); err != nil {
		return err
	}
	if !r.dates.add(entry, date) {
		return errStopped
	}
	return nil
}

func (r *jsonReader) recognise() error {
	misfits := r.misfits
	r.recognised, r.misfits = true, nil
	for _, misfit := range misfits {
		if !r.dates.add(misfit, "") {
			return errStopped
		}
	}
	return nil
}

// list reads an array whose bracket is consumed. An empty one is a library without links.
func (r *jsonReader) list(item func() error) error {
	empty := true
	err := r.stream.items(func() error {
		empty = false
		return item()
	})
	if err == nil && empty {
		return r.recognise()
	}
	return err
}

func (r *jsonReader) item() error {
	raw, err := r.stream.value()
	if err != nil {
		return err
	}
	object, isObject := objectOf(raw)
	if !isObject {
		return r.emit(jsonEntry(raw))
	}
	if r.streamID == "" && object.isReaderItem() {
		survey, err := r.surveyed()
		if err != nil {
			return err
		}
		r.streamID = survey.streamID
	}
	fromKarakeep := object.isKarakeep()
	entry, date := object.anyEntry(raw, r.streamID)
	if fromKarakeep && entry.Unreadable == nil && object["lists"] != nil {
		if err := r.addLists(&entry, object["lists"]); err != nil {
			return err
		}
	}
	return r.emit(entry, date)
}
