package pictures

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"iter"
	"slices"
)

const (
	pngStart = "\x89PNG\r\n\x1a\n"
	// stripPixels is about how many are decoded at a time.
	stripPixels = 1 << 18
	// deepestPixel is the bytes of four channels of 16 bits.
	deepestPixel = 8
)

// pngChannels is by colour type.
var pngChannels = map[byte]int{0: 1, 2: 3, 3: 1, 4: 2, 6: 4}

var errUnknownFilter = errors.New("png: unknown filter")

// pngHeader is the data of the IHDR chunk.
type pngHeader [13]byte

func (p pngHeader) width() int       { return int(binary.BigEndian.Uint32(p[0:])) }
func (p pngHeader) height() int      { return int(binary.BigEndian.Uint32(p[4:])) }
func (p pngHeader) depth() int       { return int(p[8]) }
func (p pngHeader) pixelBits() int   { return p.depth() * pngChannels[p[9]] }
func (p pngHeader) interlaced() bool { return p[12] != 0 }

func readPNG(content []byte) header {
	h := header{mediaType: pngType}
	var layout pngHeader
	for name, data := range pngChunks(content) {
		switch {
		case name == "IHDR" && layout == pngHeader{}:
			copy(layout[:], data)
		case name == "acTL":
			h.animated = true
		case name == "eXIf":
			h.orientation = readOrientation(data)
		}
	}
	h.size = image.Pt(layout.width(), layout.height())
	h.decode, h.memory = layout.decodeInStrips, 4*deepestPixel*stripPixels
	if layout.interlaced() { // Its passes are decoded apart, and then merged.
		h.decode, h.memory = atOnce(png.Decode), 2*bytesPerPixel*h.pixels()*int64(max(1, layout.depth()/8))
	}
	return h
}

func pngChunks(content []byte) iter.Seq2[string, []byte] {
	const chunkHeader, checksum = 8, 4
	return func(yield func(string, []byte) bool) {
		rest, isPNG := bytes.CutPrefix(content, []byte(pngStart))
		for isPNG && len(rest) >= chunkHeader {
			name, data := string(rest[4:chunkHeader]), rest[chunkHeader:]
			next := after(data, binary.BigEndian.Uint32(rest))
			if name == "IEND" || !yield(name, data[:len(data)-len(next)]) {
				return
			}
			rest = after(next, checksum)
		}
	}
}

// decodeInStrips never holds the whole image, which could take 400 MB. It undoes only the compression
// and the filters, which run from row to row, and has image/png read each strip as a file of its own.
func (p pngHeader) decodeInStrips(content []byte, take func(image.Image)) error {
	if _, err := png.DecodeConfig(bytes.NewReader(content)); err != nil {
		return err
	}
	var colours []byte
	packed := make([]byte, 0, len(content))
	for name, data := range pngChunks(content) {
		if name == "IDAT" {
			packed = append(packed, data...)
		} else if (name == "PLTE" || name == "tRNS") && len(packed) == 0 {
			colours = appendChunk(colours, name, data)
		}
	}
	filtered, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return err
	}
	// A row starts with the number of its filter.
	row := make([]byte, 1+(p.width()*p.pixelBits()+7)/8)
	above := slices.Clone(row)
	var stored bytes.Buffer
	storing, _ := zlib.NewWriterLevel(&stored, zlib.NoCompression) // the level is valid
	for left := p.height(); left > 0; {
		height := min(left, stripPixels/p.width())
		stored.Reset()
		storing.Reset(&stored)
		for range height {
			if _, err := io.ReadFull(filtered, row); err != nil {
				return err
			}
			if err := unfilter(row, above, (p.pixelBits()+7)/8); err != nil {
				return err
			}
			_, _ = storing.Write(row) // a buffer takes everything
			row, above = above, row
		}
		_ = storing.Close() // likewise
		strip, err := png.Decode(bytes.NewReader(p.stripFile(height, colours, stored.Bytes())))
		if err != nil {
			return err
		}
		take(strip)
		left -= height
	}
	return nil
}

func (p pngHeader) stripFile(height int, colours, rows []byte) []byte {
	binary.BigEndian.PutUint32(p[4:], uint32(height))
	file := append(appendChunk([]byte(pngStart), "IHDR", p[:]), colours...)
	return appendChunk(appendChunk(file, "IDAT", rows), "IEND", nil)
}

func appendChunk(file []byte, name string, data []byte) []byte {
	file = binary.BigEndian.AppendUint32(file, uint32(len(data)))
	start := len(file)
	file = append(append(file, name...), data...)
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[start:]))
}

// unfilter leaves a row with the filter None. Each byte was predicted from those of the pixels to
// its left, above it, and in the corner between them.
func unfilter(row, above []byte, pixelBytes int) error {
	const none, sub, up, average, paeth = 0, 1, 2, 3, 4
	filter := row[0]
	if filter > paeth {
		return errUnknownFilter
	}
	row[0] = none
	for i := 1; i < len(row) && filter != none; i++ {
		var left, corner int
		if i > pixelBytes {
			left, corner = int(row[i-pixelBytes]), int(above[i-pixelBytes])
		}
		switch filter {
		case sub:
			row[i] += byte(left)
		case up:
			row[i] += above[i]
		case average:
			row[i] += byte((left + int(above[i])) / 2)
		case paeth:
			row[i] += byte(nearest(left, int(above[i]), corner))
		}
	}
	return nil
}

// nearest picks the neighbour that is closest to what the three together suggest.
func nearest(left, above, corner int) int {
	distance := func(to int) int { return max(left+above-corner-to, to-left-above+corner) }
	switch {
	case distance(left) <= min(distance(above), distance(corner)):
		return left
	case distance(above) <= distance(corner):
		return above
	}
	return corner
}
