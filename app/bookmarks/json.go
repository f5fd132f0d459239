package bookmarks

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"iter"
)

const (
	// jsonHeadSize is where JSON Lines must show itself.
	jsonHeadSize = 256 << 10
	// maxLeadingMisfits is how many items without an address make a file something other than bookmarks.
	maxLeadingMisfits = 1000
)

// errStopped unwinds the reader when no more entries are wanted.
var errStopped = errors.New("stopped")

// readJSON reads a list of bookmarks, an object around such a list, a browser's tree, or JSON Lines.
func (l limits) readJSON(text io.Reader) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		reader := jsonReader{dates: dateColumn{yield: yield, guess: monthFirst}, maxRecord: l.record}
		err := reader.read(bufio.NewReaderSize(text, jsonHeadSize))
		if err == nil && !reader.recognised {
			err = ErrUnknownFormat
		}
		if !errors.Is(err, errStopped) && reader.dates.flush() && err != nil {
			yield(Entry{}, err)
		}
	}
}

type jsonReader struct {
	stream    *jsonStream
	dates     dateColumn
	maxRecord int64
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
	if isJSONLines(head) {
		return r.lines(text)
	}
	r.stream = newJSONStream(text, r.maxRecord)
	for first := true; ; first = false {
		token, err := r.stream.decoder.Token()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case token == json.Delim('['):
			err = r.list(r.item)
		case token == json.Delim('{'):
			err = r.document()
		case first:
			return ErrUnknownFormat
		default:
			return brokenJSON(err)
		}
		if err != nil {
			return err
		}
	}
}

func (r *jsonReader) emit(entry Entry, date string) error {
	if !r.recognised && entry.Unreadable != nil && entry.URL == "" {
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
	return r.emit(jsonEntry(raw))
}

// isJSONLines looks for a whole bookmark on the first line, or on the second if the first is spoilt.
func isJSONLines(head []byte) bool {
	first, rest, _ := bytes.Cut(bytes.TrimSpace(head), []byte("\n"))
	second, _, _ := bytes.Cut(bytes.TrimSpace(rest), []byte("\n"))
	if !bytes.HasPrefix(first, []byte("{")) || len(second) == 0 {
		return false
	}
	return isBookmarkLine(first) || isBookmarkLine(second) && !bytes.HasSuffix(bytes.TrimSpace(first), []byte("["))
}

func isBookmarkLine(line []byte) bool {
	if line[0] != '{' || !json.Valid(line) {
		return false
	}
	entry, _ := jsonEntry(line)
	return entry.Unreadable == nil
}

func (r *jsonReader) lines(text *bufio.Reader) error {
	for number := 1; ; number++ {
		line, err := boundedLine(text)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		entry, date := Entry{Unreadable: ErrEntryUnreadable.With("reason", "syntax")}, ""
		switch raw := bytes.TrimSpace(line); {
		case len(raw) == 0:
			continue
		case json.Valid(raw):
			entry, date = jsonEntry(raw)
		case !bytes.HasSuffix(line, []byte("\n")):
			return ErrTruncated
		}
		entry.Line = number
		if err := r.emit(entry, date); err != nil {
			return err
		}
	}
}
