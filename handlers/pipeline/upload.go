package pipeline

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"mime"
	"mime/multipart"
	"net"
	"net/url"
	"time"

	"github.com/gofiber/fiber/v2"

	"dogear/app/fault"
)

const (
	defaultMaxUpload   = 256 << 20
	defaultReadTimeout = 30 * time.Second
	// An upload is alive while this much of it arrives within each read time-out.
	signOfLife = 16 << 10
	// maxDiscardedUpload is how much of a refused upload is still read, and discardPatience how long
	// a pause in it is waited out.
	maxDiscardedUpload = 4 << 30
	discardPatience    = 3 * time.Second
)

var (
	errFileTooLarge = errors.New("the file is over the limit")
	errFormTooLarge = errors.New("the fields are over the limit")
)

// uploadBoundary returns the boundary of a multipart body that is sent to a route which takes a file.
func (c *Call) uploadBoundary(endpoint *Endpoint) string {
	if endpoint == nil || !c.Changes() || endpoint.Schema.fileField() == "" || c.http.Request().BodyStream() == nil {
		return ""
	}
	mediaType, params, _ := mime.ParseMediaType(c.http.Get(fiber.HeaderContentType))
	if mediaType != fiber.MIMEMultipartForm || c.http.Get(fiber.HeaderContentEncoding, "identity") != "identity" {
		return ""
	}
	return params["boundary"]
}

// readUpload is readBody for a form with a file. A file that is too large, or never arrived whole,
// is the body's failure and not an error, so that the route's form can show it.
func (c *Call) readUpload(endpoint *Endpoint, boundary string) error {
	field := endpoint.Schema.fileField()
	c.body.form, c.body.failure = url.Values{}, c.identify()
	request, limit := c.http.Request(), c.server.MaxUpload
	live := &liveReader{from: request.BodyStream(), conn: c.http.Context().Conn(), patience: c.server.ReadTimeout}
	whole := &limitedReader{from: live, left: limit + maxBodyBytes, over: errFileTooLarge}

	err := errFileTooLarge
	if int64(request.Header.ContentLength()) <= whole.left {
		err = c.readParts(multipart.NewReader(whole, boundary), field)
	}
	// As in refuseBody: a browser shows no answer until it has sent everything.
	if live.err == nil {
		live.patience = min(live.patience, discardPatience)
		live.extend()
		_, _ = io.CopyN(io.Discard, live, maxDiscardedUpload)
	}
	arrived := errors.Is(live.err, io.EOF) && live.total >= int64(request.Header.ContentLength())
	if !arrived {
		c.http.Context().SetConnectionClose()
	}

	switch tooLarge := ErrTooLarge.With("max", int(limit)); {
	case errors.Is(err, errFormTooLarge):
		return ErrTooLarge.With("max", maxBodyBytes)
	case errors.Is(err, errFileTooLarge):
		c.body.failure = tooLarge.Blaming(fault.Field{In: InBody, Path: field, Err: cmp.Or(endpoint.fileTooLarge, tooLarge)})
	case !arrived:
		c.body.failure = ErrMalformed.With("reason", "upload")
	case err != nil:
		c.body.flaw = cmp.Or(c.body.flaw, ErrMalformed)
	}
	return nil
}

func (c *Call) readParts(parts *multipart.Reader, field string) error {
	room := int64(maxBodyBytes)
	for range maxFields {
		part, err := parts.NextPart()
		if endsParts(err) {
			return nil
		} else if err != nil {
			return err
		}
		name, value := part.FormName(), showableName(part.FileName())
		if name == field && !c.body.form.Has(field) {
			err = c.receiveFile(value, part)
		} else if name != field && value == "" {
			var text []byte
			text, err = io.ReadAll(&limitedReader{from: part, left: room, over: errFormTooLarge})
			value = string(text)
		}
		if room -= int64(len(name) + len(value)); room < 0 {
			return errFormTooLarge
		}
		c.body.form.Add(name, value)
		if err != nil {
			return err
		}
	}
	return ErrMalformed
}

// receiveFile writes nothing for a request that is sure to be refused.
func (c *Call) receiveFile(name string, part io.Reader) error {
	content := bufio.NewReader(&limitedReader{from: part, left: c.server.MaxUpload, over: errFileTooLarge})
	if _, err := content.Peek(1); name == "" && errors.Is(err, io.EOF) {
		return nil // how a browser says that no file was chosen
	}
	c.body.file = &File{Name: name}
	if c.SignedIn() && !c.fromForeignOrigin() {
		err := c.body.file.spool(c.server.SpoolDir, content)
		if _, ofDisk := errors.AsType[*fs.PathError](err); !ofDisk {
			return err
		}
		c.body.flaw = fault.From(err)
		c.removeUpload()
	}
	_, err := io.Copy(io.Discard, content)
	return err
}

// liveReader moves the connection's read deadline on for as long as data keeps coming.
type liveReader struct {
	from     io.Reader
	conn     net.Conn
	patience time.Duration

	total, extendedAt int64
	err               error
}

func (r *liveReader) Read(into []byte) (n int, err error) {
	if r.err != nil {
		return 0, r.err
	}
	n, r.err = r.from.Read(into)
	if r.total += int64(n); r.total-r.extendedAt >= signOfLife {
		r.extend()
	}
	return n, r.err
}

func (r *liveReader) extend() {
	r.extendedAt = r.total
	_ = r.conn.SetReadDeadline(time.Now().Add(r.patience)) // on a closed connection the next read fails
}

// limitedReader fails with over where io.LimitedReader would just end.
type limitedReader struct {
	from io.Reader
	left int64
	over error
}

func (r *limitedReader) Read(into []byte) (int, error) {
	n, err := r.from.Read(into)
	if r.left -= int64(n); r.left < 0 {
		return 0, r.over
	}
	return n, err
}
