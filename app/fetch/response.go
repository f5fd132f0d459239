package fetch

import (
	"context"
	"mime"
	"net/http"
	"net/url"
	"path"
	"regexp"
	"strings"
)

const (
	unknownType = "application/octet-stream"
	sniffBytes  = 512
)

// Response is a successful answer.
type Response struct {
	// URL is where the answer came from, after redirects.
	URL *url.URL
	// MovedTo is the new address when there were redirects and all of them were permanent. Like URL,
	// it has the credentials that were sent there.
	MovedTo string
	// NotModified answers a conditional request. There is no body.
	NotModified bool
	// MediaType is lower case and has no parameters. It is sniffed when the site gave none.
	MediaType string
	// ContentType is the header as the site sent it, charset included.
	ContentType string
	// FileName comes from Content-Disposition, or else from the URL's path. It may be empty.
	FileName           string
	ETag, LastModified string
	// Body is decompressed but not decoded. It is nil when Request.Wants declined it.
	Body []byte
}

func describe(answer *http.Response, from *url.URL) *Response {
	contentType := answer.Header.Get("Content-Type")
	return &Response{
		URL:          from,
		MediaType:    mediaType(contentType),
		ContentType:  contentType,
		FileName:     fileName(answer.Header, from),
		ETag:         answer.Header.Get("ETag"),
		LastModified: answer.Header.Get("Last-Modified"),
	}
}

// mediaType forgives broken parameters and repeated values, and is empty for nonsense.
func mediaType(contentType string) string {
	if end := strings.IndexAny(contentType, ";, "); end >= 0 {
		contentType = contentType[:end]
	}
	const longestType = 255
	parsed, _, err := mime.ParseMediaType(contentType)
	if err != nil || !strings.Contains(parsed, "/") || len(parsed) > longestType {
		return ""
	}
	return parsed
}

func fileName(header http.Header, from *url.URL) string {
	name := from.Path
	_, parameters, err := mime.ParseMediaType(header.Get("Content-Disposition"))
	if err == nil && parameters["filename"] != "" {
		name = strings.ReplaceAll(parameters["filename"], `\`, "/")
	}
	if name = path.Base(name); name == "." || name == "/" {
		return ""
	}
	return strings.ToValidUTF8(name, "\uFFFD")
}

var (
	packedFileName = regexp.MustCompile(`(?i)\.(gz|tgz|svgz|zst)$`)
	packedFileType = regexp.MustCompile(`^application/(x-)?(gzip|gunzip|gtar|tar|tgz|compressed|zstd)`)
	feedStart      = regexp.MustCompile(`^\x{FEFF}?\s*(?:(?:<\?[^>]*>|<!--[^>]*>)\s*)*(?:<(?:rss|feed|rdf:RDF)\b|\{\s*")`)
)

func isFeed(body []byte) bool { return feedStart.Match(body[:min(len(body), 4*sniffBytes)]) }

func (r *Response) readBody(ctx context.Context, body *packedBody, wants func(string) bool) (err error) {
	unwanted := func() bool { return wants != nil && !wants(r.MediaType) }
	if r.hasType() && unwanted() {
		return nil
	}
	if err := r.settleType(ctx, body); err != nil {
		return err
	}
	if !unwanted() {
		r.Body, err = body.whole(ctx)
	}
	return err
}

// settleType looks at the first bytes if the site named no type, or sent something packed without saying so.
func (r *Response) settleType(ctx context.Context, body *packedBody) error {
	undeclared := body.isPackedUndeclared()
	if r.hasType() && !undeclared {
		return nil
	}
	start, err := body.start(ctx, sniffBytes)
	if undeclared && body.err == nil && r.isPackedFile(start, err == nil) {
		r.MediaType = "application/" + markedCoding(body.head())
		// A feed.xml.gz is a file to whoever saves it, and a feed to whoever subscribes.
		body.isFile = !isFeed(start)
		return nil
	}
	// Many binary formats start with text, so that alone does not overrule the site.
	if sniffed := sniff(start); r.MediaType == "" || r.MediaType == unknownType && sniffed != "text/plain" {
		r.MediaType = sniffed
	}
	return err
}

func (r *Response) hasType() bool { return r.MediaType != "" && r.MediaType != unknownType }

func (r *Response) isPage() bool {
	return r.MediaType == "text/html" || r.MediaType == "application/xhtml+xml"
}

// isPackedFile tells a download such as a .tar.gz from a page whose Content-Encoding was forgotten.
func (r *Response) isPackedFile(content []byte, unpacked bool) bool {
	switch {
	case unpacked && !strings.HasPrefix(sniff(content), "text/"):
		return true
	case r.isPage():
		return false
	}
	return packedFileType.MatchString(r.MediaType) || packedFileName.MatchString(r.FileName) || !unpacked && !r.hasType()
}

func sniff(start []byte) string { return mediaType(http.DetectContentType(start)) }
