// Package openapi describes the JSON routes in an OpenAPI 3 document, from their declarations.
package openapi

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"

	p "dogear/handlers/pipeline"
)

const (
	jsonType     = "application/json"
	bearerScheme = "token"
)

// Document is an OpenAPI 3.0 document, with only the parts that Dogear uses.
type Document struct {
	OpenAPI    string                          `json:"openapi"`
	Info       Info                            `json:"info"`
	Servers    []Server                        `json:"servers,omitempty"`
	Paths      map[string]map[string]operation `json:"paths"`
	Components components                      `json:"components"`
}

// Info names the API.
type Info struct {
	Title       string  `json:"title"`
	Version     string  `json:"version"`
	Description string  `json:"description"`
	License     License `json:"license,omitzero"`
}

// License is the one that the API's server comes under.
type License struct {
	Name string `json:"name"`
	URL  string `json:"url"`
}

// Server is an address that the paths are relative to.
type Server struct {
	URL string `json:"url"`
}

type components struct {
	Schemas         namedSchemas              `json:"schemas"`
	SecuritySchemes map[string]securityScheme `json:"securitySchemes"`
}

type securityScheme struct {
	Type   string `json:"type"`
	Scheme string `json:"scheme"`
}

type operation struct {
	ID         string                `json:"operationId"`
	Summary    string                `json:"summary"`
	Security   []map[string][]string `json:"security"`
	Parameters []parameter           `json:"parameters,omitempty"`
	Body       *requestBody          `json:"requestBody,omitempty"`
	Responses  map[string]response   `json:"responses"`
}

type parameter struct {
	Name        string  `json:"name"`
	In          string  `json:"in"`
	Description string  `json:"description,omitempty"`
	Required    bool    `json:"required"`
	Schema      *schema `json:"schema"`
}

type requestBody struct {
	Required bool             `json:"required"`
	Content  map[string]typed `json:"content"`
}

type response struct {
	Description string           `json:"description"`
	Headers     map[string]typed `json:"headers,omitempty"`
	Content     map[string]typed `json:"content,omitempty"`
}

// typed is a media type or a header.
type typed struct {
	Required bool    `json:"required,omitempty"`
	Schema   *schema `json:"schema"`
}

func sentHeader(kind string) typed { return typed{Required: true, Schema: &schema{Type: kind}} }

// Describe documents the API routes among endpoints, but for those that imitate another API.
func Describe(info Info, endpoints []p.Endpoint) Document {
	d := Document{OpenAPI: "3.0.3", Info: info, Paths: map[string]map[string]operation{}, Components: components{
		Schemas: namedSchemas{}, SecuritySchemes: map[string]securityScheme{bearerScheme: {Type: "http", Scheme: "bearer"}},
	}}
	for _, e := range endpoints {
		if e.Kind != p.APIRoute || e.Lenient {
			continue
		}
		path := strings.NewReplacer(":id", "{id}", ":token", "{token}").Replace(e.Path)
		if d.Paths[path] == nil {
			d.Paths[path] = map[string]operation{}
		}
		d.Paths[path][strings.ToLower(e.Methods[0])] = d.operation(e)
	}
	return d
}

func (d Document) operation(e p.Endpoint) operation {
	op := operation{
		ID: operationID(e), Summary: e.Doc.Summary, Security: []map[string][]string{},
		Parameters: parameters(e), Body: body(e.Schema), Responses: d.failures(e),
	}
	if needsToken(e) {
		op.Security = append(op.Security, map[string][]string{bearerScheme: {}})
	}
	status := cmp.Or(e.Doc.Answer.Status, http.StatusNoContent)
	success := response{Description: http.StatusText(status)}
	if e.Doc.Answer.Type != nil {
		success.Content = map[string]typed{jsonType: {Schema: d.Components.Schemas.of(e.Doc.Answer.Type)}}
	}
	if status == http.StatusCreated {
		success.Headers = map[string]typed{"Location": sentHeader("string")}
	}
	op.Responses[strconv.Itoa(status)] = success
	return op
}

func needsToken(e p.Endpoint) bool { return e.Access == p.SignedIn || e.Access == p.Admin }

// operationID names a generated client's method: GET /api/v1/links/:id is get_links_id.
func operationID(e p.Endpoint) string {
	path := strings.NewReplacer("/api/v1", "", ":", "", "/", "_", ".", "_", "-", "_").Replace(e.Path)
	return strings.ToLower(e.Methods[0]) + path
}

func parameters(e p.Endpoint) (all []parameter) {
	if strings.Contains(e.Path, ":id") {
		all = append(all, parameter{Name: "id", In: "path", Required: true, Schema: &schema{Type: "integer", Format: "int64", Minimum: new(1)}})
	}
	if strings.Contains(e.Path, ":token") {
		all = append(all, parameter{Name: "token", In: "path", Required: true, Schema: &schema{Type: "string"}})
	}
	for _, field := range e.Schema {
		if field.In == p.InQuery {
			all = append(all, parameter{Name: field.Name, In: "query", Description: field.Doc, Required: field.Required(), Schema: inputSchema(field)})
		}
	}
	return all
}

func body(fields p.Schema) *requestBody {
	object := &schema{Type: "object", Properties: map[string]*schema{}, Others: &others{}}
	for _, field := range fields {
		if field.In != p.InBody {
			continue
		}
		object.Properties[field.Name] = inputSchema(field)
		object.Properties[field.Name].Description = field.Doc
		if field.Required() {
			object.Required = append(object.Required, field.Name)
		}
	}
	if len(object.Properties) == 0 {
		return nil
	}
	return &requestBody{Required: len(object.Required) > 0, Content: map[string]typed{jsonType: {Schema: object}}}
}
