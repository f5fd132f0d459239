package pipeline

import (
	"io"
	"net"
	"sync/atomic"
	"time"
)

// lingerTime is how long a client may go on sending a request that was refused unread.
const lingerTime = 2 * time.Second

// Lingering wraps the server's listener. A connection that is closed with data unread is reset, and
// the client may then never see why its request was refused.
func Lingering(listener net.Listener) net.Listener { return lingeringListener{listener} }

type lingeringListener struct{ net.Listener }

func (l lingeringListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if tcp, ok := conn.(*net.TCPConn); ok {
		return &lingeringConn{TCPConn: tcp}, err
	}
	return conn, err
}

type lingeringConn struct {
	*net.TCPConn
	unread atomic.Bool
}

// lingerOn makes the connection's Close wait for the client to finish.
func lingerOn(conn net.Conn) {
	if lingering, ok := conn.(*lingeringConn); ok {
		lingering.unread.Store(true)
	}
}

func (c *lingeringConn) Close() error {
	if c.unread.Swap(false) && c.CloseWrite() == nil && c.SetReadDeadline(time.Now().Add(lingerTime)) == nil {
		_, _ = io.CopyN(io.Discard, c.TCPConn, maxDiscarded)
	}
	return c.TCPConn.Close()
}
