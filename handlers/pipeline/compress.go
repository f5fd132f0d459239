package pipeline

import (
	"bytes"
	"errors"
	"sync"

	"github.com/gofiber/fiber/v2"
	"github.com/klauspost/compress/gzip"
)

const (
	// minCompressed is the size below which an answer fits one packet as it is.
	minCompressed = 800
	// maxKeptBuffer keeps one huge answer from holding on to its memory.
	maxKeptBuffer = 256 << 10
)

type packer struct {
	writer *gzip.Writer
	packed bytes.Buffer
}

var packers sync.Pool

// compress gzips an answer where it was made. Fiber's middleware queues answers for other
// goroutines, so that every connection holds a whole page at once, and keeps encoders of four kinds.
func compress(ctx *fiber.Ctx) (err error) {
	if err := ctx.Next(); err != nil {
		return err
	}
	response := ctx.Response()
	if response.IsBodyStream() || len(response.Header.ContentEncoding()) > 0 || len(response.Body()) < minCompressed ||
		!ctx.Request().Header.HasAcceptEncoding("gzip") {
		return nil
	}
	p, kept := packers.Get().(*packer)
	if !kept {
		p = &packer{}
		if p.writer, err = gzip.NewWriterLevel(&p.packed, gzip.BestSpeed); err != nil {
			return err
		}
	}
	p.packed.Reset()
	p.writer.Reset(&p.packed)
	_, err = p.writer.Write(response.Body())
	if err := errors.Join(err, p.writer.Close()); err != nil {
		return err
	}
	response.SetBody(p.packed.Bytes())
	response.Header.SetContentEncoding("gzip")
	ctx.Vary(fiber.HeaderAcceptEncoding)
	if p.packed.Cap() <= maxKeptBuffer {
		packers.Put(p)
	}
	return nil
}
