package pictures

import (
	"bytes"
	"encoding/binary"
	"image"
	"iter"
)

// readAVIF takes the largest size that the file names: the others are those of tiles and thumbnails.
func readAVIF(content []byte) header {
	const versionBytes, sizeBytes = 4, 12
	h := header{mediaType: "image/avif"}
	if brands := box(content, "ftyp"); !bytes.Contains(brands, []byte("avif")) && !bytes.Contains(brands, []byte("avis")) {
		return h
	}
	for name, data := range boxes(box(box(after(box(content, "meta"), versionBytes), "iprp"), "ipco")) {
		switch {
		case name == "ispe" && len(data) >= sizeBytes:
			size := image.Pt(int(binary.BigEndian.Uint32(data[4:])), int(binary.BigEndian.Uint32(data[8:])))
			h.size = image.Pt(max(h.size.X, size.X), max(h.size.Y, size.Y))
		case name == "irot" && len(data) > 0:
			h.orientation.transpose = data[0]%2 == 1 // quarter turns
		}
	}
	return h
}

// box is the data of the first one with that name, or nil.
func box(content []byte, wanted string) []byte {
	for name, data := range boxes(content) {
		if name == wanted {
			return data
		}
	}
	return nil
}

func boxes(content []byte) iter.Seq2[string, []byte] {
	const boxHeader = 8
	return func(yield func(string, []byte) bool) {
		for rest := content; len(rest) >= boxHeader; {
			next := after(rest, binary.BigEndian.Uint32(rest))
			end := len(rest) - len(next)
			if end < boxHeader || !yield(string(rest[4:boxHeader]), rest[boxHeader:end]) {
				return
			}
			rest = next
		}
	}
}
