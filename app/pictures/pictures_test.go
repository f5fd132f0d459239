package pictures

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/color/palette"
	"image/draw"
	"image/png"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dogear/app/fault"
	"dogear/app/pictures/picturetest"
)

// outcome says in a line what came of a file.
func outcome(t *testing.T, file []byte) string {
	picture, err := Prepare(t.Context(), file)
	if err != nil {
		return fault.From(err).Store()
	}
	if measured := Measure(picture.Content); measured != picture.Size {
		t.Errorf("the file is %v, and is said to be %v", measured, picture.Size)
	}
	described := fmt.Sprint(picture.Type, picture.Size)
	if bytes.Equal(picture.Content, file) {
		described += " as it is"
	}
	if picture.Thumbnail.Content != nil {
		described += fmt.Sprint(", thumbnail ", Measure(picture.Thumbnail.Content))
	}
	return described
}

func TestWhatComesOfAFile(t *testing.T) {
	const (
		noImage, damaged = `{"code":"MEDIA_NOT_AN_IMAGE"}`, `{"code":"MEDIA_NOT_AN_IMAGE","meta":{"reason":"damaged"}}`
		tooManyPixels    = `{"code":"MEDIA_TOO_LARGE","meta":{"max":50,"reason":"pixels"}}`
		namespace        = ` xmlns="http://www.w3.org/2000/svg"`
	)
	photo, small := picturetest.AsJPEG(picturetest.Noise(2000, 100, 1)), picturetest.AsJPEG(picturetest.Noise(40, 30, 1))
	glass := picturetest.Noise(2000, 100, 1)
	glass.Pix[3] = 0
	for name, c := range map[string]struct {
		file []byte
		want string
	}{
		"a wide photograph":       {photo, "image/jpeg(1600,80), thumbnail (320,16)"},
		"a photograph in a PNG":   {picturetest.PNG(2000, 100, 1), "image/jpeg(1600,80), thumbnail (320,16)"},
		"transparency":            {picturetest.AsPNG(glass), "image/png(1600,80), thumbnail (320,16)"},
		"a bitmap":                {bmpFile(t, 2000, 100), "image/jpeg(1600,80), thumbnail (320,16)"},
		"a tall comic":            {picturetest.PNG(100, 2000, 1), "image/png(100,2000) as it is, thumbnail (100,320)"},
		"a small file":            {picturetest.AsPNG(image.NewGray(image.Rect(0, 0, 2000, 100))), "image/png(2000,100) as it is, thumbnail (320,16)"},
		"a small image":           {small, "image/jpeg(40,30) as it is"},
		"one on its side":         {turned(small, 6), "image/jpeg(30,40) as it is"},
		"one without its end":     {small[:len(small)-2], "image/jpeg(40,30) as it is"},
		"one with stray bytes":    {slices.Concat(small[:2], []byte("\x00\xff\xff"), small[2:], []byte("\r\n")), "image/jpeg(40,30) as it is"},
		"an animated GIF":         {gifFile(t, 2000, 100), "image/gif(2000,100) as it is, thumbnail (320,16)"},
		"an animated PNG":         {pngWith(picturetest.PNG(2000, 100, 1), "acTL", bigEndian(2, 0)), "image/png(2000,100) as it is, thumbnail (320,16)"},
		"an animated WebP":        {webpFile("VP8X", "\x02\x00\x00\x00\xcf\x07\x00\x63\x00\x00"), "image/webp(2000,100) as it is"},
		"a WebP":                  {blankWebP(640, 100), "image/webp(640,100) as it is, thumbnail (320,50)"},
		"an AVIF":                 {picturetest.AVIF(4000, 3000, 1), "image/avif(3000,4000) as it is"},
		"an icon":                 {icoFile(), "image/x-icon(256,256) as it is"},
		"too costly to decode":    {jpegHeader(progressiveFrame, 6000, 4000), "image/jpeg(6000,4000) as it is"},
		"a drawing with units":    {[]byte(`<svg` + namespace + ` width="1in" height="36pt"/>`), "image/svg+xml(96,48) as it is"},
		"a drawing with a shape":  {[]byte(`<svg` + namespace + ` width="100%" viewBox="0,0 4,1"/>`), "image/svg+xml(1600,400) as it is"},
		"a drawn icon":            {[]byte(`<svg` + namespace + ` viewBox="0 0 24 24"/>`), "image/svg+xml(24,24) as it is"},
		"a drawing with a height": {[]byte(`<svg` + namespace + ` height="20" viewBox="0 0 4 1"/>`), "image/svg+xml(80,20) as it is"},
		"a drawing with a prolog": {
			[]byte("\uFEFF<?xml version='1.0' encoding='iso-8859-1'?>\r\n<!-- c --><!DOCTYPE svg [<!ENTITY ns 'x'>]><svg xmlns='&ns;'/>"),
			"image/svg+xml(300,150) as it is",
		},

		"nothing":               {nil, noImage},
		"an error page":         {[]byte(`<!doctype html><html><svg` + namespace + `/>Not found`), noImage},
		"words before markup":   {[]byte(`Warning: <svg` + namespace + `/>`), noImage},
		"half a JPEG":           {photo[:len(photo)/2], damaged},
		"half a PNG":            {picturetest.PNG(40, 30, 1)[:1000], damaged},
		"over 10 MB":            {append(slices.Clone(small), make([]byte, MaxBytes)...), `{"code":"MEDIA_TOO_LARGE","meta":{"max":10}}`},
		"over 50 megapixels":    {jpegHeader(baselineFrame, 7072, 7072), tooManyPixels},
		"the most that it says": {picturetest.AVIF(1<<31-1, 1<<31-1, 0), tooManyPixels},
	} {
		t.Run(name, func(t *testing.T) {
			if got := outcome(t, c.file); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestATallImageStaysWideEnoughToRead(t *testing.T) {
	for from, want := range map[image.Point]image.Point{
		{3000, 4000}: {1200, 1600}, {2000, 4000}: {800, 1600}, {1000, 10000}: {800, 8000}, {600, 9000}: {600, 9000}, {9000, 2}: {1600, 1},
	} {
		if got := fitted(from); got != want {
			t.Errorf("%v becomes %v, want %v", from, got, want)
		}
	}
}

func TestAScaledPhotographIsUprightAndKeepsItsColours(t *testing.T) {
	const profile = "ICC_PROFILE\x00\x01\x01a wide gamut"
	stored := picturetest.Noise(1800, 900, 1)
	draw.Draw(stored, image.Rect(0, 0, 99, 99), image.NewUniform(color.RGBA{R: 255, A: 255}), image.Point{}, draw.Src)
	draw.Draw(stored, image.Rect(0, 99, 1800, 800), image.White, image.Point{}, draw.Src)
	file := withSegment(picturetest.AsJPEG(stored), profileMarker, profile)
	// Where the stored top left corner is shown, by the Exif standard.
	for orientation, corner := range map[byte]image.Point{2: {1599, 0}, 3: {1599, 799}, 4: {0, 799}, 5: {0, 0}, 6: {799, 0}, 7: {799, 1599}, 8: {0, 1599}} {
		picture, err := Prepare(t.Context(), turned(file, orientation))
		succeed(t, err)
		shown, _, err := image.Decode(bytes.NewReader(picture.Content))
		succeed(t, err)
		if red, green, _, _ := shown.At(corner.X, corner.Y).RGBA(); red < 0xf000 || green > 0x1000 || (shown.Bounds().Dx() == 800) != (orientation > 4) {
			t.Errorf("orientation %d: %v of %v is not red", orientation, corner, shown.Bounds())
		}
		if !bytes.Contains(picture.Content, []byte(profile)) {
			t.Errorf("orientation %d: the profile is lost", orientation)
		}
	}
}

func TestShrinkingAveragesByArea(t *testing.T) {
	source := &image.Gray{Pix: []byte{0, 90, 180, 0, 90, 180, 90, 180, 0}, Stride: 3, Rect: image.Rect(0, 0, 3, 3)}
	small := newShrinker(image.Pt(3, 3), image.Pt(2, 2))
	small.add(source)
	if want := []byte{30, 30, 30, 255, 150, 150, 150, 255, 90, 90, 90, 255, 90, 90, 90, 255}; !bytes.Equal(small.result.Pix, want) {
		t.Errorf("got %v, want %v", small.result.Pix, want)
	}
}

func TestAPNGInStripsIsThePNGWhole(t *testing.T) {
	area := image.Rect(0, 0, 1001, stripPixels/1001+20)
	for _, source := range []draw.Image{
		image.NewGray(area), image.NewGray16(area), image.NewRGBA(area), image.NewNRGBA(area), image.NewNRGBA64(area),
		image.NewPaletted(area, color.Palette{color.Transparent, color.White}), image.NewPaletted(area, palette.Plan9[:16]),
	} {
		// Noise of each height over a slope makes the encoder use every filter.
		random := rand.New(rand.NewPCG(1, 2))
		for y := range area.Dy() {
			for x := range area.Dx() {
				value := uint8(x*(y/40) + y*(y/70) + random.IntN(1+y%7*y%40))
				pixel := color.NRGBA{value, value / 2, uint8(x), value}
				if source.ColorModel() == color.RGBAModel {
					pixel.A = 255
				}
				source.Set(x, y, pixel)
			}
		}
		file := picturetest.AsPNG(source)
		whole, err := png.Decode(bytes.NewReader(file))
		succeed(t, err)
		want, got := newShrinker(area.Max, area.Max), newShrinker(area.Max, area.Max)
		want.add(whole)
		succeed(t, readPNG(file).decode(file, got.add))
		if !bytes.Equal(got.result.Pix, want.result.Pix) {
			t.Errorf("%T differs", source)
		}
	}
}

func samples(t testing.TB) [][]byte {
	return [][]byte{
		turned(picturetest.AsJPEG(picturetest.Noise(9, 9, 1)), 6), picturetest.PNG(9, 9, 1), gifFile(t, 9, 9), bmpFile(t, 9, 9),
		blankWebP(9, 9), picturetest.AVIF(9, 9, 1), icoFile(), []byte(`<svg width="9" viewBox="0 0 1e9 1e-9"/>`),
	}
}

func wantImageOrRefusal(t *testing.T, file []byte) {
	if size := Measure(file); size.X > 1000 || size.Y > 1000 {
		return // a few bytes can ask for seconds of work
	}
	if got := outcome(t, file); !strings.HasPrefix(got, "image/") && !strings.Contains(got, "MEDIA_") {
		t.Errorf("%q gives %s", file, got)
	}
}

func TestADamagedFileIsAnImageOrRefused(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, file := range samples(t) {
		for position := range min(len(file), 250) {
			changed := slices.Clone(file)
			changed[position] = byte(random.Uint32())
			wantImageOrRefusal(t, changed)
			wantImageOrRefusal(t, file[:position:position])
		}
	}
}

func FuzzPrepare(f *testing.F) {
	for _, file := range samples(f) {
		f.Add(file)
	}
	f.Fuzz(wantImageOrRefusal)
}
