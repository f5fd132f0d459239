package pipeline

import (
	"encoding/json"
	"maps"
	"net/http"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"dogear/app/fault"
	"dogear/app/rules"
)

const (
	maxUnknownReported = 20
	maxNameReported    = 100
)

// decode fills the input from the request, and returns everything that is wrong with it.
func (c *Call) decode(input reflect.Value) (problems []fault.Field) {
	if sent := c.body.unparsed; sent != nil && !c.endpoint.rawBody {
		c.body = c.parseBody(sent)
		c.body.unparsed = sent
	}
	for _, field := range c.endpoint.Schema {
		if field.In == InBody && !c.Changes() {
			continue
		}
		if field.IsFile() {
			if err := c.fillFile(field, input.FieldByIndex(field.index)); err != nil {
				problems = append(problems, fault.Field{In: InBody, Path: field.Name, Err: err})
			}
			continue
		}
		for path, err := range field.asOf(c.server.Now()).fill(input.FieldByIndex(field.index), c.lookUp(field)) {
			problems = append(problems, fault.Field{In: field.In, Path: path, Err: err})
		}
	}
	if c.endpoint.Lenient {
		return problems
	}
	names := slices.AppendSeq(slices.Collect(maps.Keys(c.body.form)), maps.Keys(c.body.json))
	names = slices.DeleteFunc(names, func(name string) bool { return slices.Contains(ownFields[c.endpoint.Kind], name) })
	problems = append(problems, c.unknown(InBody, names)...)
	// Other sites append their own parameters to the address of a page.
	if c.endpoint.Kind == APIRoute {
		problems = append(problems, c.unknown(InQuery, slices.Collect(maps.Keys(c.query)))...)
	}
	return problems
}

// QueryOf reads the query of another address of ours as its page, whose schema is In, would.
func QueryOf[In any](c *Call, address string) (in In, valid bool) {
	_, query := splitAddress(address)
	visit := *c
	visit.method, visit.body = http.MethodGet, body{}
	visit.endpoint = &Endpoint{Kind: PageRoute, Schema: schemaOf(reflect.TypeFor[In]())}
	visit.query, _ = parseForm(query)
	visit.restoreQuery()
	problems := visit.decode(reflect.ValueOf(&in).Elem())
	return in, len(problems) == 0 && !visit.queryExpired
}

func (c *Call) unknown(in string, names []string) (problems []fault.Field) {
	slices.Sort(names)
	for _, name := range names {
		if !c.endpoint.Schema.has(in, name) && len(problems) < maxUnknownReported {
			quoted := strconv.Quote(strings.ToValidUTF8(name[:min(len(name), maxNameReported)], "?"))
			problems = append(problems, fault.Field{In: in, Path: quoted[1 : len(quoted)-1], Err: rules.ErrUnknownField})
		}
	}
	return problems
}

// lookUp finds a field's value in the request.
func (c *Call) lookUp(field Field) given {
	if field.In == InQuery {
		texts := c.query[field.Name]
		if (c.endpoint.Kind != APIRoute || c.endpoint.Lenient) && !field.isList() {
			texts = texts[:min(1, len(texts))]
		}
		return field.fromTexts(texts)
	}
	if raw, ok := c.body.json[field.Name]; ok && c.endpoint.Lenient {
		return field.fromLenientJSON(raw)
	} else if ok {
		return fromJSON(raw, true)
	}
	texts := c.body.form[field.Name]
	if protocol := c.endpoint.protocol; protocol != nil && protocol.MergesQuery {
		if texts = slices.Concat(texts, c.query[field.Name]); !field.isList() {
			texts = texts[:min(1, len(texts))]
		}
	}
	return field.fromTexts(texts)
}

// given is a value as it came, in a form or in JSON.
type given struct {
	shape shape
	text  string
	items []given
}

// shape is a JSON type. What comes in a form is untyped.
type shape string

const (
	absent   shape = ""
	untyped  shape = "untyped"
	aString  shape = "string"
	aNumber  shape = "integer"
	aDecimal shape = "number"
	aBoolean shape = "boolean"
	aList    shape = "array"
	other    shape = "other"
)

func (f Field) fromTexts(texts []string) given {
	if len(texts) == 0 {
		return given{}
	}
	if len(texts) == 1 && !f.isList() {
		return given{shape: untyped, text: texts[0]}
	}
	list := given{shape: aList}
	for _, text := range texts {
		for _, item := range f.Rule.Split(text) {
			list.items = append(list.items, given{shape: untyped, text: item})
		}
	}
	return list
}

// fromLenientJSON takes null for absent, and reads texts as it would those of a form.
func (f Field) fromLenientJSON(raw json.RawMessage) given {
	value := fromJSON(raw, true)
	switch {
	case string(raw) == "null":
		return given{}
	case value.shape == aString:
		return f.fromTexts([]string{value.text})
	case f.verbatim:
		return f.fromTexts([]string{string(raw)})
	case value.shape != aList || !f.isList() || len(value.items) == 0:
		return value
	}
	var texts []string
	for _, item := range value.items {
		if item.shape != aString {
			return value
		}
		texts = append(texts, item.text)
	}
	return f.fromTexts(texts)
}

func fromJSON(raw json.RawMessage, mayBeList bool) given {
	switch raw[0] {
	case '"':
		// Decoding would quietly replace bad bytes; left in, they fail the rule.
		text := string(raw)
		if utf8.Valid(raw) && json.Unmarshal(raw, &text) != nil {
			return given{shape: other}
		}
		return given{shape: aString, text: text}
	case 't', 'f':
		return given{shape: aBoolean, text: string(raw)}
	case '[':
		var items []json.RawMessage
		if !mayBeList || json.Unmarshal(raw, &items) != nil {
			return given{shape: other}
		}
		list := given{shape: aList}
		for _, item := range items[:min(len(items), maxFields)] {
			list.items = append(list.items, fromJSON(item, false))
		}
		return list
	case '{', 'n':
		return given{shape: other}
	}
	return given{shape: aNumber, text: string(raw)}
}
