package pipeline

import (
	"reflect"
	"slices"
	"strings"
	"time"

	"dogear/app/rules"
)

// Where an input is found.
const (
	InParams = "params"
	InQuery  = "query"
	InBody   = "body"
)

// The fields that the pipeline reads itself.
const (
	tokenField = "csrf"
	fromField  = "from"
	nextField  = "redirect_to"
)

// Schema lists a route's inputs, in the order of their declaration.
type Schema []Field

// Field is one input, declared by the tags of a struct field:
//
//	URL   string `body:"url" rule:"url"`
//	Notes string `body:"notes,optional" rule:"notes"`
//	View  string `query:"view,optional" choices:"unread,all"`
//
// The rule is one of rules.Named. The type is a string, bool, integer, float64, time.Time (RFC 3339) or
// encoding.TextUnmarshaler, a slice of those, or a pointer, which stays nil when the input is left out.
// A body field of the type File takes an upload, and gives its route the larger limit.
type Field struct {
	In, Name string
	Type     reflect.Type
	Rule     rules.Rule
	// Optional fields may be left out or empty.
	Optional bool
	// Hidden fields are not typed by a person: on their own they are not worth a draft.
	Hidden bool
	// Secret fields are never shown again, or stored in a draft.
	Secret bool
	// Doc, from the tag of that name, explains the field in the OpenAPI document.
	Doc string

	// verbatim fields of a lenient route take any JSON as its source text, for their type to read.
	verbatim bool
	index    []int
	now      time.Time
}

func schemaOf(input reflect.Type) (schema Schema) {
	for _, declared := range reflect.VisibleFields(input) {
		if declared.Anonymous {
			continue
		}
		field := Field{In: InBody, Type: declared.Type, Doc: declared.Tag.Get("doc"), index: declared.Index}
		tag, inBody := declared.Tag.Lookup(InBody)
		if !inBody {
			field.In, tag = InQuery, declared.Tag.Get(InQuery)
		}
		options := strings.Split(tag, ",")
		field.Name, options = options[0], options[1:]
		field.Optional = slices.Contains(options, "optional")
		field.Hidden = slices.Contains(options, "hidden")
		field.Secret = slices.Contains(options, "secret")
		field.verbatim = slices.Contains(options, "verbatim")

		ruleName, hasRule := declared.Tag.Lookup("rule")
		rule, known := rules.Named[ruleName]
		if field.Name == "" || hasRule && !known {
			panic("pipeline: " + input.String() + "." + declared.Name + " lacks a name or has an unknown rule")
		}
		field.Rule = rule
		if choices, ok := declared.Tag.Lookup("choices"); ok {
			field.Rule.Choices = strings.Split(choices, ",")
		}
		schema = append(schema, field)
	}
	return schema
}

func (s Schema) has(in, name string) bool {
	return slices.ContainsFunc(s, func(f Field) bool { return f.In == in && f.Name == name })
}

// ownFields are the body fields that a kind of route takes besides its schema.
var ownFields = map[Kind][]string{
	FormRoute:   {tokenField, draftField, nextField},
	ActionRoute: {tokenField, draftField, fromField},
}
