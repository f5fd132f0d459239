package contract

import (
	"encoding/json"
	"net/http"
	"net/url"
	"reflect"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

type echoed struct {
	URL   string   `body:"url" rule:"url"`
	Tags  []string `body:"tags,optional" rule:"title"`
	Read  bool     `body:"read,optional"`
	Limit int      `query:"limit,optional" rule:"count"`
}

func echoClient(t *testing.T) *webtest.Client {
	s, _ := webtest.AdaAtWork(t, p.API(http.MethodPost, "/api/example/:id", p.Route[echoed, p.None]{
		Access: p.Anyone,
		Do:     func(_ *p.Call, in echoed, _ p.None) (p.Reply, error) { return p.JSON(in), nil },
	}))
	return s.Visitor()
}

// expectProblem compares the whole document. REFERENCE stands for the request's id.
func expectProblem(a *webtest.Answer, document string) {
	a.T.Helper()
	a.ExpectHeader("Content-Type", "application/problem+json").ExpectHeader("Cache-Control", "no-store")
	var got, want any
	webtest.Check(a.T, json.Unmarshal([]byte(a.Body), &got))
	webtest.Check(a.T, json.Unmarshal([]byte(strings.ReplaceAll(document, "REFERENCE", a.Header.Get("X-Request-Id"))), &want))
	if !reflect.DeepEqual(got, want) {
		a.T.Errorf("got %s\nwant %s", a.Body, document)
	}
}

func TestAHandlerSeesTypedAndNormalisedInput(t *testing.T) {
	a := echoClient(t).Do(http.MethodPost, "/api/example/1?limit=5", "application/json; charset=UTF-8", `{"url":" site.test/a ","tags":[" b "],"read":true}`)
	a.Expect(http.StatusOK, "").ExpectBody(`{"URL":"https://site.test/a","Tags":["b"],"Read":true,"Limit":5}`)
}

func TestAllInputErrorsComeTogether(t *testing.T) {
	body := `{"tags": ["a", "` + strings.Repeat("図", 1000) + `", "` + strings.Repeat("c", 1001) + `"], "read": "yes", "csrf": ""}`
	expectProblem(echoClient(t).Do(http.MethodPost, "/api/example/1?colour=red", "application/json", body), `{
		"type": "/help/errors#VALIDATION_FAILED", "title": "Validation failed", "status": 400,
		"code": "VALIDATION_FAILED", "request_id": "REFERENCE",
		"details": {
			"body": {
				"url": [{"code": "REQUIRED", "message": "is required"}],
				"tags.2": [{"code": "TOO_LONG", "message": "is too long", "meta": {"max": 1000}}],
				"read": [{"code": "INVALID_TYPE", "message": "has the wrong type", "meta": {"expected": "boolean"}}],
				"csrf": [{"code": "UNKNOWN_FIELD", "message": "is not accepted here"}]},
			"query": {"colour": [{"code": "UNKNOWN_FIELD", "message": "is not accepted here"}]}}}`)
}

func TestAnAPIRouteRefuses(t *testing.T) {
	const jsonType, good = "application/json", `{"url":"site.test"}`
	c := echoClient(t)
	for name, test := range map[string]struct {
		id, mediaType, body string
		status              int
		code                string
	}{
		"broken JSON":     {"1", jsonType, `{"url":`, 400, "MALFORMED_REQUEST"},
		"trailing text":   {"1", jsonType, good + "x", 400, "MALFORMED_REQUEST"},
		"a list":          {"1", jsonType, `[]`, 400, "MALFORMED_REQUEST"},
		"null":            {"1", jsonType, `null`, 400, "MALFORMED_REQUEST"},
		"no body":         {"1", "", "", 400, "REQUIRED"},
		"a NUL":           {"1", jsonType, `{"url":"site.test","tags":["a\u0000"]}`, 400, "INVALID_TEXT"},
		"bad UTF-8":       {"1", jsonType, "{\"url\":\"site.test\",\"tags\":[\"\xff\"]}", 400, "INVALID_TEXT"},
		"a malformed id":  {"abc", jsonType, good, 400, "INVALID_ID"},
		"a form":          {"1", webtest.FormType, "url=site.test", 415, "UNSUPPORTED_MEDIA_TYPE"},
		"another charset": {"1", jsonType + "; charset=utf-16", good, 415, "UNSUPPORTED_MEDIA_TYPE"},
	} {
		t.Run(name, func(t *testing.T) {
			a := c.In(t).Do(http.MethodPost, "/api/example/"+test.id, test.mediaType, test.body)
			if a.Status != test.status || !strings.Contains(a.Body, `"code":"`+test.code+`"`) {
				t.Errorf("got %d %s, want %d %s", a.Status, a.Body, test.status, test.code)
			}
		})
	}
}

func TestAClientWithoutPagesIsToldInItsOwnFormat(t *testing.T) {
	_, c := webtest.AdaAtWork(t)
	expectProblem(c.As(webtest.AsJSON).Get("/links/999"), `{"type": "/help/errors#LINK_NOT_FOUND", "title": "Link not found",
		"status": 404, "code": "LINK_NOT_FOUND", "request_id": "REFERENCE"}`)
	for _, accept := range []string{"*/*", "text/plain"} {
		a := c.With("Accept", accept).Post("/links/new", url.Values{"csrf": {c.Token()}, "colour": {"red"}})
		a.Expect(http.StatusBadRequest, "VALIDATION_FAILED").ExpectHeader("Content-Type", "text/plain; charset=utf-8")
		a.ExpectBody("url: REQUIRED: is required\ncolour: UNKNOWN_FIELD: is not accepted here\n")
	}
}
