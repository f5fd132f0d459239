package article

import (
	"encoding/base64"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/mhtml"
)

const (
	// maxEmbeddedBytes bounds what the pictures of a saved page add to its article.
	maxEmbeddedBytes = 8 << 20
	// liftedPrefix and a number stand in the markup for a picture that was taken out of it.
	liftedPrefix = "data:lifted,"
	// nowhere and a number are the address, during extraction only, of a picture that has no other.
	nowhere = "https://picture.invalid/"
)

var (
	base64Header = regexp.MustCompile(`^data:image/[\w.+-]{1,20};base64,`)
	// SingleFile keeps a picture that a page shows twice in a variable of its style sheet.
	sharedDefinition = regexp.MustCompile(`(--sf-img-\d+):\s*url\(["']?$`)
	sharedUse        = regexp.MustCompile(`var\((--sf-img-\d+)\)`)
	// savedFile matches a file in the folder that a browser puts beside a "complete" page, and names in its language.
	savedFile = regexp.MustCompile(`^(?:\./)?([^/]+)[_.-](?:files?|fichiers|bestanden|Dateien|archivos|arquivos|ficheiros|fitxers|` +
		`filer|tiedostot|pliki|soubory|elemei|dosyalar|datoteke)/[^/]+$`)
)

// savedPictures are those that came in the file. They go back into the markup only if they are in the article.
type savedPictures struct {
	// lifted has data addresses, by what stands for them.
	lifted   map[string]string
	archived map[string]mhtml.Picture
	// sources says, for an image's settled address, which of the above it showed.
	sources map[string]string
}

// liftPictures takes out the data addresses that can make a page too large to parse.
func liftPictures(markup string, archived map[string]mhtml.Picture) (string, *savedPictures) {
	const contextBytes = 40
	pictures := &savedPictures{lifted: map[string]string{}, archived: archived, sources: map[string]string{}}
	var light strings.Builder
	for range maxTags {
		at := strings.Index(markup, "data:image/")
		if at < 0 {
			break
		}
		end := at + max(len(base64Header.FindString(markup[at:min(at+contextBytes, len(markup))])), 1)
		end = len(markup) - len(strings.TrimLeftFunc(markup[end:], isBase64))
		before, address := markup[:at], markup[at:end]
		if shared := sharedDefinition.FindStringSubmatch(before[max(at-contextBytes, 0):]); shared != nil {
			pictures.lifted[shared[1]] = address
		}
		if len(address) >= previewBytes && followsAttribute(markup[end:]) {
			name := liftedPrefix + strconv.Itoa(len(pictures.lifted))
			pictures.lifted[name], address = address, name
		}
		light.WriteString(before)
		light.WriteString(address)
		markup = markup[end:]
	}
	return light.String() + markup, pictures
}

// followsAttribute is false for the rest of an address that is wrapped or escaped, and in a listing,
// where the next bracket opens a tag.
func followsAttribute(rest string) bool {
	const lookAhead = 2 << 10
	rest = rest[:min(len(rest), lookAhead)]
	bracket := strings.IndexAny(rest, "<>")
	return strings.IndexAny(rest, `"' >`) == 0 && (bracket < 0 || rest[bracket] == '>')
}

func isBase64(letter rune) bool {
	return 'a' <= letter && letter <= 'z' || 'A' <= letter && letter <= 'Z' || '/' <= letter && letter <= '9' || letter == '+' || letter == '='
}

func (s *savedPictures) extract(markup string, address *url.URL, choosing []step) (*webPage, error) {
	return extractBy(markup, address, readingSteps, []step{s.findAddresses}, settlingSteps, choosing, []step{s.embed})
}

