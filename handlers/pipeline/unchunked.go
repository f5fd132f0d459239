package pipeline

import (
	"io"
	"net"
	"time"

	"github.com/gofiber/fiber/v2"
	"github.com/valyala/fasthttp"
)

// untilClose is fasthttp's length for a body that ends with the connection.
const untilClose = -2

// sendUnchunked sends a streamed answer to a client of HTTP/1.0, which knows no chunks; fasthttp would
// send them all the same. Only the connection's end can tell whether the body is whole, so unless it is,
// the connection is reset, also when the process dies.
func sendUnchunked(ctx *fasthttp.RequestCtx) {
	conn, response := ctx.Conn(), &ctx.Response
	ctx.HijackSetNoResponse(true)
	ctx.Hijack(func(net.Conn) {}) // the server then closes the connection, and adds nothing
	defer func() { _ = response.CloseBodyStream() }()

	response.Header.Del(fiber.HeaderTransferEncoding)
	response.Header.SetContentLength(untilClose)
	resetOnClose(conn, true)
	_ = conn.SetWriteDeadline(time.Now().Add(downloadPatience)) // a closed connection fails the write too
	_, err := response.Header.WriteTo(conn)
	if err == nil && !ctx.IsHead() {
		_, err = io.Copy(conn, response.BodyStream())
	}
	resetOnClose(conn, err != nil)
}

func resetOnClose(conn net.Conn, reset bool) {
	seconds := -1
	if reset {
		seconds = 0
	}
	if tcp, ok := conn.(interface{ SetLinger(seconds int) error }); ok {
		_ = tcp.SetLinger(seconds) // fails only for a connection that has ended
	}
}
