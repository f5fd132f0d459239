package pictures

import "context"

// Convert makes a JPEG or a PNG of an image, for a program that shows nothing newer. It is nil for
// what is no image, is damaged, or cannot be decoded within the budget. Its only error is ctx's.
func Convert(ctx context.Context, content []byte) ([]byte, error) {
	h, known := readHeader(content)
	if !known {
		return nil, nil
	}
	size := fitted(h.upright())
	need, affordable := h.memoryFor(size)
	if !affordable {
		return nil, nil
	}
	var converted File
	failure := withinBudget(ctx, need, func() error {
		drawn, err := h.draw(content, size)
		if err == nil {
			converted, err = encode(drawn, h)
		}
		return err
	})
	if failure != nil {
		return nil, ctx.Err()
	}
	return converted.Content, nil
}
