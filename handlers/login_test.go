package handlers

import (
	"net/http"
	"testing"
	"time"
)

func TestALoginSurvivesARestartButNotAMonthOfDisuse(t *testing.T) {
	s := newServer(t, serverOptions{})
	c := s.visitor()
	c.follow(c.signIn(ada, testPassword)).expect(http.StatusOK, "")

	s.restart()
	c.get("/links").expect(http.StatusOK, "")

	s.advance(31 * 24 * time.Hour)
	c.get("/links").expect(http.StatusSeeOther, "UNAUTHORIZED")
}
