package handlers

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"

	p "dogear/handlers/pipeline"
)

// apiSpec is the served OpenAPI document. It is the same on every server, and slow to load.
var apiSpec struct {
	sync.Once
	*openapi3.T
	err error
}

func (s *testServer) spec(t testing.TB) *openapi3.T {
	t.Helper()
	apiSpec.Do(func() { apiSpec.T, apiSpec.err = loadSpec(s.visitor().in(t).get("/api/v1/openapi.json").body) })
	check(t, apiSpec.err)
	return apiSpec.T
}

// loadSpec closes every object, so that a field which is answered but not documented is an error.
func loadSpec(document string) (*openapi3.T, error) {
	document = strings.ReplaceAll(document, `"type":"object","properties"`, `"additionalProperties":false,"type":"object","properties"`)
	var oneOfEachKey any
	if err := json.Unmarshal([]byte(document), &oneOfEachKey); err != nil {
		return nil, err
	}
	encoded, err := json.Marshal(oneOfEachKey)
	if err != nil {
		return nil, err
	}
	return openapi3.NewLoader().LoadFromData(encoded)
}

var idInPath = regexp.MustCompile(`^(/api/v1/\w+)/[^/]+`)

// specRequest finds the operation of a request.
func specRequest(spec *openapi3.T, method, address, body string) (*openapi3filter.RequestValidationInput, error) {
	request, err := http.NewRequest(method, address, strings.NewReader(body))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", "application/json")
	path := idInPath.ReplaceAllString(request.URL.Path, "$1/{id}")
	item := spec.Paths.Value(path)
	if item == nil || item.GetOperation(method) == nil {
		return nil, fmt.Errorf("%s %s is not documented", method, path)
	}
	return &openapi3filter.RequestValidationInput{
		Request: request, PathParams: map[string]string{"id": strings.Split(request.URL.Path+"/", "/")[4]},
		Route:   &routers.Route{Spec: spec, Path: path, PathItem: item, Method: method, Operation: item.GetOperation(method)},
		Options: &openapi3filter.Options{AuthenticationFunc: openapi3filter.NoopAuthenticationFunc},
	}, nil
}

// againstSpec checks an answer, and the request too if that was accepted.
func againstSpec(spec *openapi3.T, method, sent string, got *answer) error {
	request, err := specRequest(spec, method, got.address, sent)
	if err != nil {
		return err
	}
	if got.status < http.StatusBadRequest {
		err = openapi3filter.ValidateRequest(context.Background(), request)
	}
	return errors.Join(err, openapi3filter.ValidateResponse(context.Background(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: request, Status: got.status, Header: got.header, Body: io.NopCloser(strings.NewReader(got.body)),
		Options: &openapi3filter.Options{IncludeResponseStatus: true},
	}))
}

// v1Client calls /api/v1 as Ada, and holds every exchange against the OpenAPI document.
type v1Client struct {
	*world
	client *testClient
}

func newV1Client(t *testing.T) v1Client {
	t.Parallel()
	w := newWorld(t)
	return v1Client{w, w.bearing(w.token(ada))}
}

// call takes a request line, such as "GET /links", and a body in the manner of fmt.
func (c v1Client) call(line, format string, args ...any) *answer {
	c.t.Helper()
	method, address, _ := strings.Cut(line, " ")
	body := fmt.Sprintf(format, args...)
	got := c.client.do(method, "/api/v1"+address, "application/json", body)
	if err := againstSpec(c.spec(c.t), method, body, got); err != nil {
		c.t.Errorf("%s: %.600v", line, err)
	}
	return got
}

func (c v1Client) get(address string) *answer {
	c.t.Helper()
	return c.call("GET "+address, "")
}

// create returns the new record's path, below /api/v1.
func (c v1Client) create(subject, format string, args ...any) string {
	c.t.Helper()
	return strings.TrimPrefix(c.call("POST "+subject, format, args...).expect(http.StatusCreated, "").location(), "/api/v1")
}

// walk pages through a list, and gives one field of each item.
func (c v1Client) walk(address, field string) (values []string) {
	c.t.Helper()
	for cursor := ""; ; {
		var page apiPage[map[string]any]
		check(c.t, json.Unmarshal([]byte(c.get(address+cursor).expect(http.StatusOK, "").body), &page))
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
	c.t.Helper()
	if got := c.walk(address, field); !slices.Equal(got, want) {
		c.t.Errorf("%s: %s is %q, want %q", address, field, got, want)
	}
}

// expectMembers wants each member of a JSON object in the answer.
func (a *answer) expectMembers(object string) *answer {
	a.t.Helper()
	var got, want map[string]any
	check(a.t, errors.Join(json.Unmarshal([]byte(a.body), &got), json.Unmarshal([]byte(object), &want)))
	for name, value := range want {
		if member, found := got[name]; !found || !reflect.DeepEqual(member, value) {
			a.t.Errorf("%s: %s is %v, want %v, in %.300s", a.address, name, member, value, a.body)
		}
	}
	return a
}

// expectDetails wants exactly these field errors, by location and path: "body.tags.2".
func (a *answer) expectDetails(want map[string]string) {
	a.t.Helper()
	var problem p.Problem
	check(a.t, json.Unmarshal([]byte(a.expect(http.StatusBadRequest, "VALIDATION_FAILED").body), &problem))
	got := map[string]string{}
	for in, paths := range problem.Details {
		for path, problems := range paths {
			got[in+"."+path] = problems[0].Code
		}
	}
	if !maps.Equal(got, want) {
		a.t.Errorf("%s: the field errors are %v, want %v", a.address, got, want)
	}
}
