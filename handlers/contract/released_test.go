package contract

import (
	"encoding"
	"encoding/json"
	"fmt"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"

	"dogear/app/fault"
	"dogear/handlers"
	"dogear/handlers/internal/released"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func TestReleasedRoutesCodesAndOpenAPIFieldsStay(t *testing.T) {
	t.Parallel()
	today := released.Surface{}
	for _, e := range handlers.Routes(nil) {
		for _, method := range e.Methods {
			offerRoute(today, method, e)
		}
	}
	for _, err := range fault.Declared() {
		today.Offer("error "+err.Code(), fmt.Sprint("status ", p.StatusOf(err)))
	}
	var document map[string]any
	served := webtest.NewServer(t, webtest.Options{}).Visitor().Get("/api/v1/openapi.json").Expect(http.StatusOK, "")
	webtest.Check(t, json.Unmarshal([]byte(served.Body), &document))
	delete(document, "servers") // it has the port of this test's server
	offerOpenAPI(today, "openapi", document)
	released.Check(t, today)
}

func offerRoute(today released.Surface, method string, e p.Endpoint) {
	route := "route " + method + " " + e.Path
	today.Offer(route, string(e.Kind), "for "+e.Access.String())
	if e.Lenient {
		today.Offer(route, "lenient")
	}
	today.Require(route)
	for _, field := range e.Schema {
		if field.In == p.InBody && method == http.MethodGet {
			continue
		}
		name := field.In + "." + field.Name
		today.Offer(route+" "+name, typeOnTheWire(field.Type))
		today.Limit(route+" "+name, field.Rule.Min, field.Rule.Max)
		if field.Type.Kind() == reflect.Slice || field.Rule.MaxItems > 0 {
			today.Limit(route+" "+name+" count", 0, field.Rule.MaxItems)
		}
		for _, choice := range field.Rule.Choices {
			today.Offer(route+" "+name, "choice "+choice)
		}
		if field.Required() {
			today.Require(route, name)
		}
	}
}

func typeOnTheWire(t reflect.Type) string {
	switch {
	case t.Kind() == reflect.Pointer:
		return typeOnTheWire(t.Elem())
	case t == reflect.TypeFor[p.File]():
		return "file"
	case reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
		return "string"
	case t.Kind() == reflect.Slice:
		return "list of " + typeOnTheWire(t.Elem())
	case reflect.Zero(t).CanInt():
		return "integer"
	}
	return t.Kind().String()
}

// demands on a request may be eased, so they are no facts. offerRoute has them, as requirements and limits.
var demands = []string{"required", "minimum", "maximum", "minLength", "maxLength", "maxItems"}

// offerOpenAPI makes a subject of each object that has plain members, and facts of those.
func offerOpenAPI(today released.Surface, at string, object map[string]any) {
	inRequest := strings.Contains(at, " requestBody") || strings.Contains(at, " parameters")
	for key, member := range object {
		items, isList := member.([]any)
		if !isList {
			items = []any{member}
		}
		for i, item := range items {
			inner, isObject := item.(map[string]any)
			switch {
			case isObject && key == "parameters":
				offerOpenAPI(today, fmt.Sprint(at, " parameters ", inner["name"]), inner)
			case isObject && isList:
				offerOpenAPI(today, fmt.Sprint(at, " ", key, " ", i), inner)
			case isObject:
				offerOpenAPI(today, at+" "+key, inner)
			case key == "description", key == "summary": // prose may be improved
			case inRequest && slices.Contains(demands, key):
			default:
				today.Offer(at, fmt.Sprint(key, " ", item))
			}
		}
	}
	// A field that may hold anything has no plain member.
	if len(object) == 0 {
		today.Offer(at)
	}
}
