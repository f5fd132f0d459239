package bookmarks

import (
	"bytes"
	"io"
	"iter"

	"dogear/app/fault"
)

// File is a bookmarks file whose format has been recognised.
type File struct {
	// Format is "netscape", "pocket", "instapaper", "json", "csv", "urls", "markdown", "opml" or "zip".
	// A gzip file has the format of its content.
	Format string
	// Notes say what was guessed or left out of the file as a whole.
	Notes []FileNote

	entries iter.Seq2[Entry, error]
}

// FileNote is about a file, not about one of its entries.
type FileNote struct {
	// Name is that of an archive's member, or empty.
	Name   string
	Reason *fault.Error
}

// Open recognises a file from its content, and reads as far as its first entry. It returns ErrEmpty,
// ErrUnknownFormat, ErrNoLinks, ErrTruncated, ErrTooLarge, or the error of a failed read.
func Open(file io.ReaderAt, size int64) (*File, error) { return uploadLimits.open(file, size) }

// OpenLocal is Open for a file from whoever runs the server, which can be as large as any export.
func OpenLocal(file io.ReaderAt, size int64) (*File, error) { return localLimits.open(file, size) }

func (l limits) open(file io.ReaderAt, size int64) (*File, error) {
	if size > l.file {
		return nil, ErrTooLarge
	}
	opened, err := l.unpack(io.NewSectionReader(file, 0, size))
	if err == nil {
		err = opened.start()
	}
	if err != nil {
		return nil, err
	}
	return opened, nil
}

// start returns what stops a file before its first entry.
func (f *File) start() error {
	for _, err := range f.entries {
		return err
	}
	return ErrNoLinks
}

// Entries can be walked more than once, always in the same order. An error ends the walk, and means
// that the file as a whole is truncated, broken or too large. Entries may share one Folder slice.
func (f *File) Entries() iter.Seq2[Entry, error] { return f.entries }

// source opens the same bytes anew on each call.
type source func() (io.Reader, error)

func (l limits) unpack(file *io.SectionReader) (*File, error) {
	fromStart := func() (io.Reader, error) { return io.NewSectionReader(file, 0, file.Size()), nil }
	magic, err := readHead(fromStart, 8)
	if err != nil {
		return nil, err
	}
	starts := func(prefix string) bool { return bytes.HasPrefix(magic, []byte(prefix)) }
	switch {
	case starts("PK\x03\x04"), starts("PK\x05\x06"):
		return l.openZIP(file)
	case starts("\x1f\x8b"):
		return l.openText(l.gunzip(fromStart))
	case starts("mozLz40\x00"):
		return nil, ErrUnknownFormat.With("reason", "jsonlz4")
	case starts("\xd0\xcf\x11\xe0"):
		return nil, errSpreadsheet
	}
	return l.openText(fromStart)
}

func readHead(open source, size int64) ([]byte, error) {
	content, err := open()
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(content, size))
}
