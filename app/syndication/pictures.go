package syndication

import (
	"cmp"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"dogear/app/article"
	"dogear/app/internal/htmlattr"
	"dogear/app/internal/wordset"
)

var (
	// sizeInPath is a folder or the end of a name that gives a picture's size: /w640/, -300x200, _thumb.
	sizeInPath = regexp.MustCompile(`/(?:[swh]\d{2,4}(?:-[a-z\d]+)*|\d{2,4}x\d{2,4}|` + sizeWords + `)/|` +
		`(?:[-_.](?:\d{2,4}x\d{2,4}|\d{3,4}w|w\d{3,4}|scaled|` + sizeWords + `)|@\dx)+$`)
	sizeParameters = wordset.Of("w h width height size s q quality resize fit crop format fm auto dpr")
)

const sizeWords = `thumb|thumbs|thumbnail|thumbnails|small|medium|large|full|original`

// pictureKey is what stays of an address when a site offers the same picture in another size.
func pictureKey(picture string) string {
	address, err := url.Parse(picture)
	if err != nil {
		return picture
	}
	name, query := strings.ToLower(address.Path), address.Query()
	if strings.HasPrefix(typeByExtension(name), "image/") {
		name, query = strings.TrimSuffix(name, path.Ext(name)), nil
	}
	for parameter := range sizeParameters {
		query.Del(parameter)
	}
	return "/" + address.Host + path.Clean("/"+sizeInPath.ReplaceAllString(name, "/")) + "?" + query.Encode()
}

// samePicture allows for a service that resizes pictures, whose addresses end in the original's.
func samePicture(a, b string) bool { return strings.HasSuffix(a, b) || strings.HasSuffix(b, a) }

// addPicture keeps the larger of two sizes, with the descriptions of both.
func addPicture(pictures []attachment, a attachment) []attachment {
	if strings.Contains(a.url, "gravatar.com/avatar/") { // WordPress attaches the author's portrait to every post
		return pictures
	}
	a.key = pictureKey(a.url)
	at := slices.IndexFunc(pictures, func(known attachment) bool { return a.repeats(known.key) })
	if at < 0 {
		return append(pictures, a)
	}
	known := &pictures[at]
	if a.width > known.width && (known.width > 0 || known.isThumbnail) || known.isThumbnail && !a.isThumbnail {
		known.url, known.width, known.isThumbnail = a.url, a.width, a.isThumbnail
	}
	known.describeAs(a)
	return pictures
}

// repeats takes a thumbnail for a picture of the same name, in whichever folder.
func (a attachment) repeats(key string) bool {
	return samePicture(a.key, key) || a.isThumbnail && path.Base(a.key) == path.Base(key) && len(path.Base(key)) > len("image?")
}

// picturesIn passes over the pixels that only count readers.
func picturesIn(markup string, base *url.URL) []attachment {
	if !strings.Contains(markup, "<img") {
		return nil
	}
	var pictures []attachment
	for tag := range startTags(markup) {
		if tag.Data != "img" || len(pictures) > maxAttachments || slices.Contains([]string{"0", "1"}, htmlattr.Value(tag.Attr, "width")) {
			continue
		}
		if address := article.WebURL(cmp.Or(htmlattr.Value(tag.Attr, "data-src"), htmlattr.Value(tag.Attr, "src")), base); address != "" {
			title := article.OneLine(htmlattr.Value(tag.Attr, "alt"), maxCaption)
			pictures = append(pictures, attachment{url: address, title: title, isPicture: true, isThumbnail: true})
		}
	}
	return pictures
}
