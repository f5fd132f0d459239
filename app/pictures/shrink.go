package pictures

import (
	"image"
	"image/draw"
)

// shrinker scales an image down by averaging, as its rows arrive. The scalers of x/image want all
// of the source at once, and a buffer of 32 bytes for each of its rows and each column of the result.
//
// Lengths are in units that divide a pixel of either image: one of the source is to.X wide, and one
// of the result from.X.
type shrinker struct {
	from, to image.Point
	result   *image.RGBA
	// row is one of the source, and narrowed is that at the result's width.
	row      *image.RGBA
	narrowed []uint64
	// sums is the result's row y so far, which covers that much of its height.
	sums       []uint64
	y, covered int
}

func newShrinker(from, to image.Point) *shrinker {
	return &shrinker{
		from: from, to: to, result: image.NewRGBA(image.Rectangle{Max: to}), row: image.NewRGBA(image.Rect(0, 0, from.X, 1)),
		narrowed: make([]uint64, bytesPerPixel*to.X), sums: make([]uint64, bytesPerPixel*to.X),
	}
}

// add takes the next rows of the source.
func (s *shrinker) add(rows image.Image) {
	for y := rows.Bounds().Min.Y; y < rows.Bounds().Max.Y && s.y < s.to.Y; y++ {
		draw.Draw(s.row, s.row.Rect, rows, image.Pt(0, y), draw.Src)
		s.narrow()
		within := min(s.to.Y, s.from.Y-s.covered)
		s.cover(within)
		if s.covered == s.from.Y {
			s.finishRow()
			s.cover(s.to.Y - within)
		}
	}
}

func (s *shrinker) narrow() {
	clear(s.narrowed)
	into, covered := s.narrowed, 0
	for pixel := s.row.Pix; len(pixel) > 0; pixel = pixel[bytesPerPixel:] {
		within := min(s.to.X, s.from.X-covered)
		addPixel(into, pixel, within)
		if covered += within; covered == s.from.X && len(into) > bytesPerPixel {
			into, covered = into[bytesPerPixel:], s.to.X-within
			addPixel(into, pixel, covered)
		}
	}
}

func addPixel(sums []uint64, pixel []uint8, weight int) {
	for channel, value := range pixel[:bytesPerPixel] {
		sums[channel] += uint64(value) * uint64(weight)
	}
}

func (s *shrinker) cover(height int) {
	for i, sum := range s.narrowed {
		s.sums[i] += sum * uint64(height)
	}
	s.covered += height
}

func (s *shrinker) finishRow() {
	area, out := uint64(s.from.X)*uint64(s.from.Y), s.result.Pix[s.y*s.result.Stride:]
	for i, sum := range s.sums {
		out[i] = uint8((sum + area/2) / area)
	}
	clear(s.sums)
	s.y, s.covered = s.y+1, 0
}
