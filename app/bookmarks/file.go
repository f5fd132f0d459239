package bookmarks

import (
	"io"
	"iter"
)

// File is a bookmarks file whose format has been recognised.
type File struct {
	// Format is "netscape", "pocket", "json", "csv", "urls" or "zip".
	Format string

	entries iter.Seq2[Entry, error]
}

// Open recognises a file from its content.
func Open(file io.ReaderAt, size int64) (*File, error) {
	if size == 0 {
		return nil, ErrEmpty
	}
	return nil, ErrUnknownFormat
}

// Entries can be walked more than once, always in the same order. An error ends the walk, and means
// that the file as a whole is truncated, broken or too large.
func (f *File) Entries() iter.Seq2[Entry, error] { return f.entries }
