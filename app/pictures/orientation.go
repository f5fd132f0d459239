package pictures

import (
	"bytes"
	"encoding/binary"
	"image"
)

// orientation says how the stored pixels are to be shown. The flips come first.
type orientation struct{ flipX, flipY, transpose bool }

// exifOrientations are by the value of the tag.
var exifOrientations = map[uint16]orientation{
	2: {flipX: true},
	3: {flipX: true, flipY: true},
	4: {flipY: true},
	5: {transpose: true},
	6: {flipY: true, transpose: true},
	7: {flipX: true, flipY: true, transpose: true},
	8: {flipX: true, transpose: true},
}

// readOrientation finds the tag in the first directory of Exif data.
func readOrientation(exif []byte) orientation {
	const headerBytes, entryBytes, orientationTag = 8, 12, 0x0112
	if len(exif) < headerBytes {
		return orientation{}
	}
	var order binary.ByteOrder = binary.BigEndian
	if bytes.HasPrefix(exif, []byte("II")) {
		order = binary.LittleEndian
	}
	directory := after(exif, order.Uint32(exif[4:]))
	if len(directory) < 2 {
		return orientation{}
	}
	entries := directory[2:]
	for count := order.Uint16(directory); count > 0 && len(entries) >= entryBytes; count, entries = count-1, entries[entryBytes:] {
		if order.Uint16(entries) == orientationTag {
			return exifOrientations[order.Uint16(entries[8:])]
		}
	}
	return orientation{}
}

func (o orientation) turnSize(size image.Point) image.Point {
	if o.transpose {
		return image.Pt(size.Y, size.X)
	}
	return size
}

func (o orientation) turn(stored *image.RGBA) *image.RGBA {
	if o == (orientation{}) {
		return stored
	}
	size := stored.Rect.Size()
	shown := image.NewRGBA(image.Rectangle{Max: o.turnSize(size)})
	for y := range size.Y {
		for x := range size.X {
			to := image.Pt(x, y)
			if o.flipX {
				to.X = size.X - 1 - x
			}
			if o.flipY {
				to.Y = size.Y - 1 - y
			}
			to = o.turnSize(to)
			shown.SetRGBA(to.X, to.Y, stored.RGBAAt(x, y))
		}
	}
	return shown
}
