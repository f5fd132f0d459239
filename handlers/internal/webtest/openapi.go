package webtest

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
)

// apiSpec is the served OpenAPI document. It is the same on every server, and slow to load.
var apiSpec struct {
	sync.Once
	*openapi3.T
	err error
}

func (s *Server) Spec(t testing.TB) *openapi3.T {
	t.Helper()
	apiSpec.Do(func() { apiSpec.T, apiSpec.err = loadSpec(s.Visitor().In(t).Get("/api/v1/openapi.json").Body) })
	Check(t, apiSpec.err)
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

// SpecRequest finds the operation of a request.
func SpecRequest(spec *openapi3.T, method, address, body string) (*openapi3filter.RequestValidationInput, error) {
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

// AgainstSpec checks an answer, and the request too if that was accepted.
func AgainstSpec(spec *openapi3.T, method, sent string, got *Answer) error {
	request, err := SpecRequest(spec, method, got.Address, sent)
	if err != nil {
		return err
	}
	if got.Status < http.StatusBadRequest {
		err = openapi3filter.ValidateRequest(context.Background(), request)
	}
	return errors.Join(err, openapi3filter.ValidateResponse(context.Background(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: request, Status: got.Status, Header: got.Header, Body: io.NopCloser(strings.NewReader(got.Body)),
		Options: &openapi3filter.Options{IncludeResponseStatus: true},
	}))
}
