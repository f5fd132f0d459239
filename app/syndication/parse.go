package syndication

import (
	"cmp"
	"errors"
	"net/url"
	"regexp"
	"strings"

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
	// pastMaxMarkup is where reading stops: enough to tell that a text is too long.
	pastMaxMarkup = maxMarkup + 1024
)

var languageTag = regexp.MustCompile(`^[a-zA-Z]{2,3}(-[a-zA-Z0-9]{1,8}){0,3}$`)

// Parse reads the feed found at base. The content type is only a hint of the encoding, because
// servers give feeds every type there is.
func Parse(body []byte, contentType string, base *url.URL) (Feed, error) {
	r, err := read(body, contentType, base)
	return r.Feed, err
}

// A reading gathers a feed from the drafts that the reader of a format hands it.
type reading struct {
	Feed
	// base is where relative addresses start, unless the document says otherwise.
	base *url.URL
	// positions and dates run beside Items. A position counts the drafts that were left out too.
	positions []int
	dates     [][]string
	drafts    int
	// attachedBytes is what the pictures and files of all items take.
	attachedBytes int
}

// A draft is an item as its format has it, with absolute addresses.
type draft struct {
	Item
	// dates are as written, the date of publication first.
	dates       []string
	attachments []attachment
}

func read(body []byte, contentType string, base *url.URL) (reading, error) {
	r := reading{base: base}
	text, guessed := decode(body, contentType)
	if guessed != "" {
		r.Remarks.Add(ErrCharsetGuessed.With("charset", guessed))
	}
	readFormat := r.readXML
	if text = trimStart(text); strings.HasPrefix(text, "{") {
		readFormat = r.readJSON
	}
	if !readFormat(text) {
		return reading{}, ErrNotAFeed
	}
	r.settleDates()
	return r, nil
}

func trimStart(text string) string { return strings.TrimLeft(text, " \t\r\n\uFEFF") }

func (r *reading) add(d draft) {
	r.drafts++
	d.Title, d.GUID = article.OneLine(d.Title, maxTitle), article.OneLine(d.GUID, maxGUID)
	d.isCut = d.isCut || len(d.markup) > maxMarkup
	d.markup = cut(d.markup, maxMarkup)
	d.base = cmp.Or(d.base, d.URL, article.WebURL("./", r.base))
	r.attach(&d)
	if d.GUID+d.URL+d.Title+d.markup+d.EnclosureURL == "" {
		if len(d.attachments) == 0 {
			r.Remarks.Add(ErrItemsLeftOut.With("reason", "empty"))
			return
		}
		d.GUID = article.OneLine(d.attachments[0].url, maxGUID)
	}
	r.Items, r.positions, r.dates = append(r.Items, d.Item), append(r.positions, r.drafts-1), append(r.dates, d.dates)
}

// errTooLarge is for what lies past maxItems or maxElements.
var errTooLarge = ErrItemsLeftOut.With("reason", "size")

func language(tag string) string {
	if tag = strings.ReplaceAll(strings.TrimSpace(tag), "_", "-"); languageTag.MatchString(tag) {
		return tag
	}
	return ""
}
