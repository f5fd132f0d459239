package handlers

import (
	"net/http"
	"syscall"
	"testing"
)

// Not parallel: the cap on the size of files holds for the whole process.
func TestAnUploadToAFullDiskIsUnavailable(t *testing.T) {
	s, c := adaAtWork(t)
	var usual syscall.Rlimit
	check(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 8 << 20, Max: usual.Max}))
	defer func() { check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual)) }()

	c.submit(c.importForm(padded(9<<20))).expect(http.StatusServiceUnavailable, "UNAVAILABLE").
		expectHeader("Retry-After", "60").expectText("#import-form .error-summary", "disk is full")
	s.expectNothingSpooled()
}
