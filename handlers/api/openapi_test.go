package api_test

import (
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"

	"dogear/handlers"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func TestOpenAPIDocumentIsValidAndHasEveryRoute(t *testing.T) {
	t.Parallel()
	served := webtest.NewServer(t, webtest.Options{}).Visitor().Get("/api/v1/openapi.json").Expect(http.StatusOK, "")
	spec, err := openapi3.NewLoader().LoadFromData([]byte(served.Body))
	webtest.Check(t, err)
	webtest.Check(t, spec.Validate(t.Context()))

	unmatched := 0
	for _, item := range spec.Paths.Map() {
		unmatched += len(item.Operations())
	}
	for _, e := range handlers.Routes(nil) {
		if !strings.HasPrefix(e.Path, "/api/v1/") {
			continue
		}
		request, err := webtest.SpecRequest(spec, e.Methods[0], e.Path, "")
		webtest.Check(t, err)
		unmatched--
		if op := request.Route.Operation; op.Summary == "" || (len(*op.Security) == 0) != (e.Access == p.Impersonal) {
			t.Errorf("%s %s has no summary, or the wrong security", e.Methods[0], e.Path)
		}
	}
	if unmatched != 0 {
		t.Errorf("%d operations are no route of /api/v1", unmatched)
	}
}

func TestOpenAPINamesItsServerAndLicence(t *testing.T) {
	t.Parallel()
	licence, err := os.ReadFile("../../LICENSE")
	webtest.Check(t, err)
	visitor := webtest.NewServer(t, webtest.Options{}).Visitor().With("X-Forwarded-Proto", "https")
	for _, host := range []string{"read.example", "lire.example:8443"} {
		spec, err := openapi3.NewLoader().LoadFromData([]byte(visitor.With("X-Forwarded-Host", host).Get("/api/v1/openapi.json").Body))
		webtest.Check(t, err)
		if len(spec.Servers) != 1 || spec.Servers[0].URL != "https://"+host {
			t.Errorf("asked at %s, the servers are %+v", host, spec.Servers)
		}
		if named := spec.Info.License; named == nil || !strings.HasPrefix(string(licence), named.Name+" License\n") {
			t.Errorf("the licence is %+v", named)
		}
	}
}

func TestOpenAPIDescribesServerFaults(t *testing.T) {
	api := newV1Client(t)
	api.get("/me")
	lock, err := api.Database().BeginTx(t.Context(), nil)
	webtest.Check(t, err)
	_, err = lock.Exec("DELETE FROM tags")
	webtest.Check(t, err)
	api.call("POST /tags", `{"name": "sea"}`).Expect(http.StatusServiceUnavailable, "UNAVAILABLE")
	webtest.Check(t, lock.Rollback())

	_, err = api.Database().Exec("ALTER TABLE tags RENAME TO lost")
	webtest.Check(t, err)
	api.get("/tags").Expect(http.StatusInternalServerError, "INTERNAL_SERVER_ERROR")
}

func TestOpenAPICheckNoticesDrift(t *testing.T) {
	api := newV1Client(t)
	link := api.create("/links", `{"url": "https://site.test/"}`)
	edited := func(a *webtest.Answer, old, with string) webtest.Answer {
		a.Body = strings.ReplaceAll(a.Body, old, with)
		return *a
	}
	otherStatus, otherRoute := *api.get("/tags/9"), *api.get("/me")
	otherStatus.Status, otherRoute.Address = http.StatusConflict, "/api/v1/you"
	for name, drifted := range map[string]webtest.Answer{
		"a new field":      edited(api.get(link), `"notes"`, `"colour":"red","notes"`),
		"a lost field":     edited(api.get("/links"), `"notes":"",`, ""),
		"a null list":      edited(api.get(link), `"tags":[]`, `"tags":null`),
		"a new code":       edited(api.get("/tags/9"), "TAG_NOT_FOUND", "LINK_NOT_FOUND"),
		"a new field code": edited(api.get("/me?a=b"), "UNKNOWN_FIELD", "TOO_LONG"),
		"a new status":     otherStatus,
		"a new route":      otherRoute,
	} {
		if webtest.AgainstSpec(api.Spec(t), http.MethodGet, "", &drifted) == nil {
			t.Errorf("%s goes unnoticed", name)
		}
	}
}
