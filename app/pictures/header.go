package pictures

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/gif"
	"io"

	"golang.org/x/image/bmp"
	"golang.org/x/image/webp"
)

const (
	jpegType = "image/jpeg"
	pngType  = "image/png"
	svgType  = "image/svg+xml"
)

// header is what can be known of an image without decoding it.
type header struct {
	mediaType string
	// size is as the pixels are stored.
	size            image.Point
	orientation     orientation
	animated, lossy bool
	// profile is a JPEG's segments that say what its colours mean.
	profile []byte
	// decode is nil if Go cannot. It takes about that much memory.
	decode decoder
	memory int64
}

// decoder hands over an image's rows from the top, any number at a time.
type decoder func(content []byte, take func(rows image.Image)) error

func (h header) upright() image.Point { return h.orientation.turnSize(h.size) }

func (h header) pixels() int64 { return int64(h.size.X) * int64(h.size.Y) }

// readHeader knows the formats that every browser shows. Each reader gives no size for another's.
func readHeader(content []byte) (h header, known bool) {
	for _, read := range []func([]byte) header{readJPEG, readPNG, readGIF, readWebP, readBMP, readAVIF, readICO, readSVG} {
		if h := read(content); h.size.X > 0 && h.size.Y > 0 {
			return h, true
		}
	}
	return header{}, false
}

func atOnce(decode func(io.Reader) (image.Image, error)) decoder {
	return func(content []byte, take func(image.Image)) error {
		whole, err := decode(bytes.NewReader(content))
		if err == nil {
			take(whole)
		}
		return err
	}
}

// after is empty for an offset past the end.
func after(content []byte, offset uint32) []byte {
	return content[min(int64(offset), int64(len(content))):]
}

// readGIF takes every GIF for an animation: only its end would tell.
func readGIF(content []byte) header {
	config, err := gif.DecodeConfig(bytes.NewReader(content))
	if err != nil {
		return header{}
	}
	h := header{mediaType: "image/gif", size: image.Pt(config.Width, config.Height), animated: true, decode: atOnce(gif.Decode)}
	h.memory = 2 * h.pixels() // an interlaced one is copied
	return h
}

func readWebP(content []byte) header {
	const flagsAt, animationFlag = 20, 2
	config, err := webp.DecodeConfig(bytes.NewReader(content))
	if err != nil {
		return header{}
	}
	h := header{mediaType: "image/webp", size: image.Pt(config.Width, config.Height)}
	if h.animated = string(content[12:16]) == "VP8X" && content[flagsAt]&animationFlag != 0; h.animated {
		return h
	}
	h.lossy, h.decode = hasLossyFrame(content), atOnce(webp.Decode)
	h.memory = 2 * bytesPerPixel * h.pixels() // what is lossless, as alpha is, may be copied to unpack its palette
	if h.lossy && config.ColorModel == color.YCbCrModel {
		h.memory = 2 * h.pixels()
	}
	return h
}

func hasLossyFrame(file []byte) bool {
	const fileHeader, chunkHeader = 12, 8
	for chunks := file[fileHeader:]; len(chunks) >= chunkHeader; {
		if name := string(chunks[:4]); name == "VP8 " || name == "VP8L" {
			return name == "VP8 "
		}
		length := binary.LittleEndian.Uint32(chunks[4:])
		chunks = after(chunks[chunkHeader:], length+length%2)
	}
	return false
}

func readBMP(content []byte) header {
	config, err := bmp.DecodeConfig(bytes.NewReader(content))
	if err != nil {
		return header{}
	}
	h := header{mediaType: "image/bmp", size: image.Pt(config.Width, config.Height), decode: atOnce(bmp.Decode)}
	h.memory = bytesPerPixel * h.pixels()
	return h
}

// readICO gives the size of the largest icon in the file.
func readICO(content []byte) header {
	const fileHeader, entryBytes = 6, 16
	h := header{mediaType: "image/x-icon"}
	if len(content) < fileHeader || string(content[:4]) != "\x00\x00\x01\x00" {
		return h
	}
	entries := content[fileHeader:]
	for count := binary.LittleEndian.Uint16(content[4:]); count > 0 && len(entries) >= entryBytes; count, entries = count-1, entries[entryBytes:] {
		size := image.Pt(int(entries[0]-1)+1, int(entries[1]-1)+1) // 0 stands for 256
		if isThere := len(after(content, binary.LittleEndian.Uint32(entries[12:]))) > 0; isThere && size.X > h.size.X {
			h.size = size
		}
	}
	return h
}
