// Package picturetest makes image files for tests.
package picturetest

import (
	"bytes"
	"image"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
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
