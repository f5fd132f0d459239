package pictures

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color/palette"
	"image/gif"
	"slices"
	"testing"

	"golang.org/x/image/bmp"

	"dogear/app/pictures/picturetest"
)

func succeed(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func bigEndian(numbers ...uint32) (written []byte) {
	for _, number := range numbers {
		written = binary.BigEndian.AppendUint32(written, number)
	}
	return written
}

func withSegment(file []byte, marker byte, data string) []byte {
	segment := binary.BigEndian.AppendUint16([]byte{0xff, marker}, uint16(2+len(data)))
	return slices.Concat(file[:2], segment, []byte(data), file[2:])
}

func turned(file []byte, orientation byte) []byte {
	return withSegment(file, exifMarker, "Exif\x00\x00II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00"+string(orientation)+"\x00\x00\x00")
}

// jpegHeader has no pixels, so decoding it would fail.
func jpegHeader(frame byte, width, height uint32) []byte {
	return withSegment([]byte(jpegStart), frame, "\x08"+string(bigEndian(height<<16|width))+"\x03\x01\x22\x00\x02\x11\x01\x03\x11\x01")
}

// pngWith adds a chunk after the header.
func pngWith(file []byte, name string, data []byte) []byte {
	const afterHeader = 33
	return slices.Concat(file[:afterHeader], appendChunk(nil, name, data), file[afterHeader:])
}

func gifFile(t testing.TB, width, height int) []byte {
	frame := image.NewPaletted(image.Rect(0, 0, width, height), palette.Plan9)
	copy(frame.Pix, picturetest.Noise(width, height, 1).Pix)
	var file bytes.Buffer
	succeed(t, gif.EncodeAll(&file, &gif.GIF{Image: []*image.Paletted{frame, frame}, Delay: []int{1, 1}}))
	return file.Bytes()
}

func bmpFile(t testing.TB, width, height int) []byte {
	var file bytes.Buffer
	succeed(t, bmp.Encode(&file, picturetest.Noise(width, height, 1)))
	return file.Bytes()
}

func webpFile(chunk, data string) []byte {
	length := func(of string) string { return string(binary.LittleEndian.AppendUint32(nil, uint32(len(of)))) }
	content := "WEBP" + chunk + length(data) + data
	return []byte("RIFF" + length(content) + content)
}

// blankWebP is lossless, and needs no bits for its pixels: each of its five codes has one symbol.
func blankWebP(width, height uint32) []byte {
	return webpFile("VP8L", "\x2f"+string(binary.LittleEndian.AppendUint32(nil, (width-1)|(height-1)<<14))+"\x88\x88\x08")
}

func icoFile() []byte {
	const rest = "\x00\x00\x01\x00\x20\x00\x01\x00\x00\x00\x26\x00\x00\x00"
	return []byte("\x00\x00\x01\x00\x02\x00" + "\x10\x10" + rest + "\x00\x00" + rest + "pixels")
}
