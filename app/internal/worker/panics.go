package worker

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime"
	"runtime/debug"
)

// ErrPanicked is what Survive makes of a panic.
var ErrPanicked = errors.New("panicked")

// Survive returns do's error. It logs a panic under that message, and returns ErrPanicked: one strange
// page must not stop the server, and again at every start.
func Survive(ctx context.Context, log *slog.Logger, message string, about slog.Attr, do func() error) (err error) {
	defer func() {
		cause := recover()
		if cause == nil {
			return
		}
		// Only the runtime's own messages are sure to quote no address, page or search.
		summary := fmt.Sprintf("%T", cause)
		if fromRuntime, ok := cause.(runtime.Error); ok {
			summary = fromRuntime.Error()
		}
		log.ErrorContext(ctx, message, about, "panic", summary, "stack", string(debug.Stack()))
		err = ErrPanicked
	}()
	return do()
}
