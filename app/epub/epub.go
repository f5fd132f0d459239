// Package epub writes an EPUB 3 file a chapter at a time, from HTML that need not be valid. It knows
// nothing of links, and has no words of its own.
//
// templ cannot write these files: it leaves void elements open, and passes characters that XML forbids.
package epub

import (
	"archive/zip"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"errors"
	"fmt"
	"hash"
	"hash/crc32"
	"io"
	"time"
)

// MediaType is that of a book.
const MediaType = "application/epub+zip"

const (
	folder    = "EPUB/"
	styleFile = "style.css"
	xhtmlType = "application/xhtml+xml"
)

//go:embed style.css
var style []byte

// Book is what is known before the first chapter.
type Book struct {
	Title    string
	Modified time.Time
	// Language is that of the two labels, and of a book whose chapters name none.
	Language string
	// ContentsLabel heads the contents. PictureLabel stands for a missing picture that has no description.
	ContentsLabel, PictureLabel string
	// Convert makes a JPEG or a PNG of a picture in another format, or else returns nil.
	Convert func(picture []byte) ([]byte, error)
}

// Chapter is one article. Its Language may be anything, and a Direction other than "rtl" is "ltr".
type Chapter struct {
	Title, Author, Source string
	Published             time.Time
	Language, Direction   string
	HTML                  string
	// Picture returns the file that an image's address stands for, or nil. Nothing is ever fetched.
	Picture func(address string) ([]byte, error)
}

// Writer keeps only the names of what it has written. Until Finish succeeds, that is no zip file.
type Writer struct {
	book     Book
	zip      *zip.Writer
	chapters []entry
	// pictures has the file of each by the hash of its source; it is empty for one that is of no use.
	pictures map[[sha256.Size]byte]string
	files    []item
	sources  hash.Hash
}

// entry is what the contents and the metadata need of a chapter.
type entry struct {
	file, title, author, source, language string
	published                             time.Time
	rightToLeft                           bool
	headings                              []heading
}

// Start begins a book.
func Start(to io.Writer, book Book) (*Writer, error) {
	w := &Writer{book: book, zip: zip.NewWriter(to), pictures: map[[sha256.Size]byte]string{}, sources: sha256.New()}
	w.book.Title = oneLine(book.Title)
	if err := w.store("mimetype", []byte(MediaType)); err != nil {
		return nil, err
	}
	if err := w.compress("META-INF/container.xml", []byte(container)); err != nil {
		return nil, err
	}
	return w, w.add(item{ID: "style", File: styleFile, Type: "text/css"}, style)
}

// Add writes a chapter, and those of its pictures that the book does not have yet.
func (w *Writer) Add(chapter Chapter) error {
	id := fmt.Sprintf("chapter-%03d", len(w.chapters)+1)
	added := entry{
		file: id + ".xhtml", title: cmp.Or(oneLine(chapter.Title), "…"), author: oneLine(chapter.Author), source: outsideAddress(chapter.Source),
		language: languageTag(chapter.Language), published: chapter.Published, rightToLeft: chapter.Direction == "rtl",
	}
	text, err := w.convert(chapter.HTML, chapter.Picture)
	if err != nil {
		return err
	}
	// Only a book of one article lists its headings.
	if len(w.chapters) == 0 {
		added.headings = text.headings
	}
	w.chapters = append(w.chapters, added)
	fmt.Fprintln(w.sources, chapter.Source)

	file := item{ID: id, File: added.file, Type: xhtmlType}
	if text.hasFormula {
		file.Properties = "mathml"
	}
	page, err := document(added.title, added.language, added.rightToLeft, text.body)
	if err != nil {
		return err
	}
	return w.add(file, page)
}

// Finish writes the contents and ends the file. With a front, which is HTML, the book opens on that
// and the contents; without, on its first chapter.
func (w *Writer) Finish(front string) error {
	if len(w.chapters) == 0 {
		return errors.New("a book needs a chapter")
	}
	w.book.Title = cmp.Or(w.book.Title, w.chapters[0].title)
	if err := w.addContents(front); err != nil {
		return err
	}
	described, err := marshal(w.describe(front != ""))
	if err != nil {
		return err
	}
	if err := w.compress(packageFile, described); err != nil {
		return err
	}
	return w.zip.Close()
}

// add writes a file that the manifest lists.
func (w *Writer) add(file item, content []byte) error {
	w.files = append(w.files, file)
	if isPacked(file.Type) {
		return w.store(folder+file.File, content)
	}
	return w.compress(folder+file.File, content)
}

func (w *Writer) compress(name string, content []byte) error {
	file, err := w.zip.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: w.book.Modified})
	if err == nil {
		_, err = file.Write(content)
	}
	return err
}

// store writes no extra field and no data descriptor. The mimetype may have neither, and a program
// that unpacks as it reads could not find the end of a stored file without its size.
func (w *Writer) store(name string, content []byte) error {
	const version, firstOfJanuary1980 = 20, 1<<5 | 1
	size := uint64(len(content))
	file, err := w.zip.CreateRaw(&zip.FileHeader{
		Name: name, Method: zip.Store, CreatorVersion: version, ReaderVersion: version,
		CRC32: crc32.ChecksumIEEE(content), CompressedSize64: size, UncompressedSize64: size,
		ModifiedDate: firstOfJanuary1980, //nolint:staticcheck // CreateRaw does not read Modified
	})
	if err == nil {
		_, err = file.Write(content)
	}
	return err
}
