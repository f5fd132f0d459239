package openapi

import (
	"net/http"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/app/tokens"
	p "dogear/handlers/pipeline"
)

// failures has a response for each error status of a route, which lists the codes that it can carry.
func (d Document) failures(e p.Endpoint) map[string]response {
	byStatus, onFields := map[int][]*fault.Error{}, inputErrors(e)
	for _, err := range slices.Concat(pipelineErrors(e), e.Doc.Errors) {
		byStatus[p.StatusOf(err)] = append(byStatus[p.StatusOf(err)], err)
		for _, field := range err.Fields() {
			onFields = append(onFields, field.Err)
		}
	}
	responses := map[string]response{}
	for status, errs := range byStatus {
		narrowed := withCodes(errs)
		failure := response{Description: listCodes(errs), Headers: map[string]typed{"X-Error-Code": sentHeader("string")}}
		switch status {
		case http.StatusBadRequest:
			byPath := &schema{Others: &others{&schema{Items: withCodes(onFields)}}}
			narrowed.Properties["details"] = &schema{Others: &others{byPath}}
			failure.Description += ". On fields: " + listCodes(onFields)
		case http.StatusTooManyRequests, http.StatusServiceUnavailable:
			failure.Headers["Retry-After"] = sentHeader("integer")
		}
		problem := &schema{AllOf: []*schema{d.Components.Schemas.of(reflect.TypeFor[p.Problem]()), narrowed}}
		failure.Content = map[string]typed{"application/problem+json": {Schema: problem}}
		responses[strconv.Itoa(status)] = failure
	}
	return responses
}

// pipelineErrors are those that a route gets without asking. A GET's body is judged too.
func pipelineErrors(e p.Endpoint) []*fault.Error {
	errs := []*fault.Error{
		fault.ErrValidation, p.ErrMalformed, p.ErrMediaType, p.ErrTooLarge, p.ErrTooLarge.With("reason", "headers"), fault.ErrInternal,
	}
	if !needsToken(e) {
		return errs
	}
	errs = append(errs, fault.ErrUnauthorized, fault.ErrRateLimited, fault.ErrReadsBusy, fault.ErrUnavailable)
	if e.Methods[0] != http.MethodGet {
		errs = append(errs, tokens.ErrReadOnly)
	}
	if e.Access == p.Admin {
		errs = append(errs, fault.ErrForbidden)
	}
	return errs
}

// inputErrors are the field errors that follow from a route's schema.
func inputErrors(e p.Endpoint) []*fault.Error {
	errs := []*fault.Error{rules.ErrUnknownField}
	add := func(possible bool, err *fault.Error) {
		if possible {
			errs = append(errs, err)
		}
	}
	add(strings.Contains(e.Path, ":id"), rules.ErrInvalidID)
	for _, field := range e.Schema {
		item, isList := itemOf(field)
		rule, isText := field.Rule, item.Type == "string"
		add(true, rules.ErrInvalidType)
		add(!field.Optional, rules.ErrRequired)
		add(isList && rule.MaxItems > 0, rules.ErrTooMany)
		add(item.Type == "integer", rules.ErrOutOfRange)
		add(isText, rules.ErrInvalidText)
		add(isText && rule.Max > 0, rules.ErrTooLong)
		add(isText && rule.Min > 0, rules.ErrTooShort)
		add(rule.Choices != nil, rules.ErrNotAChoice)
		add(rule.Refusal() != nil, rule.Refusal())
		add(item.Format == "date-time", rules.ErrInvalidTime)
		add(rule.Past, rules.ErrInFuture)
	}
	return errs
}

func withCodes(errs []*fault.Error) *schema {
	return &schema{Properties: map[string]*schema{"code": {Type: "string", Enum: codesOf(errs)}}}
}

func listCodes(errs []*fault.Error) string { return "`" + strings.Join(codesOf(errs), "`, `") + "`" }

func codesOf(errs []*fault.Error) (codes []string) {
	for _, err := range errs {
		codes = append(codes, err.Code())
	}
	slices.Sort(codes)
	return slices.Compact(codes)
}
