package syndication

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

const (
	// maxAttachments is for one item, and maxAttachedBytes for the markup of all items together.
	maxAttachments   = 100
	maxAttachedBytes = 16 << 20
	maxCaption       = 2000
)

// An attachment is a picture or a file that an item carries beside its text.
type attachment struct {
	url, mediaType string
	// key is the pictureKey of a picture.
	key                        string
	title, description, credit string
	width                      int
	isPicture, isThumbnail     bool
}

var (
	playableType   = regexp.MustCompile(`^(audio|video)/[a-z0-9.+-]{1,60}$`)
	extensionTypes = map[string]string{
		"mp3": "audio/mpeg", "m4a": "audio/mp4", "aac": "audio/aac", "ogg": "audio/ogg", "oga": "audio/ogg",
		"opus": "audio/ogg", "wav": "audio/wav", "flac": "audio/flac",
		"mp4": "video/mp4", "m4v": "video/mp4", "webm": "video/webm", "ogv": "video/ogg",
		"jpg": "image/jpeg", "jpeg": "image/jpeg", "png": "image/png", "gif": "image/gif", "webp": "image/webp",
		"avif": "image/avif", "svg": "image/svg+xml",
	}
)

func typeByExtension(address string) string {
	path, _, _ := strings.Cut(address, "?")
	return extensionTypes[strings.ToLower(path[strings.LastIndexByte(path, '.')+1:])]
}

// playable is the type of a sound or a film, and empty for any other file.
func (a attachment) playable() string {
	declared, _, _ := strings.Cut(strings.ToLower(a.mediaType), ";")
	for _, kind := range []string{strings.TrimSpace(declared), typeByExtension(a.url)} {
		if playableType.MatchString(kind) {
			return kind
		}
	}
	return ""
}

func (a attachment) showsAsPicture() bool {
	isImage := strings.HasPrefix(strings.ToLower(a.mediaType), "image") || strings.HasPrefix(typeByExtension(a.url), "image/")
	return (a.isPicture || isImage) && !strings.HasPrefix(typeByExtension(a.url), "video/")
}

// attach gives an item its player, one picture above its text, and its other pictures and files below.
func (r *reading) attach(d *draft) {
	if len(d.attachments) == 0 {
		return
	}
	d.lacksFiles = len(d.attachments) > maxAttachments || r.attachedBytes > maxAttachedBytes
	var pictures, files []attachment
	for _, a := range d.attachments[:min(len(d.attachments), maxAttachments)] {
		if a.title == d.Title {
			a.title = ""
		}
		switch at := slices.IndexFunc(files, func(known attachment) bool { return known.url == a.url }); {
		case a.showsAsPicture():
			pictures = addPicture(pictures, a)
		case at >= 0:
			files[at].describeAs(a)
		case d.URL == "" || a.mediaType != "application/x-shockwave-flash": // no browser plays that, and the item's page has the film
			files = append(files, a)
		}
	}
	for _, file := range files {
		if kind := file.playable(); kind != "" && d.EnclosureURL == "" {
			d.EnclosureURL, d.EnclosureType = file.url, kind
		}
	}
	if r.attachedBytes <= maxAttachedBytes {
		d.layOut(pictures, files)
		r.attachedBytes += len(d.above) + len(d.below)
	}
}

func (a *attachment) describeAs(other attachment) {
	a.title, a.description, a.credit = cmp.Or(a.title, other.title), cmp.Or(a.description, other.description), cmp.Or(a.credit, other.credit)
}
