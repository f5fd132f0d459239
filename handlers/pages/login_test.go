package pages_test

import (
	"net/http"
	"testing"
	"time"

	"dogear/handlers/internal/webtest"
)

func TestALoginSurvivesARestartButNotAMonthOfDisuse(t *testing.T) {
	s := webtest.NewServer(t, webtest.Options{})
	c := s.Visitor()
	c.Follow(c.SignIn(webtest.Ada, webtest.Password)).Expect(http.StatusOK, "")

	s.Restart()
	c.Get("/links").Expect(http.StatusOK, "")

	s.Advance(31 * 24 * time.Hour)
	c.Get("/links").Expect(http.StatusSeeOther, "UNAUTHORIZED")
}
