package pictures

import (
	"context"
	"fmt"
	"runtime/debug"
)

const (
	bytesPerPixel = 4
	// memoryBudget holds a baseline JPEG of 50 megapixels, and what it is scaled to.
	memoryBudget = 96 << 20
	// largeNeed is where garbage starts to matter.
	largeNeed = 16 << 20
	// longestDecoded bounds the buffers that hold a row.
	longestDecoded = 1<<16 - 1
)

// decoding admits one image at a time. It is the process's, as the memory is.
var decoding = make(chan struct{}, 1)

// withinBudget runs work that needs that many bytes, in its turn. A decoder's panic becomes an error.
func withinBudget(ctx context.Context, need int64, work func() error) (err error) {
	select {
	case decoding <- struct{}{}:
		defer func() { <-decoding }()
	case <-ctx.Done():
		return ctx.Err()
	}
	if need > largeNeed {
		// The collector would let garbage grow as large again as the pixels, and keep the pages afterwards.
		const tightPercent = 15
		debug.FreeOSMemory()
		defer debug.FreeOSMemory()
		defer debug.SetGCPercent(debug.SetGCPercent(tightPercent))
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("decoding panicked: %v", cause)
		}
	}()
	return work()
}
