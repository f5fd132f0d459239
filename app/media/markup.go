package media

import (
	"encoding/base64"
	"image"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/internal/htmlattr"
	"dogear/app/pictures"
)

// The sanitiser leaves an article one way to load anything, the src of an img. It has picked that
// from any srcset or picture, and made a link of every video, sound and frame.

// Path is where an item is served.
func Path(token string) string { return "/media/" + token }

// changeImages hands each img tag to change, which reports whether it did. All else stays byte for byte.
func changeImages(markup string, change func(img *html.Token) bool) string {
	if !strings.Contains(markup, "<img") {
		return markup
	}
	var out strings.Builder
	out.Grow(len(markup))
	tokens := html.NewTokenizer(strings.NewReader(markup))
	for start := 0; tokens.Next() != html.ErrorToken; {
		written := markup[start : start+len(tokens.Raw())]
		start += len(written)
		if strings.HasPrefix(written, "<img ") {
			if img := tokens.Token(); change(&img) {
				written = img.String()
			}
		}
		out.WriteString(written)
	}
	return out.String()
}

// addressesIn lists the images that an article has on the web, each once, in order.
func addressesIn(markup string) (addresses []string) {
	seen := map[string]bool{}
	changeImages(markup, func(img *html.Token) bool {
		if address := htmlattr.Value(img.Attr, "src"); strings.HasPrefix(address, "http") && !seen[address] {
			seen[address], addresses = true, append(addresses, address)
		}
		return false
	})
	return addresses
}

// withCopies is WithCopiesAt for the owner's browser.
func withCopies(markup string, copies map[string]Item) string {
	return WithCopiesAt(markup, copies, func(item Item) string { return Path(item.Token) })
}

// WithCopiesAt points an article at the copies of its images, and gives those and its embedded ones their size.
func WithCopiesAt(markup string, copies map[string]Item, addressOf func(Item) string) string {
	return changeImages(markup, func(img *html.Token) bool {
		address := htmlattr.Value(img.Attr, "src")
		if item, stored := copies[address]; stored {
			setAttribute(img, "src", addressOf(item))
			return setSize(img, image.Pt(item.Width, item.Height))
		}
		return setSize(img, embeddedSize(address))
	})
}

// embeddedSize reads only the start of a data address. It is zero for any other.
func embeddedSize(address string) image.Point {
	const headerLength = 96 << 10
	_, encoded, found := strings.Cut(address, ";base64,")
	if !found || !strings.HasPrefix(address, "data:") {
		return image.Point{}
	}
	start, _ := base64.StdEncoding.DecodeString(encoded[:min(len(encoded), headerLength)]) // what it could decode will do
	return pictures.Measure(start)
}

// setSize keeps the width, or else the height, that the page asked for, since an emoji or a formula
// is often a large image shown small. The shape is the image's own.
func setSize(img *html.Token, size image.Point) bool {
	if size.X == 0 || size.Y == 0 {
		return false
	}
	width, _ := strconv.Atoi(htmlattr.Value(img.Attr, "width")) // 0 if there is none
	height, _ := strconv.Atoi(htmlattr.Value(img.Attr, "height"))
	if width > 0 {
		size = image.Pt(width, (width*size.Y+size.X/2)/size.X)
	} else if height > 0 {
		size = image.Pt((height*size.X+size.Y/2)/size.Y, height)
	}
	setAttribute(img, "width", strconv.Itoa(max(1, size.X)))
	setAttribute(img, "height", strconv.Itoa(max(1, size.Y)))
	return true
}

func setAttribute(tag *html.Token, key, value string) {
	if i := slices.IndexFunc(tag.Attr, func(attr html.Attribute) bool { return attr.Key == key }); i >= 0 {
		tag.Attr[i].Val = value
		return
	}
	tag.Attr = append(tag.Attr, html.Attribute{Key: key, Val: value})
}
