// Package picturetest makes image files for tests.
package picturetest

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
	"slices"
)

// Noise is opaque and hardly compresses. A seed always gives the same.
func Noise(width, height int, seed int64) *image.NRGBA {
	random, drawn := rand.New(rand.NewPCG(uint64(seed), 0)), image.NewNRGBA(image.Rect(0, 0, width, height))
	for i := 0; i < len(drawn.Pix); i += 4 {
		bits := random.Uint32()
		copy(drawn.Pix[i:], []byte{byte(bits), byte(bits >> 8), byte(bits >> 16), 0xff})
	}
	return drawn
}

// PNG is a file of Noise.
func PNG(width, height int, seed int64) []byte { return AsPNG(Noise(width, height, seed)) }

// AsPNG panics for an empty image.
func AsPNG(drawn image.Image) []byte {
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, drawn); err != nil {
		panic(err)
	}
	return file.Bytes()
}

// AsJPEG panics for an image that the format cannot hold.
func AsJPEG(drawn image.Image) []byte {
	var file bytes.Buffer
	if err := jpeg.Encode(&file, drawn, &jpeg.Options{Quality: 90}); err != nil {
		panic(err)
	}
	return file.Bytes()
}

// AVIF has the boxes that tell the size, and no pixels.
func AVIF(width, height uint32, quarterTurns byte) []byte {
	number := func(n uint32) []byte { return binary.BigEndian.AppendUint32(nil, n) }
	boxed := func(name string, parts ...[]byte) []byte {
		data := slices.Concat(parts...)
		return slices.Concat(number(uint32(8+len(data))), []byte(name), data) //nolint:gosec // a few bytes
	}
	extent := func(width, height uint32) []byte { return boxed("ispe", number(0), number(width), number(height)) }
	properties := boxed("ipco", extent(16, 16), extent(width, height), boxed("irot", []byte{quarterTurns}))
	return slices.Concat(boxed("ftyp", []byte("avif\x00\x00\x00\x00mif1")), boxed("meta", number(0), boxed("iprp", properties)))
}
