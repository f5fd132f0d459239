// Package pictures tells what an image is from its bytes, and scales it down in bounded memory. It
// stores nothing.
package pictures

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/jpeg"
	"image/png"

	"dogear/app/fault"
)

const (
	// MaxBytes is the size of the largest image.
	MaxBytes      = 10 << 20
	maxMegapixels = 50

	longestSide = 1600
	// narrowest fills the reading column, so that a tall comic or chart can still be read.
	narrowest     = 800
	thumbnailSide = 320
	// smallFile is too little to be worth any loss of sharpness.
	smallFile   = 100 << 10
	jpegQuality = 85
)

// Why bytes are not taken as an image.
var (
	// ErrNotAnImage has the reason "damaged" for what only starts as one.
	ErrNotAnImage = fault.Declare(fault.Validation, "MEDIA_NOT_AN_IMAGE", "What the site sent is not an image that Dogear can read")
	// ErrTooLarge carries the "max", in megabytes or, with the reason "pixels", in megapixels.
	ErrTooLarge = fault.Declare(fault.Validation, "MEDIA_TOO_LARGE", "The image or file is too large to store")
)

// File is an encoded image.
type File struct {
	Type    string
	Content []byte
}

// Picture is an image that is ready to be stored.
type Picture struct {
	File
	// Size is in pixels, the right way up.
	Size image.Point
	// Thumbnail is zero if the image is no larger than one, or was not decoded.
	Thumbnail File
}

// Measure reads an image's size from its header. It is zero for what is no image.
func Measure(content []byte) image.Point {
	h, _ := readHeader(content)
	return h.upright()
}

// TypeOf reads an image's media type from its header. It is empty for what is no image.
func TypeOf(content []byte) string {
	h, _ := readHeader(content)
	return h.mediaType
}

// Prepare scales an image down, unless it is small, is animated, or cannot be decoded within the
// budget. It fails with ErrNotAnImage, ErrTooLarge or ctx's error.
func Prepare(ctx context.Context, content []byte) (Picture, error) {
	h, known := readHeader(content)
	switch {
	case len(content) > MaxBytes:
		return Picture{}, ErrTooLarge.With("max", MaxBytes>>20)
	case !known:
		return Picture{}, ErrNotAnImage
	case h.mediaType != svgType && float64(h.size.X)*float64(h.size.Y) > maxMegapixels*1e6:
		return Picture{}, ErrTooLarge.With("reason", "pixels").With("max", maxMegapixels)
	}
	picture := Picture{File: File{h.mediaType, content}, Size: h.upright()}
	size := fitted(picture.Size)
	scales := size != picture.Size && !h.animated && len(content) > smallFile
	if !scales {
		size = forThumbnail(picture.Size)
	}
	need, affordable := h.memoryFor(size)
	if !affordable {
		return picture, nil
	}
	err := withinBudget(ctx, need, func() error { return picture.redraw(h, size, scales) })
	switch {
	case ctx.Err() != nil:
		return Picture{}, ctx.Err()
	case err != nil && !isUnsupported(err):
		return Picture{}, ErrNotAnImage.With("reason", "damaged").Because(err)
	}
	return picture, nil
}

// memoryFor is what draw needs for that size, and whether it can be done.
func (h header) memoryFor(size image.Point) (need int64, affordable bool) {
	result := bytesPerPixel * int64(size.X) * int64(size.Y)
	need = h.memory + result
	if h.orientation != (orientation{}) { // Turning copies it.
		need += result
	}
	return need, h.decode != nil && need <= memoryBudget && max(h.size.X, h.size.Y) <= longestDecoded
}

// draw decodes an image at that size, the right way up.
func (h header) draw(content []byte, size image.Point) (*image.RGBA, error) {
	small := newShrinker(h.size, h.orientation.turnSize(size))
	if err := h.decode(content, small.add); err != nil {
		return nil, err
	}
	return h.orientation.turn(small.result), nil
}

// redraw decodes the picture at that size and makes its thumbnail. If it scales, the result takes its place.
func (p *Picture) redraw(h header, size image.Point, scales bool) error {
	drawn, err := h.draw(p.Content, size)
	if err != nil {
		return err
	}
	if max(p.Size.X, p.Size.Y) > thumbnailSide {
		if p.Thumbnail, err = encode(thumbnailOf(drawn), h); err != nil {
			return err
		}
	}
	if !scales {
		return nil
	}
	scaled, err := encode(drawn, h)
	if err == nil && len(scaled.Content) < len(p.Content) {
		p.File, p.Size = scaled, size
	}
	return err
}

// fitted is the size at which an image is kept.
func fitted(size image.Point) image.Point { return within(size, longestSide, narrowest) }

func forThumbnail(size image.Point) image.Point { return within(size, thumbnailSide, thumbnailSide/2) }

// within shrinks a size to the longest side, but not to less than that width.
func within(size image.Point, longest, width int) image.Point {
	scale := min(1, max(float64(longest)/float64(max(size.X, size.Y)), float64(width)/float64(size.X)))
	return image.Pt(max(1, int(float64(size.X)*scale+0.5)), max(1, int(float64(size.Y)*scale+0.5)))
}

// thumbnailOf shows the top of a tall image.
func thumbnailOf(whole *image.RGBA) *image.RGBA {
	small := newShrinker(whole.Rect.Size(), forThumbnail(whole.Rect.Size()))
	small.add(whole)
	small.result.Rect.Max.Y = min(small.result.Rect.Max.Y, thumbnailSide)
	return small.result
}

// encode makes a JPEG of a photograph, and a PNG of a drawing and of whatever has transparency.
func encode(drawn *image.RGBA, source header) (File, error) {
	var out bytes.Buffer
	if opaque := drawn.Opaque(); !opaque || !source.lossy {
		err := png.Encode(&out, drawn)
		// A drawing compresses to far less than a byte for each pixel.
		if isDrawing := out.Len() < drawn.Rect.Dx()*drawn.Rect.Dy()/2; err != nil || !opaque || isDrawing {
			return File{pngType, out.Bytes()}, err
		}
		out.Reset()
	}
	if err := jpeg.Encode(&out, drawn, &jpeg.Options{Quality: jpegQuality}); err != nil {
		return File{}, err
	}
	return File{jpegType, withProfile(out.Bytes(), source.profile)}, nil
}

// isUnsupported tells a sound file, which a browser may well show, from a damaged one.
func isUnsupported(err error) bool {
	_, ofJPEG := errors.AsType[jpeg.UnsupportedError](err)
	_, ofPNG := errors.AsType[png.UnsupportedError](err)
	return ofJPEG || ofPNG
}
