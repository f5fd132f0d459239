package epub

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"image"
	"strings"

	// The formats that every device must show.
	_ "image/gif"
	_ "image/jpeg"
	_ "image/png"

	"golang.org/x/net/html"
)

var isPacked = names("image/gif image/jpeg image/png")

// copyImage shows the picture from the book, or else its description with a link to it.
func (c *converter) copyImage(to, source *html.Node, at place) {
	address, description := valueOf(source, "src"), oneLine(valueOf(source, "alt"))
	var file string
	if c.failure == nil {
		file, c.failure = c.fileFor(address)
	}
	if file != "" {
		shown := c.open(to, "img", source)
		setAttribute(shown, "src", file)
		setAttribute(shown, "alt", description)
		return
	}
	label := c.openAs(to, "span", "picture", source)
	if description == "" {
		setLanguage(label, c.book.book.Language)
	}
	if address = outsideAddress(address); address != "" && !at.inLink {
		label = addElement(label, "a", "href", address)
	}
	addText(label, "["+cmp.Or(description, c.book.book.PictureLabel)+"]")
}

func (c *converter) fileFor(address string) (file string, err error) {
	var content []byte
	if embedded, isData := strings.CutPrefix(address, "data:"); isData {
		_, encoded, _ := strings.Cut(embedded, ";base64,")
		if decoded, broken := base64.StdEncoding.DecodeString(encoded); broken == nil {
			content = decoded
		}
	} else if c.picture != nil {
		content, err = c.picture(address)
	}
	if err != nil || len(content) == 0 {
		return "", err
	}
	return c.book.addPicture(content)
}

// addPicture returns the picture's file, which is empty if it cannot go into a book.
func (w *Writer) addPicture(source []byte) (string, error) {
	sum := sha256.Sum256(source)
	if file, seen := w.pictures[sum]; seen {
		return file, nil
	}
	w.pictures[sum] = ""
	content, mediaType, err := w.inCoreFormat(source)
	if err != nil || content == nil {
		return "", err
	}
	id, extension := fmt.Sprintf("picture-%d", len(w.pictures)), strings.TrimSuffix(strings.TrimPrefix(mediaType, "image/"), "+xml")
	w.pictures[sum] = "pictures/" + id + "." + extension
	return w.pictures[sum], w.add(item{ID: id, File: w.pictures[sum], Type: mediaType}, content)
}

// inCoreFormat goes by the bytes, whatever they were said to be.
func (w *Writer) inCoreFormat(source []byte) (content []byte, mediaType string, err error) {
	if mediaType = rasterType(source); isPacked(mediaType) {
		return source, mediaType, nil
	}
	if drawing := validDrawing(source); drawing != nil {
		return drawing, "image/svg+xml", nil
	}
	if w.book.Convert == nil {
		return nil, "", nil
	}
	content, err = w.book.Convert(source)
	return content, rasterType(content), err
}

func rasterType(content []byte) string {
	size, format, err := image.DecodeConfig(bytes.NewReader(content))
	if err != nil || size.Width == 0 || size.Height == 0 || !reachesPixels(content, format) {
		return ""
	}
	return "image/" + format
}

// reachesPixels is false for a file that breaks off after its size, which is as far as DecodeConfig reads.
func reachesPixels(content []byte, format string) bool {
	marks := func(rest []byte, mark string, header int) bool {
		return bytes.Contains(rest[:max(0, len(rest)-header)], []byte(mark))
	}
	switch format {
	case "jpeg":
		return marks(content, "\xff\xda", 12)
	case "gif":
		const screen, flagsAt = 13, 10
		palette := int(content[flagsAt]>>7) * (6 << (content[flagsAt] & 7))
		return marks(content[screen+palette:], ",", 9)
	}
	return true
}
