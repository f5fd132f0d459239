package pictures

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/jpeg"
	"io"
	"iter"
	"slices"
	"strings"
)

const (
	jpegStart, jpegEnd = "\xff\xd8", "\xff\xd9"

	baselineFrame, progressiveFrame, lastFrame = 0xc0, 0xc2, 0xcf
	scanMarker                                 = 0xda
	exifMarker, profileMarker, adobeMarker     = 0xe1, 0xe2, 0xee
	// tableMarkers lie among the frames' markers.
	tableMarkers = "\xc4\xc8\xcc"
	// segmentHeader is a marker and a length.
	segmentHeader = 4
	// largestProfile keeps a profile from outweighing a thumbnail.
	largestProfile = 16 << 10
)

func readJPEG(content []byte) header {
	h := header{mediaType: jpegType, lossy: true, decode: atOnce(decodeJPEG)}
	var frame []byte
	progressive, mayBeRGB := false, false
	for marker, segment := range jpegSegments(content) {
		data := segment[segmentHeader:]
		switch exif, isExif := bytes.CutPrefix(data, []byte("Exif\x00\x00")); {
		case marker == exifMarker && isExif:
			h.orientation = readOrientation(exif)
		case marker == profileMarker && bytes.HasPrefix(data, []byte("ICC_PROFILE\x00")):
			h.profile = append(h.profile, segment...)
		case marker == adobeMarker:
			mayBeRGB = bytes.HasSuffix(data, []byte{0})
		case marker >= baselineFrame && marker <= lastFrame && strings.IndexByte(tableMarkers, marker) < 0 && frame == nil:
			frame, progressive = data, marker == progressiveFrame
		}
	}
	const frameHeader, componentBytes = 6, 3
	if len(frame) < frameHeader+componentBytes {
		return header{}
	}
	h.size = image.Pt(int(binary.BigEndian.Uint16(frame[3:])), int(binary.BigEndian.Uint16(frame[1:])))
	components := frame[frameHeader:]
	samples := h.pixels() * sixteenthsOfSamples(components) / 16
	h.memory = samples
	if progressive { // Every coefficient is kept, in 32 bits, until the last scan.
		h.memory += 4 * samples
	}
	if len(components) > 3*componentBytes || mayBeRGB || components[0] == 'R' { // CMYK and RGB are copied.
		h.memory += bytesPerPixel * h.pixels()
	}
	// What is written has three components, which a grey or CMYK profile would not fit.
	if len(components) != 3*componentBytes || len(h.profile) > largestProfile {
		h.profile = nil
	}
	return h
}

// sixteenthsOfSamples is how many samples the decoder keeps for 16 pixels.
func sixteenthsOfSamples(components []byte) int64 {
	const halved, quartered = "\x21\x11\x11", "\x22\x11\x11"
	var sampling []byte
	for i := 1; i < len(components); i += 3 {
		sampling = append(sampling, components[i])
	}
	switch string(sampling) {
	case quartered:
		return 24
	case halved:
		return 32
	}
	return 16 * int64(len(sampling))
}

// jpegSegments yields each segment before the pixels, with its header. Like browsers, it passes over
// stray bytes between them.
func jpegSegments(content []byte) iter.Seq2[byte, []byte] {
	return func(yield func(byte, []byte) bool) {
		rest, isJPEG := bytes.CutPrefix(content, []byte(jpegStart))
		for isJPEG && len(rest) >= segmentHeader {
			marker, end := rest[1], 2+int(binary.BigEndian.Uint16(rest[2:]))
			if isRestart := marker >= 0xd0 && marker <= 0xd7; rest[0] != 0xff || marker == 0xff || marker == 0 || isRestart {
				rest = rest[1:]
				continue
			}
			if marker == scanMarker || end < segmentHeader || end > len(rest) || !yield(marker, rest[:end]) {
				return
			}
			rest = rest[end:]
		}
	}
}

// decodeJPEG forgives a missing end marker, as browsers do.
func decodeJPEG(file io.Reader) (image.Image, error) {
	return jpeg.Decode(io.MultiReader(file, strings.NewReader(jpegEnd)))
}

func withProfile(file, profile []byte) []byte { return slices.Insert(file, len(jpegStart), profile...) }
