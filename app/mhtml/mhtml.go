// Package mhtml reads the single file in which Chrome and Edge save a page with its pictures (RFC 2557).
package mhtml

import (
	"bytes"
	"encoding/base64"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"mime/quotedprintable"
	"net/mail"
	"net/textproto"
	"regexp"
	"strings"
)

const (
	maxHeaderBytes = 64 << 10
	maxParts       = 5000
	maxDepth       = 3
)

var (
	errNoPage   = errors.New("the archive holds no page")
	headerBlock = regexp.MustCompile(`^(?:[!-9;=?-~]+:.*\n(?:[ \t].*\S.*\n)*)+`)
	archiveType = regexp.MustCompile(`(?im)^content-type:\s*(multipart/|text/html)`)
)

// Archive is a saved page.
type Archive struct {
	// Page is not decoded yet. ContentType may name its charset.
	Page        []byte
	ContentType string
	// Address is where the page was saved from, if the archive says.
	Address string
	// Pictures are by their addresses, cid: ones too.
	Pictures map[string]Picture
}

// Picture is an image as the site sent it.
type Picture struct {
	MediaType string
	Content   []byte
}

// Is reports whether a file starts as an archive does.
func Is(file []byte) bool {
	file = withoutLeadIn(file)
	return archiveType.Match(headerBlock.Find(withOneLineEnd(file[:min(len(file), maxHeaderBytes)])))
}

func withoutLeadIn(file []byte) []byte { return bytes.TrimLeft(file, "\uFEFF \t\r\n") }

func withOneLineEnd(file []byte) []byte {
	return bytes.ReplaceAll(bytes.ReplaceAll(file, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}

// Read takes the first HTML part for the page. Damage that comes after it costs only pictures.
func Read(file []byte) (Archive, error) {
	file = withoutLeadIn(file)
	if archive, err := read(file); err == nil {
		return archive, nil
	}
	// Only now, since that spoils the pictures of an archive that holds them unencoded.
	return read(withOneLineEnd(file))
}

func read(file []byte) (Archive, error) {
	start := file[:min(len(file), maxHeaderBytes)]
	message, err := mail.ReadMessage(bytes.NewReader(start))
	if err != nil {
		return Archive{}, err
	}
	r := reader{Archive: Archive{Pictures: map[string]Picture{}}}
	err = r.readPart(textproto.MIMEHeader(message.Header), io.MultiReader(message.Body, bytes.NewReader(file[len(start):])), 0)
	if r.Page == nil {
		return Archive{}, errors.Join(errNoPage, err)
	}
	return r.Archive, nil
}

type reader struct {
	Archive
	parts int
}

func (r *reader) readPart(header textproto.MIMEHeader, body io.Reader, depth int) error {
	mediaType, parameters, _ := mime.ParseMediaType(header.Get("Content-Type")) // a part without a type is passed over
	location := strings.Join(strings.Fields(header.Get("Content-Location")), "")
	switch {
	case strings.HasPrefix(mediaType, "multipart/") && depth < maxDepth:
		return r.readParts(multipart.NewReader(body, parameters["boundary"]), depth+1)
	case r.Page == nil && (mediaType == "text/html" || mediaType == "application/xhtml+xml"):
		page, err := io.ReadAll(decoded(header, body))
		if err != nil {
			return err
		}
		r.Page, r.ContentType, r.Address = page, header.Get("Content-Type"), location
	case strings.HasPrefix(mediaType, "image/"):
		content, err := io.ReadAll(decoded(header, body))
		if err != nil {
			return err
		}
		for _, address := range []string{location, "cid:" + strings.Trim(header.Get("Content-ID"), "<>")} {
			if address != "" && address != "cid:" {
				r.Pictures[address] = Picture{MediaType: mediaType, Content: content}
			}
		}
	}
	return nil
}

func (r *reader) readParts(parts *multipart.Reader, depth int) error {
	for r.parts++; r.parts <= maxParts; r.parts++ {
		part, err := parts.NextRawPart()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if err := r.readPart(part.Header, part, depth); err != nil {
			return err
		}
	}
	return nil
}

func decoded(header textproto.MIMEHeader, body io.Reader) io.Reader {
	switch strings.ToLower(header.Get("Content-Transfer-Encoding")) {
	case "base64":
		return base64.NewDecoder(base64.StdEncoding, body)
	case "quoted-printable":
		return quotedprintable.NewReader(body)
	}
	return body
}
