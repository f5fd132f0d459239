package db

import (
	"database/sql"
	"fmt"
	"reflect"
	"sync"
	"time"

	"modernc.org/libc"
	sqlite3 "modernc.org/sqlite/lib"
)

// watchInterval is how often a read is checked. It is interrupted each time once it is late, because
// SQLite forgets an interrupt that comes just before a statement starts.
const watchInterval = 20 * time.Millisecond

// watchdog interrupts the reads of one connection. The driver's own use of a context does not serve:
// it interrupts only the step to the first row, and starts two goroutines for every query.
//
// SQLite looks for an interrupt in every loop and at each page of a full-text index, so also within
// one phrase or prefix. It clears the interrupt when the connection's next statement starts.
type watchdog struct {
	handle uintptr
	timer  *time.Timer

	// mu keeps an interrupt from coming after its read has ended.
	mu sync.Mutex
	// late is nil between reads.
	late        func() bool
	interrupted bool
}

// newWatchdog finds the connection's sqlite3 pointer, which the driver does not export.
func newWatchdog(conn *sql.Conn) (*watchdog, error) {
	w := &watchdog{}
	w.timer = time.AfterFunc(watchInterval, w.check)
	return w, conn.Raw(func(driverConn any) error {
		handle := reflect.Indirect(reflect.ValueOf(driverConn)).FieldByName("db")
		if handle.Kind() != reflect.Uintptr {
			return fmt.Errorf("%T has no handle by which to interrupt it", driverConn)
		}
		w.handle = uintptr(handle.Uint())
		return nil
	})
}

// watch runs read, and interrupts it once it is late.
func (w *watchdog) watch(late func() bool, read func() error) (interrupted bool, err error) {
	w.mu.Lock()
	w.late, w.interrupted = late, false
	w.timer.Reset(watchInterval)
	w.mu.Unlock()
	defer func() {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.late, interrupted = nil, w.interrupted
		w.timer.Stop()
	}()
	return false, read()
}

func (w *watchdog) check() {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.late == nil {
		return
	}
	if w.late() {
		thread := libc.NewTLS() // the connection's own is in use
		sqlite3.Xsqlite3_interrupt(thread, w.handle)
		thread.Close()
		w.interrupted = true
	}
	w.timer.Reset(watchInterval)
}
