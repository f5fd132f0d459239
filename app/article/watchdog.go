package article

import (
	"context"
	"log/slog"
	"time"
)

const maxExtractionTime = 8 * time.Second

// watchdog ends an extraction that runs too long. The library takes no context, but it consults
// its logger at every step, so the logger is the one place from which it can be stopped.
type watchdog struct {
	slog.Handler
	deadline time.Time
}

func newWatchdog() *slog.Logger {
	return slog.New(watchdog{slog.DiscardHandler, time.Now().Add(maxExtractionTime)})
}

// Enabled panics once the deadline has passed; extract recovers.
func (w watchdog) Enabled(context.Context, slog.Level) bool {
	if time.Now().After(w.deadline) {
		panic(errTooComplex)
	}
	return false
}
