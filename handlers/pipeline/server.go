package pipeline

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/netip"
	"net/url"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"github.com/gofiber/fiber/v2"
	"github.com/valyala/fasthttp"

	"dogear/app/accounts"
	"dogear/app/drafts"
	"dogear/app/fault"
	"dogear/app/jobs"
	"dogear/app/offline"
	"dogear/app/tokens"
	"dogear/components/ui"
)

const maxHeaderBytes = 32 << 10

// Config is what the pipeline needs from the rest of the program.
type Config struct {
	Accounts *accounts.Service
	Drafts   *drafts.Service
	Tokens   *tokens.Service
	Jobs     *jobs.Service
	Offline  *offline.Service
	// JobNotice says how a job ended that its request did not wait for.
	JobNotice func(*Call, jobs.Job) (ui.Notice, error)
	// Sidebar reads what the navigation offers on the page at an address. It may be nil.
	Sidebar func(c *Call, address string) (ui.Sidebar, error)
	Log     *slog.Logger
	Now     func() time.Time
	Assets  ui.Assets
	// SpoolDir is where uploads are written.
	SpoolDir string
	Site
}

// Site says how the server is reached.
type Site struct {
	// BaseURL is the public address, if the operator gave one.
	BaseURL *url.URL
	// TrustedProxies may say who the client is, in X-Forwarded-For.
	TrustedProxies []netip.Prefix
	// Dev adds the cause and the stack to a 500.
	Dev bool
	// MaxUpload is the size of the largest file, and ReadTimeout how long a request may take to
	// arrive, or an upload may stall. Zero means the default.
	MaxUpload   int64
	ReadTimeout time.Duration
	// JobPatience is how long a browser waits for a job before it is shown progress. Zero means a second.
	JobPatience time.Duration
}

// Server serves a route table.
type Server struct {
	Config
	paths     []*pathRoutes
	fallbacks []*Endpoint
	sessions  fiber.Storage
	flashes   *flashes
	repeats   *repeats
	untold    *untold
	// queries holds what abridged addresses leave out.
	queries *recent[string]
	// largeBodies has, by account, the call that holds a body over the usual limit.
	largeBodies sync.Map
}

// New returns a Fiber app that serves the endpoints, and answers everything else by the contract.
func New(config Config, endpoints []Endpoint) *fiber.App {
	config.MaxUpload, config.ReadTimeout = cmp.Or(config.MaxUpload, defaultMaxUpload), cmp.Or(config.ReadTimeout, defaultReadTimeout)
	config.JobPatience = cmp.Or(config.JobPatience, defaultJobPatience)
	s := &Server{
		Config: config, paths: groupByPath(endpoints), fallbacks: protocolFallbacks(endpoints),
		sessions: config.Accounts.Sessions(), untold: newUntold(config.Jobs),
		flashes: newFlashes(config.Now), repeats: newRepeats(config.Now), queries: newRecent[string](config.Now, queryLifetime, queryBudget),
	}
	// An idle connection would keep the buffer of its largest answer.
	fasthttp.SetBodySizePoolLimit(maxKeptBuffer, maxKeptBuffer)
	app := fiber.New(fiber.Config{
		CaseSensitive: true, Immutable: true, DisableStartupMessage: true,
		ReadBufferSize: maxHeaderBytes, BodyLimit: maxBodyBytes,
		// The pipeline reads bodies itself, so that each route can have its own limit.
		StreamRequestBody: true, DisablePreParseMultipartForm: true,
		ReadTimeout: config.ReadTimeout, WriteTimeout: time.Minute, IdleTimeout: 75 * time.Second,
		ErrorHandler: s.serveUnreadable,
	})
	app.Use(compress)
	for _, path := range s.paths {
		app.All(path.pattern, func(ctx *fiber.Ctx) error { return s.serve(ctx, path) })
	}
	app.Use(func(ctx *fiber.Ctx) error { return s.serve(ctx, nil) })

	// Fiber answers a method that it does not know by itself. No route takes TRACE either.
	handle := app.Handler()
	app.Server().Handler = func(ctx *fasthttp.RequestCtx) {
		if !slices.Contains(fiber.DefaultMethods, string(ctx.Method())) {
			ctx.Request.Header.SetMethod(http.MethodTrace)
		}
		s.respell(ctx.URI())
		handle(ctx)
		if ctx.Response.IsBodyStream() && !ctx.Request.Header.IsHTTP11() {
			sendUnchunked(ctx)
		}
	}
	return app
}

// serve is the life of every request. A nil path is one that no route has.
func (s *Server) serve(ctx *fiber.Ctx, path *pathRoutes) error {
	c := s.newCall(ctx)
	c.logArrival(path)
	c.setStandardHeaders()
	if err := recovering(func() error { return c.answer(path) }); err != nil {
		c.refuse(err)
	}
	c.limitHeaders()
	c.noteRefusal()
	c.logEnd()
	return nil
}

func (c *Call) answer(path *pathRoutes) error {
	var endpoint *Endpoint
	if path != nil {
		endpoint = path.methods[c.method]
	}
	defer c.removeUpload()
	defer c.releaseLargeBody()
	if err := c.readBody(endpoint); err != nil {
		return err
	}
	if path == nil {
		return fault.ErrNotFound
	}
	if c.answerPreflight(path) {
		return nil
	}
	if endpoint == nil {
		c.http.Set(fiber.HeaderAllow, path.allow())
		return ErrMethodNotAllowed
	}
	c.enter(endpoint, func(name string) string { return c.http.Params(name) })
	if c.body.failure != nil {
		return c.body.failure
	}
	if endpoint.Access != Impersonal {
		if err := c.identify(); err != nil {
			return err
		}
		c.ReadAs(c.User.ID)
	}
	reply, err := c.serve()
	if err != nil {
		return err
	}
	return c.succeed(reply)
}

// serveUnreadable answers a request that failed before it could be routed.
func (s *Server) serveUnreadable(ctx *fiber.Ctx, err error) error {
	lingerOn(ctx.Context().Conn())
	c := s.newCall(ctx)
	c.setStandardHeaders()
	switch {
	case errors.Is(err, fiber.ErrRequestHeaderFieldsTooLarge):
		if ctx.Get(fiber.HeaderAccept) == "" && c.client == textClient {
			c.client = browserClient // the headers were not read; large cookies are the usual cause
		}
		c.refuse(ErrTooLarge.With("max", maxHeaderBytes).With("reason", headersTooLarge))
	case errors.Is(err, fiber.ErrRequestEntityTooLarge):
		c.refuse(ErrTooLarge.With("max", maxBodyBytes))
	default:
		c.refuse(ErrMalformed)
	}
	c.logEnd()
	return nil
}

// recovering turns a panic into an error, so that it gets the answer of any other server fault.
func recovering(step func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return step()
}
