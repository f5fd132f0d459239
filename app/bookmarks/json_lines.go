package bookmarks

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"

	"golang.org/x/text/transform"
)

// isJSONLines looks for a whole bookmark on the first line, or on the second if the first is spoilt.
func isJSONLines(head []byte) bool {
	first, rest, _ := bytes.Cut(bytes.TrimSpace(head), []byte("\n"))
	second, _, _ := bytes.Cut(bytes.TrimSpace(rest), []byte("\n"))
	if !bytes.HasPrefix(first, []byte("{")) || len(second) == 0 {
		return false
	}
	return isBookmarkLine(first) || isBookmarkLine(second) && !opensList(first)
}

// opensList is true if the next line is an item of a list inside an object.
func opensList(line []byte) bool {
	var loose looseJSON
	_, _, err := transform.Bytes(&loose, line)
	return err == nil && loose.depth > 1
}

func isBookmarkLine(line []byte) bool {
	if line = tightened(line); !json.Valid(line) || line[0] != '{' {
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
		entry, date := Entry{Unreadable: errSyntax}, ""
		raw := bytes.TrimSpace(line)
		valid := json.Valid(raw)
		if !valid {
			raw = tightened(raw)
			valid = json.Valid(raw)
		}
		switch {
		case len(raw) == 0:
			continue
		case valid:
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
