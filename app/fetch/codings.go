package fetch

import (
	"bytes"
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"errors"
	"io"
	"net/http"
	"strings"

	"github.com/klauspost/compress/zstd"
	brotli "github.com/molecule-man/go-brrr"
)

const (
	gzipMark = "\x1f\x8b\x08"
	zstdMark = "\x28\xb5\x2f\xfd"
	// maxWindowBytes is brotli's largest window, and twice what browsers allow zstd.
	maxWindowBytes = 16 << 20
)

// declaredCodings lists the compressions that a header names, in the order they were applied. Like a
// browser, it passes over other words: servers put "UTF-8" and "none" there.
func declaredCodings(header http.Header) (codings []string) {
	for word := range strings.SplitSeq(strings.ToLower(strings.Join(header.Values("Content-Encoding"), ",")), ",") {
		switch name := strings.TrimPrefix(strings.TrimSpace(word), "x-"); name {
		case "gzip", "deflate", "br", "zstd", "compress":
			codings = append(codings, name)
		}
	}
	return codings
}

// markedCoding names the compression that shows in the first bytes, if any does.
func markedCoding(packed []byte) string {
	switch {
	case bytes.HasPrefix(packed, []byte(gzipMark)):
		return "gzip"
	case bytes.HasPrefix(packed, []byte(zstdMark)):
		return "zstd"
	}
	return ""
}

// needsWindow is true of the codings that may take maxWindowBytes before they give their first byte.
func needsWindow(coding string) bool { return coding == "br" || coding == "zstd" }

// unpacker undoes one coding, and ignores what follows the compressed data.
type unpacker struct {
	io.ReadCloser
	packed *bytes.Reader
	// trailing says that the decoder met bytes past its end.
	trailing bool
}

func newUnpacker(coding string, packed []byte) (*unpacker, error) {
	opened := &unpacker{packed: bytes.NewReader(packed)}
	var err error
	switch {
	case coding == "br":
		opened.ReadCloser = brotli.NewReader(opened.packed)
	case coding == "zstd":
		opened.ReadCloser, err = openZstd(packed)
	case markedCoding(packed) == "gzip":
		opened.ReadCloser, err = openGzip(packed)
	case hasZlibHeader(packed):
		opened.ReadCloser, err = zlib.NewReader(opened.packed)
	default: // Many servers leave out deflate's wrapper.
		opened.ReadCloser = flate.NewReader(opened.packed)
	}
	return opened, err
}

func (u *unpacker) Read(into []byte) (int, error) {
	n, err := u.ReadCloser.Read(into)
	if errors.Is(err, brotli.ErrExcessiveInput) || errors.Is(err, zstd.ErrMagicMismatch) {
		u.trailing, err = true, io.EOF
	}
	return n, err
}

// usedAll tells real deflate or brotli from text whose first bytes happen to be a whole stream.
func (u *unpacker) usedAll() bool { return !u.trailing && u.packed.Len() == 0 }

// hasZlibHeader follows RFC 1950, section 2.2.
func hasZlibHeader(packed []byte) bool {
	return len(packed) >= 2 && packed[0]&0x8f == 8 && (int(packed[0])<<8|int(packed[1]))%31 == 0
}

func openZstd(packed []byte) (io.ReadCloser, error) {
	var header zstd.Header
	if err := header.Decode(packed); err != nil {
		return nil, err
	}
	if header.HasFCS && header.FrameContentSize > maxWindowBytes {
		return nil, ErrTooLarge
	}
	// Without the padding, a trailing line break would pass for a frame that was cut short.
	padded := io.MultiReader(bytes.NewReader(packed), bytes.NewReader(make([]byte, len(zstdMark))))
	decoder, err := zstd.NewReader(padded,
		zstd.WithDecoderConcurrency(1), zstd.WithDecoderLowmem(true), zstd.WithDecoderMaxWindow(maxWindowBytes))
	if err != nil {
		return nil, err
	}
	return decoder.IOReadCloser(), nil
}

// gzipMembers reads one member after another, until something else comes.
type gzipMembers struct {
	*gzip.Reader
	packed *bytes.Buffer
}

func openGzip(packed []byte) (io.ReadCloser, error) {
	rest := bytes.NewBuffer(packed)
	first, err := gzip.NewReader(rest)
	return gzipMembers{first, rest}, err
}

func (g gzipMembers) Read(into []byte) (int, error) {
	g.Multistream(false)
	n, err := g.Reader.Read(into)
	if errors.Is(err, io.EOF) && markedCoding(g.packed.Bytes()) == "gzip" {
		err = g.Reset(g.packed)
	}
	return n, err
}
