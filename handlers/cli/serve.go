package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	netmail "net/mail"
	"net/netip"
	"sync"
	"time"

	"dogear/app"
	"dogear/app/fetch"
	"dogear/app/mail"
	"dogear/app/recovery"
	"dogear/handlers"
	"dogear/handlers/pipeline"
)

const shutdownGrace = 20 * time.Second

type serveCommand struct {
	Addr           string       `default:"127.0.0.1:8080" help:"Address to listen on."`
	BaseURL        baseURL      `name:"base-url" placeholder:"URL" help:"Public address, such as https://read.example.com."`
	TrustedProxies []network    `placeholder:"CIDR" help:"Proxies whose X-Forwarded-For is believed."`
	Registration   string       `enum:"closed,open" default:"closed" help:"Whether visitors may register after the first account: closed or open."`
	FetchFrom      fetch.Policy `default:"public" help:"Where the server may connect: public, none, or a list such as public,192.168.1.0/24."`
	SMTPURL        string       `name:"smtp-url" placeholder:"URL" help:"Mail server for password resets, such as smtp://user:password@mail.example.com:587. Needs --base-url."`
	MailFrom       string       `placeholder:"ADDRESS" help:"Sender of the mail (default: dogear@ and the host of --base-url)."`
	BackupDir      string       `type:"path" placeholder:"DIR" help:"Folder for a checked backup every day. Seven daily and four weekly ones are kept."`
	MediaQuota     byteSize     `default:"5GB" placeholder:"SIZE" help:"Space for each account's stored images and files, such as 500MB (default: 5GB). With 0, none are stored."`
	Dev            bool         `help:"Show the cause and the stack on a 500 page."`

	SignIn signInFlags `embed:""`
}

func (cmd *serveCommand) Run(sh *shell) (err error) {
	if sh.options.Mail, err = cmd.mailing(); err != nil {
		return err
	}
	if err := cmd.SignIn.applyTo(&sh.options); err != nil {
		return err
	}
	// Before listening: a server that is started twice is told so, and not to choose another port.
	release, err := app.Claim(sh.options.DataDir)
	if err != nil {
		return err
	}
	defer release()
	listener, err := net.Listen("tcp", cmd.Addr)
	if err != nil {
		return fmt.Errorf("cannot listen on %s (choose another address with --addr): %w", cmd.Addr, err)
	}
	defer func() { _ = listener.Close() }() // a shutdown has closed it already

	site := pipeline.Site{BaseURL: cmd.BaseURL.url, Dev: cmd.Dev}
	for _, proxy := range cmd.TrustedProxies {
		site.TrustedProxies = append(site.TrustedProxies, proxy.prefix)
	}
	sh.options.OpenRegistration, sh.options.FetchFrom = cmd.Registration == "open", cmd.FetchFrom
	sh.options.BackupDir = cmd.BackupDir
	sh.options.MediaQuota = cmp.Or(cmd.MediaQuota.bytes, -1) // to the options, zero is the default
	return sh.withApp(func(a *app.App) error {
		if err := sh.printf("Dogear is at %s\nIts data is in %s\n", browsable(listener.Addr()), sh.options.DataDir); err != nil {
			return err
		}
		if err := warnOfLockedOut(sh.ctx, a); err != nil {
			return err
		}
		return serveUntilStopped(sh.ctx, a, site, listener)
	})
}

// mailing checks the mail flags here, because the parser's errors might quote the password.
func (cmd *serveCommand) mailing() (recovery.Mailing, error) {
	base := cmd.BaseURL.url
	if cmd.SMTPURL == "" {
		return recovery.Mailing{}, nil
	}
	if base == nil {
		return recovery.Mailing{}, errors.New("--smtp-url needs --base-url, the address that links in mail lead to, such as https://read.example.com")
	}
	from, err := netmail.ParseAddress(cmp.Or(cmd.MailFrom, "Dogear <dogear@"+base.Hostname()+">"))
	if err != nil {
		return recovery.Mailing{}, errors.New(`--mail-from: give an address such as dogear@example.com or "Dogear <dogear@example.com>"`)
	}
	server, err := mail.NewServer(cmd.SMTPURL, from)
	if err != nil {
		return recovery.Mailing{}, fmt.Errorf("--smtp-url: %w", err)
	}
	return handlers.ResetMailing(server, base), nil
}

// serveUntilStopped lets the requests in flight and the background jobs end before it returns.
func serveUntilStopped(ctx context.Context, a *app.App, site pipeline.Site, listener net.Listener) error {
	ctx, stop := context.WithCancel(ctx)
	var jobs sync.WaitGroup
	defer jobs.Wait()
	defer stop()
	jobs.Go(func() { a.Work(ctx) })

	server, failed := handlers.New(a, site), make(chan error, 1)
	go func() { failed <- server.Listener(pipeline.Lingering(listener)) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
		a.Log.Info("stopping")
		if err := server.ShutdownWithTimeout(shutdownGrace); err != nil {
			a.Log.Warn("some requests were cut off", "cause", err)
		}
		return nil
	}
}

func browsable(listening net.Addr) string {
	if address, err := netip.ParseAddrPort(listening.String()); err == nil && address.Addr().IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d", address.Port())
	}
	return "http://" + listening.String()
}
