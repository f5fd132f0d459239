package api_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
)

// v1Client calls /api/v1 as Ada, and holds every exchange against the OpenAPI document.
type v1Client struct {
	*webtest.World
	client *webtest.Client
}

func newV1Client(t *testing.T) v1Client {
	t.Parallel()
	w := webtest.StartWorld(t, nil)
	return v1Client{w, w.Bearing(w.Token(webtest.Ada))}
}

// call takes a request line, such as "GET /links", and a body in the manner of fmt.
func (c v1Client) call(line, format string, args ...any) *webtest.Answer {
	c.T.Helper()
	method, address, _ := strings.Cut(line, " ")
	body := fmt.Sprintf(format, args...)
	got := c.client.Do(method, "/api/v1"+address, "application/json", body)
	if err := webtest.AgainstSpec(c.Spec(c.T), method, body, got); err != nil {
		c.T.Errorf("%s: %.600v", line, err)
	}
	return got
}

func (c v1Client) get(address string) *webtest.Answer {
	c.T.Helper()
	return c.call("GET "+address, "")
}

// create returns the new record's path, below /api/v1.
func (c v1Client) create(subject, format string, args ...any) string {
	c.T.Helper()
	return strings.TrimPrefix(c.call("POST "+subject, format, args...).Expect(http.StatusCreated, "").Location(), "/api/v1")
}

// walk pages through a list, and gives one field of each item.
func (c v1Client) walk(address, field string) (values []string) {
	c.T.Helper()
	for cursor := ""; ; {
		var page struct {
			Items []map[string]any
			Next  *string
		}
		webtest.Check(c.T, json.Unmarshal([]byte(c.get(address+cursor).Expect(http.StatusOK, "").Body), &page))
		for _, item := range page.Items {
			values = append(values, fmt.Sprint(item[field]))
		}
		if page.Next == nil {
			return values
		}
		cursor = "&cursor=" + *page.Next
	}
}

func (c v1Client) expectList(address, field string, want ...string) {
	c.T.Helper()
	if got := c.walk(address, field); !slices.Equal(got, want) {
		c.T.Errorf("%s: %s is %q, want %q", address, field, got, want)
	}
}
