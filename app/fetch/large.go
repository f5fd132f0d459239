package fetch

import (
	"context"
	"errors"
	"io"
	"sync"
)

const (
	largeBodyBytes = 1 << 20
	// largePackedBytes is about largeBodyBytes of text, compressed.
	largePackedBytes  = largeBodyBytes / 4
	parallelDownloads = 4
	// Unpacking waits for no site, so one at a time is enough.
	parallelUnpackings = 1
	pieceBytes         = 32 << 10
)

// pieces are used again, so that a body which is given up leaves no garbage.
var pieces = sync.Pool{New: func() any { return new([pieceBytes]byte) }}

// largeBodies has a place for each large body that is being read. Without it, every fetch under way
// could hold 15 MB, for which a site need send only 15 KB of gzip.
type largeBodies chan struct{}

// place is one body's claim on largeBodies.
type place struct {
	among largeBodies
	taken bool
}

func (p *place) take(ctx context.Context) error {
	if p.taken {
		return nil
	}
	select {
	case p.among <- struct{}{}:
		p.taken = true
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (p *place) leave() {
	if p.taken {
		<-p.among
		p.taken = false
	}
}

// readAll waits for the place once the body reaches large bytes. It fails with ErrTooLarge.
func (p *place) readAll(ctx context.Context, body io.Reader, large int) ([]byte, error) {
	var read pieceBuffer
	defer read.release()
	for ctx.Err() == nil {
		err := read.more(body)
		switch {
		case read.size > maxBodyBytes:
			return nil, ErrTooLarge
		case errors.Is(err, io.EOF):
			return read.joined(), nil
		case err == nil && read.size >= large:
			err = p.take(ctx)
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, ctx.Err()
}

// pieceBuffer grows without copying what it holds.
type pieceBuffer struct {
	held []*[pieceBytes]byte
	size int
}

// more reads once.
func (b *pieceBuffer) more(from io.Reader) error {
	if b.size == len(b.held)*pieceBytes {
		piece, _ := pieces.Get().(*[pieceBytes]byte)
		b.held = append(b.held, piece)
	}
	n, err := from.Read(b.held[len(b.held)-1][b.size%pieceBytes:])
	b.size += n
	return err
}

func (b *pieceBuffer) joined() []byte {
	whole := make([]byte, b.size)
	for i, piece := range b.held {
		copy(whole[i*pieceBytes:], piece[:])
	}
	return whole
}

func (b *pieceBuffer) release() {
	for _, piece := range b.held {
		pieces.Put(piece)
	}
}
