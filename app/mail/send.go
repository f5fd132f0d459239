package mail

import (
	"context"
	"crypto/rand"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	netmail "net/mail"
	"slices"
	"strings"

	gomail "github.com/wneessen/go-mail"
	"github.com/wneessen/go-mail/smtp"
)

// ErrUndeliverable marks a failure that another attempt would not mend.
var ErrUndeliverable = errors.New("the recipient is refused")

// Letter is what a mail says.
type Letter struct {
	Language, Subject, Body string
	// Secret is a part of the body that no error may quote.
	Secret string
}

// Send makes one attempt. Its error is fit for the log: it holds no recipient, password or secret,
// even if the server's reply does.
func (s *Server) Send(ctx context.Context, to string, letter Letter) error {
	ctx, cancel := context.WithTimeout(ctx, s.timeout)
	defer cancel()
	to, domainErr := asciiDomain(to)
	message, err := s.compose(to, letter)
	if err != nil || domainErr != nil {
		return fmt.Errorf("%w: mail cannot be sent to such an address", ErrUndeliverable)
	}
	err = s.deliver(ctx, to, message)
	switch {
	case message.IsDelivered(): // a server that hangs up afterwards still has the mail
		return nil
	case errors.Is(err, ErrUndeliverable):
		return err
	case ctx.Err() != nil:
		return fmt.Errorf("no answer from the mail server: %w", ctx.Err())
	}
	text := fmt.Sprint(err)
	for _, private := range []string{letter.Secret, to, s.password} {
		if private != "" {
			text = strings.ReplaceAll(text, private, "…")
		}
	}
	if refusal, ok := errors.AsType[*gomail.SendError](err); ok && refusal.Reason == gomail.ErrSMTPRcptTo && refusal.ErrorCode() >= 500 {
		return fmt.Errorf("%w: %s", ErrUndeliverable, text)
	}
	return errors.New(text)
}

func (s *Server) compose(to string, letter Letter) (*gomail.Msg, error) {
	message := gomail.NewMsg(gomail.WithNoDefaultUserAgent())
	message.FromMailAddress(s.from)
	message.SetMessageIDWithValue(rand.Text() + "@" + domainOf(s.from.Address))
	message.Subject(letter.Subject)
	message.SetGenHeader(gomail.HeaderContentLang, letter.Language)
	message.SetGenHeader("Auto-Submitted", "auto-generated") // RFC 3834: no out-of-office reply
	message.SetBodyString(gomail.TypeTextPlain, letter.Body)
	return message, message.To((&netmail.Address{Address: to}).String())
}

func (s *Server) deliver(ctx context.Context, to string, message *gomail.Msg) error {
	config := &tls.Config{ServerName: s.host, RootCAs: s.roots, MinVersion: tls.VersionTLS12}
	policy := gomail.NoTLS
	if s.security == startTLS {
		policy = gomail.TLSMandatory
	}
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", net.JoinHostPort(s.host, s.port))
	if err != nil {
		return fmt.Errorf("connect to the mail server: %w", err)
	}
	// go-mail heeds a context only while it dials, and leaves a failed handshake's connection open.
	context.AfterFunc(ctx, func() { _ = conn.Close() })
	dial := func(context.Context, string, string) (net.Conn, error) {
		if s.security == implicitTLS {
			return tls.Client(conn, config), nil
		}
		return conn, nil
	}
	client, err := gomail.NewClient(s.host, gomail.WithDialContextFunc(dial), gomail.WithTimeout(sendTimeout),
		gomail.WithTLSPolicy(policy), gomail.WithTLSConfig(config), gomail.WithHELO(s.greeting(conn)))
	if err != nil {
		return err
	}
	session, err := client.DialToSMTPClientWithContext(ctx)
	if err != nil {
		return fmt.Errorf("connect to the mail server: %w", err)
	}
	if err := s.checkAlphabet(session, to); err != nil {
		return err
	}
	if err := s.signIn(session); err != nil {
		return fmt.Errorf("sign in to the mail server: %w", err)
	}
	return errors.Join(client.SendWithSMTPClient(session, message), client.CloseWithSMTPClient(session))
}

// signIn picks the mechanism itself: go-mail's discovery offers neither of these on loopback.
func (s *Server) signIn(session *smtp.Client) error {
	if s.user == "" {
		return nil
	}
	_, offered := session.Extension("AUTH")
	mechanisms, local := strings.Fields(strings.ToUpper(offered)), s.security == unencrypted
	switch {
	case slices.Contains(mechanisms, "PLAIN"):
		return session.Auth(smtp.PlainAuth("", s.user, s.password, s.host, local))
	case slices.Contains(mechanisms, "LOGIN"):
		return session.Auth(smtp.LoginAuth(s.user, s.password, s.host, local))
	}
	return errors.New("it offers neither PLAIN nor LOGIN")
}
