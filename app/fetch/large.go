package fetch

import (
	"bytes"
	"context"
	"io"
)

const (
	largeBodyBytes      = 1 << 20
	parallelLargeBodies = 4
)

// largeBodies has a place for each large body that is being read. Without it, every fetch under way
// could hold 15 MB, for which a site need send only 15 KB of gzip.
type largeBodies chan struct{}

// readAll waits for a place once the body turns out to be large.
func (places largeBodies) readAll(ctx context.Context, body io.Reader) ([]byte, error) {
	start, err := io.ReadAll(io.LimitReader(body, largeBodyBytes))
	if err != nil || len(start) < largeBodyBytes {
		return start, err
	}
	select {
	case places <- struct{}{}:
		defer func() { <-places }()
		return io.ReadAll(io.MultiReader(bytes.NewReader(start), body))
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
