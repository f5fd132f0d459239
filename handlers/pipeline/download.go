package pipeline

import (
	"bufio"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"mime"
	"net"
	"net/http"
	"path"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/gofiber/fiber/v2"
	"golang.org/x/text/unicode/norm"
)

// A download may take any time, as long as the client never stops reading for this long.
const downloadPatience = time.Minute

// Attachment is a file to be saved, which is made while it is sent.
type Attachment struct {
	// Without a Name it is no file, but an answer that is too long to hold.
	Name, Type string
	// Write outlives the route, so it must not use the Call. An error before its first byte gets
	// the usual answer. A later one breaks the connection, so that the file cannot pass for whole.
	// A HEAD request does not call it.
	Write func(context.Context, io.Writer) error
}

// Download answers with a file, which no cache may keep.
func Download(file Attachment) Reply { return Reply{file: &file, secret: true} }

func (c *Call) download(file *Attachment) error {
	if c.client == htmxClient { // which would put the file into the page
		c.redirect(c.URL, flash{})
		return nil
	}
	// Packing again gains nothing, and a browser may save a gzip file that is sent gzipped with both layers on.
	zipped := !strings.HasSuffix(file.Type, "zip") && c.http.Request().Header.HasAcceptEncoding("gzip")
	var body io.Reader = http.NoBody
	if c.http.Method() != http.MethodHead {
		var err error
		if body, err = c.openStream(file, zipped); err != nil {
			return err
		}
	}
	if zipped {
		c.http.Set(fiber.HeaderContentEncoding, "gzip")
	}
	c.http.Vary(fiber.HeaderAcceptEncoding)
	c.http.Set(fiber.HeaderContentType, file.Type)
	if file.Name != "" {
		c.http.Set(fiber.HeaderContentDisposition, disposition(file.Name))
	}
	c.http.Response().SetBodyStream(body, -1)
	return nil
}

// openStream waits for the first byte, so that a failure before it gets the usual answer.
func (c *Call) openStream(file *Attachment, zipped bool) (*stream, error) {
	body := startStream(file, zipped)
	if _, err := body.made.Peek(1); err != nil && !errors.Is(err, io.EOF) {
		return nil, errors.Join(err, body.Close())
	}
	body.conn, body.failed = c.http.Context().Conn(), func(err error) { c.logAside("download", err) }
	return body, nil
}

// disposition also gives a name that is not ASCII in a plain spelling, for curl and old devices.
func disposition(name string) string {
	header := func(name string) string {
		return mime.FormatMediaType("attachment", map[string]string{"filename": name})
	}
	plain := strings.Map(func(letter rune) rune {
		switch {
		case letter <= unicode.MaxASCII:
			return letter
		case unicode.IsMark(letter):
			return -1
		case unicode.Is(unicode.Dash, letter):
			return '-'
		}
		return '_'
	}, norm.NFD.String(name))
	if plain == name {
		return header(name)
	}
	if strings.Count(plain, "_") > strings.Count(name, "_") { // or two names in another script would be one
		extension := path.Ext(plain)
		plain = fmt.Sprintf("%s-%08x%s", strings.TrimSuffix(plain, extension), crc32.ChecksumIEEE([]byte(name)), extension)
	}
	return header(plain) + strings.TrimPrefix(header(name), "attachment")
}

// stream is an Attachment as a response body. The server closes it, whether or not it was read.
type stream struct {
	made   *bufio.Reader
	pipe   *io.PipeReader
	making sync.WaitGroup
	conn   net.Conn
	failed func(error)
}

func startStream(file *Attachment, zipped bool) *stream {
	reader, writer := io.Pipe()
	s := &stream{made: bufio.NewReader(reader), pipe: reader}
	s.making.Go(func() {
		writer.CloseWithError(recovering(func() error { return file.writeTo(writer, zipped) }))
	})
	return s
}

func (f *Attachment) writeTo(out io.Writer, zipped bool) error {
	if !zipped {
		return f.Write(context.Background(), out)
	}
	// gzip writes a few hundred bytes at a time, and each would be a chunk of its own.
	chunks := bufio.NewWriter(out)
	packer, err := gzip.NewWriterLevel(chunks, gzip.BestSpeed)
	if err != nil {
		return err
	}
	if err := f.Write(context.Background(), packer); err != nil {
		return err
	}
	return errors.Join(packer.Close(), chunks.Flush())
}

func (s *stream) Read(into []byte) (int, error) {
	n, err := s.made.Read(into)
	if err != nil && !errors.Is(err, io.EOF) {
		s.failed(err)
	}
	_ = s.conn.SetWriteDeadline(time.Now().Add(downloadPatience)) // a closed connection fails the write too
	return n, err
}

// Close makes the file's next write fail, and waits for it to give up.
func (s *stream) Close() error {
	defer s.making.Wait()
	return s.pipe.Close()
}
