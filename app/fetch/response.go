package fetch

import (
	"bufio"
	"context"
	"errors"
	"io"
	"mime"
	"net/http"
	"net/url"
	"path"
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
	// MovedTo is the new address when there were redirects and all of them were permanent.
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

func describe(answer *http.Response) *Response {
	contentType := answer.Header.Get("Content-Type")
	return &Response{
		URL:          answer.Request.URL,
		MediaType:    mediaType(contentType),
		ContentType:  contentType,
		FileName:     fileName(answer),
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

func fileName(answer *http.Response) string {
	name := answer.Request.URL.Path
	_, parameters, err := mime.ParseMediaType(answer.Header.Get("Content-Disposition"))
	if err == nil && parameters["filename"] != "" {
		name = strings.ReplaceAll(parameters["filename"], `\`, "/")
	}
	if name = path.Base(name); name == "." || name == "/" {
		return ""
	}
	return strings.ToValidUTF8(name, "\uFFFD")
}

func (r *Response) readBody(ctx context.Context, answer *http.Response, wants func(string) bool, large largeBodies) error {
	body := bufio.NewReader(answer.Body)
	if err := r.sniffType(body); err != nil {
		return err
	}
	if wants != nil && !wants(r.MediaType) {
		return nil
	}
	if answer.ContentLength > maxBodyBytes {
		return ErrTooLarge
	}
	// The transport asks for gzip and undoes it. Any other compression was not asked for.
	switch strings.ToLower(answer.Header.Get("Content-Encoding")) {
	case "br", "zstd", "deflate", "compress":
		return ErrUnreadable
	}
	content, err := large.readAll(ctx, body)
	switch {
	case err != nil:
		return err
	case r.MediaType == "text/html" && isBotCheck(content):
		return ErrBlocked
	}
	r.Body = content
	return nil
}

func (r *Response) sniffType(body *bufio.Reader) error {
	if r.MediaType != "" && r.MediaType != unknownType {
		return nil
	}
	start, err := body.Peek(sniffBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	// Many binary formats start with text, so that alone does not overrule the site.
	if sniffed := mediaType(http.DetectContentType(start)); r.MediaType == "" || sniffed != "text/plain" {
		r.MediaType = sniffed
	}
	return nil
}
