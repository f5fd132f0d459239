package pipeline

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/url"
	"strings"

	"github.com/gofiber/fiber/v2"

	"dogear/app/fault"
)

const (
	maxBodyBytes = 2 << 20
	maxFields    = 5000
	// maxImitatedFields leaves room for a list of ids that is too long, which can then be told so.
	maxImitatedFields = 50_000
	// maxDiscarded is how much of a refused body is still read.
	maxDiscarded = 128 << 20
)

// body is a request's content, read as far as it could be.
type body struct {
	form url.Values
	json map[string]json.RawMessage
	// flaw is a wrong media type or bad syntax. It waits for check 5.
	flaw *fault.Error
	// unparsed is the content of an API call. Only its route says what it may be.
	unparsed []byte
	// file is the upload. The form holds its name.
	file *File
	// failure is why an upload was not received. It comes before every check.
	failure error
}

// Body is what was sent to an API route, as it came.
func (c *Call) Body() []byte { return c.body.unparsed }

// readBody fails only for a body that is too large, or that never arrived whole.
func (c *Call) readBody(endpoint *Endpoint) error {
	if boundary := c.uploadBoundary(endpoint); boundary != "" {
		return c.readUpload(endpoint, boundary)
	}
	request := c.http.Request()
	stream := request.BodyStream()
	if stream == nil {
		return nil
	}
	limit, err := c.bodyLimit(endpoint)
	if err != nil {
		return c.refuseBody(stream, err)
	}
	if request.Header.ContentLength() > limit {
		return c.refuseBody(stream, ErrTooLarge.With("max", limit))
	}
	content, err := io.ReadAll(io.LimitReader(stream, int64(limit)+1))
	switch {
	case len(content) > limit:
		return c.refuseBody(stream, ErrTooLarge.With("max", limit))
	case err != nil || len(content) < request.Header.ContentLength():
		c.http.Context().SetConnectionClose()
		return ErrMalformed
	case len(content) > 0 && c.endpoint.Kind == APIRoute:
		c.body.unparsed = content
	case len(content) > 0:
		c.body = c.parseBody(content)
	}
	return nil
}

// refuseBody lets the client finish sending: a connection that is closed with data unread is reset,
// and the client then never sees the answer.
func (c *Call) refuseBody(rest io.Reader, why error) error {
	if c.http.Request().Header.ContentLength() <= maxDiscarded {
		_, _ = io.CopyN(io.Discard, rest, maxDiscarded)
	}
	c.http.Context().SetConnectionClose()
	return why
}

func (c *Call) parseBody(content []byte) (b body) {
	mediaType, params, _ := mime.ParseMediaType(c.http.Get(fiber.HeaderContentType))
	charset := strings.ToLower(params["charset"])
	plain := (charset == "" || charset == "utf-8" || charset == "utf8") && c.http.Get(fiber.HeaderContentEncoding, "identity") == "identity"
	isForm := mediaType == fiber.MIMEApplicationForm || mediaType == fiber.MIMEMultipartForm
	if c.endpoint.Kind == APIRoute && (!isForm || !c.endpoint.Lenient) {
		if mediaType != fiber.MIMEApplicationJSON && mediaType != "application/merge-patch+json" || !plain {
			return body{flaw: ErrMediaType.With("expected", fiber.MIMEApplicationJSON)}
		}
		return parseJSON(content)
	}
	var wellFormed bool
	switch {
	case mediaType == fiber.MIMEMultipartForm:
		b.form, wellFormed = parseMultipart(multipart.NewReader(bytes.NewReader(content), params["boundary"]))
	case c.endpoint.protocol != nil:
		b.form, wellFormed = parseFields(string(content), maxImitatedFields)
	default:
		b.form, wellFormed = parseForm(string(content))
	}
	if !isForm || !plain {
		b.flaw = ErrMediaType.With("expected", fiber.MIMEApplicationForm)
	} else if !wellFormed {
		b.flaw = ErrMalformed
	}
	return b
}

func parseForm(encoded string) (values url.Values, wellFormed bool) {
	return parseFields(encoded, maxFields)
}

// parseFields keeps a badly escaped value as it came, where url.ParseQuery would drop it. Names and values
// are copies, so that none holds on to the whole of encoded.
func parseFields(encoded string, most int) (values url.Values, wellFormed bool) {
	values, wellFormed = url.Values{}, true
	unescape := func(text string) string {
		decoded, err := url.QueryUnescape(text)
		if err != nil {
			wellFormed = false
			return strings.ReplaceAll(text, "+", " ")
		}
		return decoded
	}
	count := 0
	for pair := range strings.SplitSeq(encoded, "&") {
		if count++; count > most {
			return values, false
		}
		if name, value, _ := strings.Cut(pair, "="); pair != "" {
			values.Add(strings.Clone(unescape(name)), strings.Clone(unescape(value)))
		}
	}
	return values, wellFormed
}

func parseMultipart(parts *multipart.Reader) (values url.Values, wellFormed bool) {
	values = url.Values{}
	for range maxFields {
		part, err := parts.NextPart()
		if err != nil {
			return values, endsParts(err)
		}
		content, err := io.ReadAll(part)
		if err != nil {
			return values, false
		}
		values.Add(part.FormName(), string(content))
	}
	return values, false
}

// endsParts tells the proper end of a multipart body from one that was cut short, whose EOF is wrapped.
func endsParts(err error) bool { return errors.Is(err, io.EOF) && errors.Unwrap(err) == nil }

func parseJSON(content []byte) (b body) {
	content = bytes.TrimPrefix(content, []byte("\ufeff"))
	err := json.Unmarshal(content, &b.json)
	if syntax, broken := errors.AsType[*json.SyntaxError](err); broken {
		return body{flaw: ErrMalformed.With("offset", int(syntax.Offset))}
	}
	if err != nil || b.json == nil {
		return body{flaw: ErrMalformed.With("expected", "object")}
	}
	return b
}
