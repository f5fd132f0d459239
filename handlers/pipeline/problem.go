package pipeline

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"

	"dogear/app/fault"
)

const problemJSON = "application/problem+json"

// Problem is an RFC 9457 document.
type Problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	// Detail holds the cause of a 500, with --dev only.
	Detail    string     `json:"detail,omitempty"`
	Code      string     `json:"code"`
	Meta      fault.Meta `json:"meta,omitempty"`
	RequestID string     `json:"request_id"`
	// Details groups field errors by location, then by dotted path.
	Details map[string]map[string][]FieldProblem `json:"details,omitempty"`
}

// FieldProblem is what is wrong with one input.
type FieldProblem struct {
	Code    string     `json:"code"`
	Message string     `json:"message"`
	Meta    fault.Meta `json:"meta,omitempty"`
}

// ProblemOf describes a field's error, or one that did not make the request fail.
func ProblemOf(err *fault.Error) FieldProblem {
	return FieldProblem{Code: err.Code(), Message: err.Text(), Meta: err.Meta()}
}

func (c *Call) sendProblem(status int, failure *fault.Error) error {
	problem := Problem{
		Type: "/help/errors#" + failure.Code(), Title: failure.Text(), Status: status, Detail: c.devCause(failure),
		Code: failure.Code(), Meta: failure.Meta(), RequestID: c.requestID, Details: map[string]map[string][]FieldProblem{},
	}
	for _, field := range failure.Fields() {
		in := cmp.Or(field.In, InBody)
		if problem.Details[in] == nil {
			problem.Details[in] = map[string][]FieldProblem{}
		}
		problem.Details[in][field.Path] = append(problem.Details[in][field.Path], ProblemOf(field.Err))
	}
	encoded, err := json.Marshal(problem)
	c.send(status, Send(Content{Type: problemJSON, Body: encoded}))
	return err
}

func (c *Call) devCause(failure *fault.Error) string {
	if c.server.Dev && StatusOf(failure) == http.StatusInternalServerError {
		return failure.Error()
	}
	return ""
}

func (c *Call) sendText(status int, failure *fault.Error) {
	text := ""
	if override := c.endpoint.overrides.PlainText; override != nil {
		text = override(failure)
	}
	c.send(status, Text(cmp.Or(text, c.errorLines(failure))))
}

// ErrorAsText is the ErrorResponse of a protocol that has no error body of its own.
func ErrorAsText(c *Call, _ int, failure *fault.Error) Reply { return Text(c.errorLines(failure)) }

// errorLines has one line per error, naming the field and the code.
func (c *Call) errorLines(failure *fault.Error) string {
	var lines strings.Builder
	line := func(subject string, err *fault.Error) {
		fmt.Fprintf(&lines, "%s%s: %s", subject, err.Code(), err.Text())
		if meta, _ := json.Marshal(err.Meta()); len(err.Meta()) > 0 {
			fmt.Fprintf(&lines, " %s", meta)
		}
		if isServerFault(err) {
			fmt.Fprintf(&lines, " (reference %s)", c.requestID)
		}
		lines.WriteByte('\n')
	}
	for _, field := range failure.Fields() {
		line(field.Path+": ", field.Err)
	}
	if len(failure.Fields()) == 0 {
		line("", failure)
	}
	return lines.String() + c.devCause(failure)
}
