package syndication

import (
	"cmp"
	"errors"
	"hash/fnv"
	"io"
	"net/url"
	"regexp"
	"strings"
	"time"

	"dogear/app/article"
)

// ErrNotAFeed is the only error of Parse.
var ErrNotAFeed = errors.New("not an RSS, Atom or JSON feed")

const (
	// maxItems is how many are read, from the top of the document.
	maxItems  = 5000
	maxDepth  = 64
	maxTitle  = 1000
	maxAuthor = 200
	maxGUID   = 2048
	maxMarkup = 1 << 20
)

var (
	languageTag = regexp.MustCompile(`^[a-zA-Z]{2,3}(-[a-zA-Z0-9]{1,8}){0,3}$`)
	mediaType   = regexp.MustCompile(`^(audio|video)/[a-z0-9.+-]{1,60}$`)
)

// Parse reads the feed found at base. The content type is only a hint of the encoding, because
// servers give feeds every type there is.
func Parse(body []byte, contentType string, base *url.URL) (Feed, error) {
	text := strings.TrimLeft(decode(body, contentType), " \t\r\n\uFEFF")
	if strings.HasPrefix(text, "{") {
		return parseJSON(text, base)
	}
	return parseXML(text, base)
}

// Content sanitises the item's text. That is the costly part of reading a feed, so it is left
// until the item is known to be new.
func (item Item) Content() Content {
	base, err := url.Parse(item.base)
	if err != nil || item.markup == "" {
		return Content{}
	}
	found := article.FromMarkup(item.markup, base)
	return Content{HTML: found.HTML, Text: found.Text, Excerpt: found.Excerpt, Minutes: found.Minutes}
}

// Digest changes when the item is edited, but not with its date, address or identifier. It is stored,
// so the way it is computed must not change.
func (item Item) Digest() uint64 {
	hash := fnv.New64a()
	for _, part := range []string{item.markup, item.Title, item.Author, item.EnclosureURL} {
		_, _ = io.WriteString(hash, part+"\x00") // a hash never fails
	}
	return hash.Sum64()
}

// setContent takes the address that relative links start from: the declared one, else the item's
// own, else the feed's.
func (item *Item) setContent(markup, declared string, feed *url.URL) {
	item.markup = cut(markup, maxMarkup)
	item.base = cmp.Or(declared, item.URL, article.WebURL("./", feed))
}

// offerEnclosure keeps the first sound or film.
func (item *Item) offerEnclosure(reference, declaredType string, base *url.URL) {
	address := article.WebURL(reference, base)
	if item.EnclosureURL != "" || address == "" {
		return
	}
	kind, _, _ := strings.Cut(strings.ToLower(declaredType), ";")
	if kind = strings.TrimSpace(kind); !mediaType.MatchString(kind) {
		kind = typeByExtension(address)
	}
	if kind != "" {
		item.EnclosureURL, item.EnclosureType = address, kind
	}
}

var extensionTypes = map[string]string{
	"mp3": "audio/mpeg", "m4a": "audio/mp4", "aac": "audio/aac", "ogg": "audio/ogg", "oga": "audio/ogg",
	"opus": "audio/ogg", "wav": "audio/wav", "flac": "audio/flac",
	"mp4": "video/mp4", "m4v": "video/mp4", "webm": "video/webm", "ogv": "video/ogg",
}

func typeByExtension(address string) string {
	path, _, _ := strings.Cut(address, "?")
	return extensionTypes[strings.ToLower(path[strings.LastIndexByte(path, '.')+1:])]
}

func (feed *Feed) add(item Item) {
	if item.GUID+item.URL+item.Title+item.markup+item.EnclosureURL != "" && len(feed.Items) < maxItems {
		feed.Items = append(feed.Items, item)
	}
}

func language(tag string) string {
	if tag = strings.ReplaceAll(strings.TrimSpace(tag), "_", "-"); languageTag.MatchString(tag) {
		return tag
	}
	return ""
}

// firstDate skips the zero dates that generators write for an unknown one.
func firstDate(dates ...*time.Time) time.Time {
	for _, date := range dates {
		if date != nil && date.Unix() > 0 && date.UTC().Year() <= 9999 {
			return date.UTC()
		}
	}
	return time.Time{}
}
