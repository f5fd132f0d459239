// Package mailtest is a real SMTP server on loopback, for tests.
package mailtest

import (
	"crypto/tls"
	"io"
	"log"
	"mime"
	"mime/quotedprintable"
	"net"
	"net/mail"
	"strings"

	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"
)

// Mail is a message as it was received, decoded.
type Mail struct {
	From, To, Subject, Body string
	Header                  mail.Header
	Encrypted               bool
	// Greeting is the name that the sender gave in EHLO.
	Greeting string
}

// Options say how the server behaves. The zero value takes everything, unencrypted.
type Options struct {
	// TLS offers STARTTLS or, with Implicit, encrypts from the first byte.
	TLS      *tls.Config
	Implicit bool
	// UTF8 offers SMTPUTF8.
	UTF8 bool
	// User and Password, if set, are required.
	User, Password string
	// OnRecipient and OnMail may wait, or refuse.
	OnRecipient func(to string) error
	OnMail      func(Mail) error
}

// Server listens on Address until it is closed.
type Server struct {
	io.Closer
	Address string
	// Inbox has the mail that was accepted.
	Inbox chan Mail
}

// Start listens on a free port.
func Start(o Options) (*Server, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	if o.Implicit {
		listener = tls.NewListener(listener, o.TLS)
	}
	inbox := make(chan Mail, 100)
	server := smtp.NewServer(smtp.BackendFunc(func(conn *smtp.Conn) (smtp.Session, error) {
		return &session{Options: o, conn: conn, inbox: inbox}, nil
	}))
	server.TLSConfig, server.AllowInsecureAuth, server.ErrorLog = o.TLS, true, log.New(io.Discard, "", 0)
	server.EnableSMTPUTF8 = o.UTF8
	go func() { _ = server.Serve(listener) }()
	return &Server{Closer: listener, Address: listener.Addr().String(), Inbox: inbox}, nil
}

type session struct {
	Options
	conn     *smtp.Conn
	inbox    chan<- Mail
	signedIn bool
	from, to string
}

func (*session) AuthMechanisms() []string { return []string{sasl.Plain} }

func (s *session) Auth(string) (sasl.Server, error) {
	return sasl.NewPlainServer(func(_, user, password string) error {
		if s.signedIn = user == s.User && password == s.Password; !s.signedIn {
			return smtp.ErrAuthFailed
		}
		return nil
	}), nil
}

func (s *session) Mail(from string, _ *smtp.MailOptions) error {
	if s.User != "" && !s.signedIn {
		return smtp.ErrAuthRequired
	}
	s.from = from
	return nil
}

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	if s.to = to; s.OnRecipient != nil {
		return s.OnRecipient(to)
	}
	return nil
}

func (s *session) Data(r io.Reader) error {
	message, err := mail.ReadMessage(r)
	if err != nil {
		return err
	}
	body, err := io.ReadAll(quotedprintable.NewReader(message.Body))
	if err != nil {
		return err
	}
	got := Mail{From: s.from, To: s.to, Body: strings.ReplaceAll(string(body), "\r\n", "\n"), Header: message.Header, Greeting: s.conn.Hostname()}
	_, got.Encrypted = s.conn.TLSConnectionState()
	if got.Subject, err = new(mime.WordDecoder).DecodeHeader(message.Header.Get("Subject")); err != nil {
		return err
	}
	if s.OnMail != nil {
		if err := s.OnMail(got); err != nil {
			return err
		}
	}
	s.inbox <- got
	return nil
}

func (*session) Reset()        {}
func (*session) Logout() error { return nil }
