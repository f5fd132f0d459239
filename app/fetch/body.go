package fetch

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net/http"
)

const (
	maxLayers = 5
	// startBytes holds a whole block of any coding.
	startBytes = 256 << 10
)

// packedBody is a body as it comes, in any number of content codings. Its first bytes count for
// more than its header.
type packedBody struct {
	raw      *bufio.Reader
	length   int64
	declared []string
	// typed says that the site gave a Content-Type.
	typed bool
	// isFile says that the compression is the content's own, and stays.
	isFile bool
	// downloading is taken before unpacking, never after.
	downloading, unpacking place
	// err is what ended a look at the first bytes.
	err error
}

func newPackedBody(answer *http.Response, downloads, unpackings largeBodies) *packedBody {
	return &packedBody{
		raw: bufio.NewReader(answer.Body), length: answer.ContentLength, declared: declaredCodings(answer.Header),
		typed:       answer.Header.Get("Content-Type") != "",
		downloading: place{among: downloads}, unpacking: place{among: unpackings},
	}
}

// peek returns up to size bytes as they came, and leaves them to be read.
func (b *packedBody) peek(size int) []byte {
	if b.err != nil { // Reading on would hide it behind another error.
		return nil
	}
	b.raw = bufio.NewReaderSize(b.raw, size)
	start, err := b.raw.Peek(size)
	if err != nil && !errors.Is(err, io.EOF) {
		b.err = err
	}
	return start
}

func (b *packedBody) head() []byte { return b.peek(len(zstdMark)) }

func (b *packedBody) isPackedUndeclared() bool {
	return len(b.declared) == 0 && markedCoding(b.head()) != ""
}

func (b *packedBody) isPacked() bool { return len(b.declared) > 0 || b.isPackedUndeclared() }

// start unpacks the beginning, at least size bytes of it if there are that many.
func (b *packedBody) start(ctx context.Context, size int) ([]byte, error) {
	if b.isPacked() {
		size = startBytes
	}
	packed := b.peek(size)
	if b.err != nil {
		return nil, b.err
	}
	return b.unpack(ctx, packed, func(layer io.Reader) ([]byte, error) {
		content, err := io.ReadAll(io.LimitReader(layer, startBytes))
		if len(content) >= sniffBytes { // The rest was cut off.
			return content, nil
		}
		return content, err
	})
}

// whole fails with ErrTooLarge if the body is too large in any of its layers.
func (b *packedBody) whole(ctx context.Context) ([]byte, error) {
	large := largeBodyBytes
	if b.isPacked() {
		large = largePackedBytes
	}
	switch {
	case b.err != nil:
		return nil, b.err
	case b.length > maxBodyBytes:
		return nil, ErrTooLarge
	}
	defer b.downloading.leave()
	packed, err := b.downloading.readAll(ctx, b.raw, large)
	if err != nil || b.isFile {
		return packed, err
	}
	return b.unpack(ctx, packed, func(layer io.Reader) ([]byte, error) {
		return b.unpacking.readAll(ctx, layer, largeBodyBytes)
	})
}

type layerReader func(io.Reader) ([]byte, error)

func (b *packedBody) unpack(ctx context.Context, content []byte, read layerReader) ([]byte, error) {
	defer b.unpacking.leave()
	declared := b.declared
	for range maxLayers + 1 {
		coding := markedCoding(content)
		if last := len(declared) - 1; last >= 0 && (coding == "" || coding == declared[last]) {
			coding, declared = declared[last], declared[:last]
		}
		if coding == "" || len(content) == 0 {
			return content, nil
		}
		var err error
		if content, err = b.undo(ctx, coding, content, read); err != nil {
			return nil, err
		}
	}
	return nil, ErrUnreadable
}

// undo returns packed itself if that was never compressed.
func (b *packedBody) undo(ctx context.Context, coding string, packed []byte, read layerReader) ([]byte, error) {
	if needsWindow(coding) {
		if err := b.unpacking.take(ctx); err != nil {
			return nil, err
		}
	}
	var content []byte
	layer, err := newUnpacker(coding, packed)
	if err == nil {
		defer func() { _ = layer.Close() }()
		content, err = read(layer)
	}
	marked := markedCoding(packed) != ""
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case !marked && (err != nil || !layer.usedAll()) && b.isPlain(packed):
		return packed, nil
	case err == nil, errors.Is(err, ErrTooLarge):
		return content, err
	case marked && errors.Is(err, io.ErrUnexpectedEOF):
		return nil, ErrConnectionFailed.Because(err)
	}
	return nil, ErrUnreadable.Because(err)
}

// isPlain wants a known format, or text of which the site has said what it is.
func (b *packedBody) isPlain(content []byte) bool {
	sniffed := sniff(content)
	return sniffed != unknownType && (sniffed != "text/plain" || b.typed || isFeed(content))
}
