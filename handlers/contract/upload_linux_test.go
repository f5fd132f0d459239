package contract

import (
	"net/http"
	"syscall"
	"testing"

	"dogear/handlers/internal/webtest"
)

// Not parallel: the cap on the size of files holds for the whole process.
func TestAnUploadToAFullDiskIsUnavailable(t *testing.T) {
	s, c := webtest.AdaAtWork(t)
	var usual syscall.Rlimit
	webtest.Check(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	webtest.Check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 8 << 20, Max: usual.Max}))
	defer func() { webtest.Check(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual)) }()

	c.Submit(c.ImportForm(padded(9<<20))).Expect(http.StatusServiceUnavailable, "UNAVAILABLE").
		ExpectHeader("Retry-After", "60").ExpectText("#import-form .error-summary", "disk is full")
	s.ExpectNothingSpooled()
}
