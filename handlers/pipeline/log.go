package pipeline

import (
	"log/slog"
	"time"
)

// The log names the route's pattern, never the address: a path or a query may hold a secret.

func (c *Call) logArrival(path *pathRoutes) {
	route := ""
	if path != nil {
		route = path.pattern
	}
	c.server.Log.LogAttrs(c, slog.LevelDebug, "request arrived",
		slog.String("method", c.http.Method()), slog.String("route", route), slog.String("request_id", c.requestID))
}

func (c *Call) logEnd() {
	level, route := slog.LevelInfo, c.endpoint.Path
	if c.failure != nil && c.failure.Kind() == wrongMethod {
		route = c.http.Route().Path // the path has routes, though none took the request
	}
	attrs := append(make([]slog.Attr, 0, 8),
		slog.String("method", c.http.Method()), slog.String("route", route),
		slog.Int("status", c.http.Response().StatusCode()), slog.Duration("duration", time.Since(c.started)),
		slog.String("request_id", c.requestID))
	if c.SignedIn() {
		attrs = append(attrs, slog.Int64("user_id", c.User.ID))
	}
	if c.failure != nil {
		attrs = append(attrs, slog.String("code", c.failure.Code()))
		if detail := c.failure.Detail(); detail != "" {
			level = slog.LevelWarn
			attrs = append(attrs, slog.String("detail", detail))
		}
		if isServerFault(c.failure) {
			level = slog.LevelError
			attrs = append(attrs, slog.String("cause", c.failure.Error()))
		}
	}
	c.server.Log.LogAttrs(c, level, "request", attrs...)
}

// logAside records a failure that does not change the answer.
func (c *Call) logAside(doing string, err error) {
	if err != nil {
		c.server.Log.Error(doing+" failed", "request_id", c.requestID, "cause", err)
	}
}
