package article

import (
	"cmp"
	"errors"
	"io"
	"net/url"
	"regexp"
	"strings"

	"dogear/app/charsets"
	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/mhtml"
)

const (
	maxSuppliedMegabytes = 32
	// maxTextBytes is what a fetch takes. Only pictures make a saved page larger.
	maxTextBytes = 15 << 20
)

// Why what a user supplied is no article. The texts follow the field's name.
var (
	// ErrNotAPage has the reason "pdf", "picture", "zip", "webarchive", "damaged" or "other".
	ErrNotAPage = fault.Declare(fault.Validation, "PAGE_FORMAT_UNSUPPORTED", "is not a web page or a text")
	// ErrPageEmpty has the reason "file" if there was nothing at all in it.
	ErrPageEmpty = fault.Declare(fault.Validation, "PAGE_EMPTY", "has no text")
	// ErrPageTooLarge has the "max_mb" of a file, or the reason "complex".
	ErrPageTooLarge = fault.Declare(fault.Validation, "PAGE_TOO_LARGE", "is too large or too complex to read")
	// ErrFileTooLarge is ErrPageTooLarge for a file that is over the limit.
	ErrFileTooLarge = ErrPageTooLarge.With("max_mb", maxSuppliedMegabytes)

	errPageTooComplex = ErrPageTooLarge.With("reason", "complex")
)

// savedFrom matches the comment in which Chrome or SingleFile names the page that it saved.
var savedFrom = regexp.MustCompile(`<!--\s*(?:saved from url=\(\d+\)|Page saved with SingleFile\s+url: )(\S+)`)

// FromFile reads the page at an address as a browser saved it, or a text or Markdown file. Nothing is
// fetched, and the title is empty if the file has none. It fails with ErrNotAPage, ErrPageEmpty,
// ErrPageTooLarge or the reader's error.
func FromFile(name string, file io.Reader, address *url.URL) (Article, error) {
	content, err := io.ReadAll(io.LimitReader(file, maxSuppliedMegabytes<<20+1))
	if err != nil {
		return Article{}, err
	}
	tooLarge := len(content) > maxSuppliedMegabytes<<20
	content = withoutUTF16(content)
	switch format := foreignFormat(content); {
	case format != "":
		return Article{}, ErrNotAPage.With("reason", format)
	case tooLarge:
		return Article{}, ErrFileTooLarge
	case mhtml.Is(content):
		return fromArchive(content, address)
	}
	text, guessed := charsets.DecodePage(content, "")
	switch {
	case strings.TrimSpace(text) == "":
		return Article{}, ErrPageEmpty.With("reason", "file")
	case holdsMarkup(name, text):
		return savedPage{markup: text, guessed: guessed}.read(address)
	}
	// What looks like a declaration in a text is only talk of one.
	text, guessed = charsets.Decode(content)
	return fromText(name, text, guessed, address)
}

// FromPaste is FromFile for a text that was pasted. It stays text, unless it is the source of a page.
func FromPaste(text string, address *url.URL) (Article, error) {
	if isSource(text) {
		return FromSource(text, address)
	}
	return fromText("", text, "", address)
}

// FromSource is FromFile for the markup of a page, or of a part of one.
func FromSource(markup string, address *url.URL) (Article, error) {
	return savedPage{markup: strings.TrimPrefix(markup, "\uFEFF")}.read(address)
}

func fromArchive(content []byte, address *url.URL) (Article, error) {
	archive, err := mhtml.Read(content)
	if err != nil {
		return Article{}, ErrNotAPage.With("reason", "damaged").Because(err)
	}
	saved := savedPage{origin: archive.Address, archived: archive.Pictures}
	saved.markup, saved.guessed = charsets.DecodePage(archive.Page, archive.ContentType)
	return saved.read(address)
}

func fromText(name, text, guessed string, address *url.URL) (Article, error) {
	if len(text) > maxTextBytes {
		return Article{}, errPageTooComplex
	}
	if text = lineEnds.Replace(strings.TrimPrefix(text, "\uFEFF")); !isMarkdownFile.MatchString(name) {
		text = setLongLinesApart(text)
	}
	p, err := readTextFile(text, &fetch.Response{URL: address, FileName: name})
	if err != nil {
		return Article{}, errPageTooComplex.Because(err)
	}
	return p.finishSupplied(guessed, address)
}

// setLongLinesApart is for text copied from a page, which may have no blank lines between its paragraphs.
func setLongLinesApart(text string) string {
	var spaced strings.Builder
	for line := range strings.Lines(text) {
		if isUnwrapped(line) {
			line = "\n" + line + "\n"
		}
		spaced.WriteString(line)
	}
	return spaced.String()
}

// savedPage is decoded markup, with what came along with it.
type savedPage struct {
	markup, guessed string
	// origin is where the browser had the page from, which after a redirect is not the link's address.
	origin   string
	archived map[string]mhtml.Picture
}

func (s savedPage) read(address *url.URL) (Article, error) {
	const commentBytes = 4 << 10
	if match := savedFrom.FindStringSubmatch(s.markup[:min(len(s.markup), commentBytes)]); match != nil {
		s.origin = cmp.Or(s.origin, match[1])
	}
	origin := resolve(s.origin, nil)
	if origin == nil || !isWeb(origin) {
		origin = address
	}
	markup, pictures := liftPictures(s.markup, s.archived)
	found, err := pictures.extract(markup, origin, choosingSteps)
	// Whoever supplies a page means its words, however few.
	if errors.Is(err, errBlank) || err == nil && found.found.HTML == "" {
		found, err = pictures.extract(markup, origin, []step{keepAllWords})
	}
	switch {
	case errors.Is(err, errBlank):
		return Article{}, ErrPageEmpty
	case err != nil:
		return Article{}, errPageTooComplex.Because(err)
	}
	return found.finishSupplied(s.guessed, address)
}

func keepAllWords(p *webPage) {
	dropHidden(p)
	if p.root = bodyOf(p.root); textOf(p.root) == "" {
		p.root = newElement("div")
	}
	makeParagraphs(p.root)
}

func (p *webPage) finishSupplied(guessedCharset string, address *url.URL) (Article, error) {
	if p.found.HTML == "" {
		return Article{}, ErrPageEmpty
	}
	if guessedCharset != "" {
		p.remarks = append(p.remarks, errCharset.With("charset", guessedCharset))
	}
	found := p.finish(&fetch.Response{URL: address, MediaType: "text/html"})
	// The link may have better ones than the host name that stands in for these.
	found.Title, found.Site = OneLine(p.found.Title, maxTitle), OneLine(p.found.Site, maxSite)
	return found, nil
}