// findAddresses gives each image that points into the file, or at the sender's disk, an address that
// extraction can work with.
func (s *savedPictures) findAddresses(p *webPage) {
	if p.isBesidePage(p.found.IconURL) {
		p.found.IconURL = ""
	}
	for _, node := range matching(p.root, isPictureInDisguise) {
		addImage(node)
	}
	for _, image := range elements(p.root, "img") {
		source := attribute(image, "src")
		if shared := sharedUse.FindStringSubmatch(attribute(image, "style")); shared != nil {
			source = shared[1]
		}
		if absolute := WebURL(source, p.base); s.archived[absolute].Content != nil {
			source = absolute
		}
		switch {
		case isPixel(image):
		case s.lifted[source] != "", len(s.archived[source].Content) >= previewBytes, strings.HasPrefix(source, "cid:"):
			address := p.otherAddress(image)
			if address == "" {
				address = WebURL(source, nil)
			}
			if address == "" {
				address = nowhere + url.PathEscape(source)
			}
			s.sources[address] = source
			pointImage(image, address)
		case p.isOnDisk(source), strings.HasPrefix(source, "--sf-img"):
			if address := p.otherAddress(image); address != "" {
				pointImage(image, address)
			} else {
				pointImage(image, nowhere+url.PathEscape(path.Base(source)))
			}
		}
	}
}

// isOnDisk spares the folder that a site has for this very page, as word processors export one.
func (p *webPage) isOnDisk(source string) bool {
	if strings.HasPrefix(source, "file:") || strings.HasPrefix(source, "blob:") {
		return true
	}
	page := path.Base(p.address.Path)
	folder := savedFile.FindStringSubmatch(source)
	return folder != nil && (strings.HasPrefix(source, "./") || path.Ext(page) == "" || folder[1] != strings.TrimSuffix(page, path.Ext(page)))
}

// otherAddress is where an image is on the web, by what the browser left alone when it saved the page.
func (p *webPage) otherAddress(image *html.Node) string {
	name := path.Base(attribute(image, "src"))
	image.Attr = slices.DeleteFunc(image.Attr, func(attr html.Attribute) bool {
		return attr.Key == "src" || attr.Key == "srcset" && p.isOnDisk(bestCandidate(attr.Val))
	})
	if address := imageSource(image, p.base); address != "" && !p.isBesidePage(address) {
		return address
	}
	for _, known := range []string{WebURL(attribute(image.Parent, "href"), p.base), p.found.ImageURL} {
		if file, _, _ := strings.Cut(known, "?"); known != "" && path.Base(file) == name {
			return known
		}
	}
	return ""
}

// isBesidePage recognises a path on the sender's disk that has been taken for one on the site.
func (p *webPage) isBesidePage(address string) bool {
	relative, below := strings.CutPrefix(address, WebURL("./", p.base))
	return below && p.isOnDisk(relative)
}

// pointImage also takes away whatever settleImages would prefer to the address.
func pointImage(image *html.Node, address string) {
	image.Attr = slices.DeleteFunc(image.Attr, func(attr html.Attribute) bool { return strings.Contains(attr.Key, "-") || attr.Key == "srcset" })
	addAttribute(image, "src", address)
}

// embed puts the article's pictures into it, while there is room. The others keep their addresses, if they have any.
func (s *savedPictures) embed(p *webPage) {
	room := maxEmbeddedBytes
	for _, image := range elements(p.root, "img") {
		address := attribute(image, "src")
		// Charged before it is judged, so that the work is bounded too.
		if data := s.dataOf(address, room); data != "" {
			room -= len(data)
			if data = embeddedPicture(data); data != "" {
				image.Attr[slices.IndexFunc(image.Attr, func(attr html.Attribute) bool { return attr.Key == "src" })].Val = data
				continue
			}
		}
		if strings.HasPrefix(address, nowhere) {
			replace(image, leftOut(lostPicture, ""))
		}
	}
}

// dataOf is empty for a picture that did not come in the file, or is too large.
func (s *savedPictures) dataOf(address string, room int) string {
	if source, known := s.sources[address]; known {
		address = source
	}
	room = min(room, base64.StdEncoding.EncodedLen(maxPictureBytes))
	if data := s.lifted[address]; data != "" && len(data) <= room {
		return data
	}
	if picture, held := s.archived[address]; held && base64.StdEncoding.EncodedLen(len(picture.Content)) <= room {
		return "data:" + picture.MediaType + ";base64," + base64.StdEncoding.EncodeToString(picture.Content)
	}
	return ""
}
