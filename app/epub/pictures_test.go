package epub_test

import (
	"bytes"
	"encoding/base64"
	"errors"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"strings"
	"testing"

	"dogear/app/epub"
)

func illustrated(t *testing.T) epub.Chapter {
	square := image.NewGray(image.Rect(0, 0, 9, 9))
	var asPNG, asJPEG, asGIF bytes.Buffer
	if err := errors.Join(png.Encode(&asPNG, square), jpeg.Encode(&asJPEG, square, nil), gif.Encode(&asGIF, square, nil)); err != nil {
		t.Fatal(err)
	}
	// With a JFIF segment, Go reads no further than the size.
	cutOff := append([]byte("\xff\xd8\xff\xe0\x00\x07JFIF\x00"), asJPEG.Bytes()[2:200]...)
	stored := map[string][]byte{"a.png": asPNG.Bytes(), "same.jpg": asPNG.Bytes(), "b": asJPEG.Bytes(), "c": asGIF.Bytes(), "broken": cutOff, "short": asGIF.Bytes()[:13+3*256+2]}
	return epub.Chapter{
		HTML: `<img src="a.png" alt="A" width="9" height="9" loading="lazy"><img src="same.jpg"><img src="b"><img src="c"><img src="short"><img src="broken" alt="Broken">` +
			`<img src="data:image/gif;base64,` + base64.StdEncoding.EncodeToString(asPNG.Bytes()) + `">`,
		Picture: func(address string) ([]byte, error) { return stored[address], nil },
	}
}

func TestAPictureGoesInOnceAsWhatItIs(t *testing.T) {
	files := open(t, illustrated(t), illustrated(t))
	const again = `<img src="pictures/picture-1.png" alt=""/>`
	expect(t, files["chapter-002.xhtml"], `<img width="9" src="pictures/picture-1.png" alt="A"/>`+again, "[Broken]</span>"+again)
	expect(t, files["package.opf"], `2.jpeg" media-type="image/jpeg"`, `3.gif" media-type="image/gif"`)
	if count := strings.Count(files["package.opf"], "pictures/"); count != 3 {
		t.Errorf("the book has %d pictures", count)
	}
}

func TestAPictureThatCannotBeReadFailsTheChapter(t *testing.T) {
	book, err := epub.Start(io.Discard, epub.Book{})
	if err != nil {
		t.Fatal(err)
	}
	broken := errors.New("the disk broke")
	err = book.Add(epub.Chapter{HTML: `<img src="a"><img src="data:,">`, Picture: func(string) ([]byte, error) { return nil, broken }})
	if !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}

// drawings has what must be left inside each, or nothing if its description must stand in.
var drawings = []struct{ given, want string }{
	{`<svg onload="x()"><script>x()</script><a href="https://site.test/"><circle onclick="x()" r="2" data-a="b"/></a></svg>`, `<g><circle r="2"></circle></g>`},
	{`<svg style="--sky:#00f8"><circle r="2" style="fill:var(--sky);stroke:var(--sea, rgb(0,0,9));color:#00000010"/></svg>`,
		`<circle r="2" style="fill:rgba(0,0,255,0.53);stroke:rgb(0,0,9);color:rgba(0,0,0,0.06);"></circle>`},
	{`<svg><path id="1" font-weight="550" fill="url(#no)"/><use href="#1"/><use href="https://site.test/a.svg#b"/></svg>`,
		`<path d="0" id="dogear-0" style="font-weight:550;fill:none;"></path><use xlink:href="#dogear-0"></use><line></line>`},
	{`<svg><style>@import "x.css"; .a > b { fill: url(#g); behavior: x } @media print { a { fill: red } }</style><linearGradient id="g"/><line/></svg>`,
		`<style type="text/css">.a > b{fill:url(#g);}</style><linearGradient id="g"></linearGradient><line></line>`},
	{`<svg><foreignObject width="10" height="4"><p xmlns="http://www.w3.org/1999/xhtml">A &amp; B</p></foreignObject></svg>`,
		`<text x="5" y="2" style="text-anchor:middle;dominant-baseline:middle;">A &amp; B</text>`},
	{`<svg><switch><text systemLanguage="fr">Oui</text><text>Yes</text><text>No</text></switch></svg>`, `<g><text>Yes</text></g>`},
	{"<?xml version='1.0' encoding='latin1'?><!DOCTYPE svg [<!ENTITY c \"red\">]><svg><text fill='&c;'>\xe9</text></svg>", `<text fill="red">é</text>`},
	{"\ufeff<svg><line/></svg>", `<line></line>`},
	{`<svg><image href="https://site.test/a.png"/></svg>`, ""},
	{`<svg><line></svg>`, ""},
	{`<html><line/></html>`, ""},
	{"<svg>" + strings.Repeat("<g>", 200) + "<line/>" + strings.Repeat("</g>", 200) + "</svg>", ""},
}

func TestADrawingKeepsOnlyWhatPaints(t *testing.T) {
	for _, c := range drawings {
		files := open(t, epub.Chapter{HTML: `<img alt="A chart" src="` + embedded([]byte(c.given)) + `">`})
		if got := between(files["pictures/picture-1.svg"], `/xlink">`, "</svg>"); got != c.want || strings.Contains(files["chapter-001.xhtml"], "[A chart]") != (got == "") {
			t.Errorf("%s\n gives %s\n  want %s", c.given, got, c.want)
		}
	}
}
