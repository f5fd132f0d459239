package article

import (
	"bytes"
	"encoding/base64"
	"image"
	"net/url"
	"regexp"
	"strings"

	// The formats whose size tells a picture from a placeholder.
	_ "image/gif"
	_ "image/jpeg"
	_ "image/png"

	"dogear/app/pictures"
)

// maxPictureBytes bounds a picture that is part of the page itself, as a notebook's charts are.
const maxPictureBytes = 2 << 20

var embeddedAddress = regexp.MustCompile(`^data:image/(png|jpeg|gif|webp|avif|svg\+xml);base64,`)

// embeddedPicture writes a data address again, with the type that its bytes have. It is empty for a
// placeholder, and for anything but a picture.
func embeddedPicture(address string) string {
	header, payload, _ := strings.Cut(strings.TrimSpace(address), ",")
	if !strings.HasPrefix(strings.ToLower(header), "data:image/") {
		return ""
	}
	if unescaped, err := url.PathUnescape(payload); err == nil {
		payload = unescaped
	}
	content := []byte(payload)
	if strings.HasSuffix(header, "base64") {
		var err error
		if content, err = base64.RawStdEncoding.DecodeString(strings.TrimRight(strings.Join(strings.Fields(payload), ""), "=")); err != nil {
			return ""
		}
	}
	if len(content) > maxPictureBytes {
		return ""
	}
	if strings.Contains(header, "svg") {
		return embeddedDrawing(string(content))
	}
	written := "data:" + pictures.TypeOf(content) + ";base64,"
	if !embeddedAddress.MatchString(written) || isPlaceholder(content) {
		return ""
	}
	return written + base64.StdEncoding.EncodeToString(content)
}

func embeddedDrawing(markup string) string {
	root, err := parseFragment(validText(markup))
	if err != nil {
		return ""
	}
	if svg := first(root, named("svg")); svg != nil {
		return drawingAddress(svg)
	}
	return ""
}

func isPlaceholder(content []byte) bool {
	const smallestPixels, smallestBytes = 8, 200
	size, _, err := image.DecodeConfig(bytes.NewReader(content))
	if err != nil {
		return len(content) < smallestBytes
	}
	return min(size.Width, size.Height) < smallestPixels && len(content) < smallestBytes
}
