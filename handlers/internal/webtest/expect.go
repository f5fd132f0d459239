package webtest

import (
	"encoding/json"
	"errors"
	"maps"
	"net/http"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	p "dogear/handlers/pipeline"
)

// Expect stops the test unless the answer has this status and error code; "" is no error.
func (a *Answer) Expect(status int, code string) *Answer {
	a.T.Helper()
	if a.Status != status || a.Code() != code {
		a.T.Fatalf("%s: got %d %q, want %d %q", a.Address, a.Status, a.Code(), status, code)
	}
	return a
}

func (a *Answer) ExpectRedirect(to, code string) *Answer {
	a.T.Helper()
	if a.Expect(http.StatusSeeOther, code).Location() != to {
		a.T.Fatalf("%s leads to %q, want %q", a.Address, a.Location(), to)
	}
	return a
}

func (a *Answer) ExpectCount(selector string, want int) *Answer {
	a.T.Helper()
	if got := a.Find(selector).Length(); got != want {
		a.T.Errorf("%s has %d of %s, want %d", a.Address, got, selector, want)
	}
	return a
}

func (a *Answer) ExpectText(selector, want string) *Answer {
	a.T.Helper()
	if got := a.Find(selector).Text(); !strings.Contains(got, want) {
		a.T.Errorf("%s: %s reads %q, want %q in it", a.Address, selector, got, want)
	}
	return a
}

func (a *Answer) ExpectField(action, name, want string) *Answer {
	a.T.Helper()
	if got := a.Form(action).Values.Get(name); got != want {
		a.T.Errorf("%s: %s holds %q, want %q", a.Address, name, got, want)
	}
	return a
}

func (a *Answer) ExpectHeader(name, want string) *Answer {
	a.T.Helper()
	if got := a.Header.Get(name); got != want {
		a.T.Errorf("%s: %s is %q, want %q", a.Address, name, got, want)
	}
	return a
}

func (a *Answer) ExpectBody(want string) {
	a.T.Helper()
	if a.Body != want {
		a.T.Errorf("%s: the body is %q, want %q", a.Address, a.Body, want)
	}
}

func ExpectAbsent(t testing.TB, text string, secrets ...string) {
	t.Helper()
	for _, secret := range secrets {
		if strings.Contains(text, secret) {
			t.Errorf("%q is in %.500q", secret, text)
		}
	}
}

// ExpectMembers wants each member of a JSON object in the answer.
func (a *Answer) ExpectMembers(object string) *Answer {
	a.T.Helper()
	var got, want map[string]any
	Check(a.T, errors.Join(json.Unmarshal([]byte(a.Body), &got), json.Unmarshal([]byte(object), &want)))
	for name, value := range want {
		if member, found := got[name]; !found || !reflect.DeepEqual(member, value) {
			a.T.Errorf("%s: %s is %v, want %v, in %.300s", a.Address, name, member, value, a.Body)
		}
	}
	return a
}

// ExpectDetails wants exactly these field errors, by location and path: "body.tags.2".
func (a *Answer) ExpectDetails(want map[string]string) {
	a.T.Helper()
	var problem p.Problem
	Check(a.T, json.Unmarshal([]byte(a.Expect(http.StatusBadRequest, "VALIDATION_FAILED").Body), &problem))
	got := map[string]string{}
	for in, paths := range problem.Details {
		for path, problems := range paths {
			got[in+"."+path] = problems[0].Code
		}
	}
	if !maps.Equal(got, want) {
		a.T.Errorf("%s: the field errors are %v, want %v", a.Address, got, want)
	}
}

func (s *Server) ExpectRows(query string, want ...string) {
	s.T.Helper()
	if got := s.Rows(query); !slices.Equal(got, want) {
		s.T.Errorf("%s: got %q, want %q", query, got, want)
	}
}

func (s *Server) ExpectNothingSpooled() {
	s.T.Helper()
	left, err := filepath.Glob(filepath.Join(s.Imports.SpoolDir(), "*"))
	Check(s.T, err)
	if len(left) > 0 {
		s.T.Errorf("the spool folder still holds %q", left)
	}
}
