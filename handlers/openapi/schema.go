package openapi

import (
	"encoding"
	"encoding/json"
	"reflect"
	"strings"
	"time"

	p "dogear/handlers/pipeline"
)

type schema struct {
	Ref         string             `json:"$ref,omitempty"`
	AllOf       []*schema          `json:"allOf,omitempty"`
	Type        string             `json:"type,omitempty"`
	Format      string             `json:"format,omitempty"`
	Description string             `json:"description,omitempty"`
	Nullable    bool               `json:"nullable,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	Minimum     *int               `json:"minimum,omitempty"`
	Maximum     int                `json:"maximum,omitempty"`
	MinLength   int                `json:"minLength,omitempty"`
	MaxLength   int                `json:"maxLength,omitempty"`
	MaxItems    int                `json:"maxItems,omitempty"`
	Items       *schema            `json:"items,omitempty"`
	Properties  map[string]*schema `json:"properties,omitempty"`
	Required    []string           `json:"required,omitempty"`
	Others      *others            `json:"additionalProperties,omitempty"`
}

// others says what an object may hold besides its properties: without a schema, nothing.
type others struct{ each *schema }

func (o others) MarshalJSON() ([]byte, error) {
	if o.each == nil {
		return json.Marshal(false)
	}
	return json.Marshal(o.each)
}

// scalar returns nil for a type that is not written as a string, a number or a boolean.
func scalar(t reflect.Type) *schema {
	switch {
	case t == reflect.TypeFor[time.Time]():
		return &schema{Type: "string", Format: "date-time"}
	case t.Kind() == reflect.String, reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
		return &schema{Type: "string"}
	case t.Kind() == reflect.Bool:
		return &schema{Type: "boolean"}
	case reflect.Zero(t).CanInt():
		return &schema{Type: "integer", Format: "int64"}
	case reflect.Zero(t).CanFloat():
		return &schema{Type: "number"}
	}
	return nil
}

// itemOf describes an input's type, or for a list that of its items.
func itemOf(field p.Field) (item *schema, isList bool) {
	t := field.Type
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() == reflect.Slice {
		return scalar(t.Elem()), true
	}
	return scalar(t), false
}

func inputSchema(field p.Field) *schema {
	item, isList := itemOf(field)
	switch rule := field.Rule; item.Type {
	case "string":
		item.MinLength, item.MaxLength, item.Enum = rule.Min, rule.Max, rule.Choices
		if !field.Optional && !isList {
			item.MinLength = max(rule.Min, 1)
		}
	case "integer", "number":
		item.Minimum, item.Maximum = &rule.Min, rule.Max
	}
	if isList {
		return &schema{Type: "array", Items: item, MaxItems: field.Rule.MaxItems}
	}
	return item
}

// namedSchemas holds the structs that answers are made of.
type namedSchemas map[string]*schema

// of describes what encoding/json makes of a type. A slice is promised never to be null. A struct
// is named after its type, less the prefix "api"; a generic one has no name.
func (named namedSchemas) of(t reflect.Type) *schema {
	if simple := scalar(t); simple != nil {
		return simple
	}
	switch t.Kind() {
	case reflect.Pointer:
		target := named.of(t.Elem()).refinable()
		target.Nullable = true
		return target
	case reflect.Slice:
		return &schema{Type: "array", Items: named.of(t.Elem())}
	case reflect.Map:
		return &schema{Type: "object", Others: &others{named.of(t.Elem())}}
	case reflect.Struct:
		name := strings.TrimPrefix(t.Name(), "api")
		if name == "" || strings.Contains(name, "[") {
			return named.object(t)
		}
		if named[name] == nil {
			named[name] = named.object(t)
		}
		return &schema{Ref: "#/components/schemas/" + name}
	default:
		return &schema{}
	}
}

// object reads the tags json, doc and choices.
func (named namedSchemas) object(t reflect.Type) *schema {
	object := &schema{Type: "object", Properties: map[string]*schema{}}
	for _, field := range reflect.VisibleFields(t) {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		if name == "" || name == "-" {
			continue
		}
		if !strings.Contains(options, "omit") {
			object.Required = append(object.Required, name)
		} else if field.Type.Kind() == reflect.Pointer {
			field.Type = field.Type.Elem() // left out, so never null
		}
		property := named.of(field.Type)
		if doc := field.Tag.Get("doc"); doc != "" {
			property = property.refinable()
			property.Description = doc
		}
		if choices := field.Tag.Get("choices"); choices != "" {
			property.Enum = strings.Split(choices, ",")
		}
		object.Properties[name] = property
	}
	return object
}

// refinable wraps a reference, beside which OpenAPI 3.0 ignores every keyword.
func (s *schema) refinable() *schema {
	if s.Ref == "" {
		return s
	}
	return &schema{AllOf: []*schema{s}}
}
