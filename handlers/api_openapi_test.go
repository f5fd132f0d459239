package handlers

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"

	p "dogear/handlers/pipeline"
)

func isV1(route target) bool { return strings.HasPrefix(route.path, "/api/v1/") }

func TestOpenAPIDocumentIsValidAndHasEveryRoute(t *testing.T) {
	t.Parallel()
	served := newServer(t, serverOptions{}).visitor().get("/api/v1/openapi.json").expect(http.StatusOK, "")
	spec, err := openapi3.NewLoader().LoadFromData([]byte(served.body))
	check(t, err)
	check(t, spec.Validate(t.Context()))

	unmatched := 0
	for _, item := range spec.Paths.Map() {
		unmatched += len(item.Operations())
	}
	for _, e := range Routes(nil) {
		if !strings.HasPrefix(e.Path, "/api/v1/") {
			continue
		}
		request, err := specRequest(spec, e.Methods[0], e.Path, "")
		check(t, err)
		unmatched--
		if op := request.Route.Operation; op.Summary == "" || (len(*op.Security) == 0) != (e.Access == p.Impersonal) {
			t.Errorf("%s has no summary, or the wrong security", fixtureKey(e))
		}
	}
	if unmatched != 0 {
		t.Errorf("%d operations are no route of /api/v1", unmatched)
	}
}

// Every route gets a valid request, and each of the matrix's flaws that reaches it.
func TestOpenAPIDescribesEveryAnswer(t *testing.T) {
	eachTargetThat(t, isV1, func(t *testing.T, route target) {
		w := newWorld(t)
		for _, f := range append([]flaw{{name: "valid", step: atWrite}}, route.flaws()...) {
			if f.step == atRoute || f.step == atMethod {
				continue
			}
			tr := newTrial(t, w, route)
			if f.before != nil {
				f.before(tr)
			}
			if tr.prepare(); f.enter != nil {
				f.enter(tr)
			}
			got := tr.open().send(way{asJSON, ""})
			sent, err := json.Marshal(tr.body)
			check(t, err)
			if err := againstSpec(w.spec(t), route.method, string(sent), got); err != nil || got.code() != f.code {
				t.Errorf("%s: %d %s: %.600v", f.name, got.status, got.code(), err)
			}
			if f.code == "RATE_LIMITED" { // the limit would refuse the flaws that follow
				w = newWorld(t)
			}
		}
	})
}

func TestOpenAPIDescribesServerFaults(t *testing.T) {
	api := newV1Client(t)
	api.get("/me")
	lock, err := api.database().BeginTx(t.Context(), nil)
	check(t, err)
	_, err = lock.Exec("DELETE FROM tags")
	check(t, err)
	api.call("POST /tags", `{"name": "sea"}`).expect(http.StatusServiceUnavailable, "UNAVAILABLE")
	check(t, lock.Rollback())

	_, err = api.database().Exec("ALTER TABLE tags RENAME TO lost")
	check(t, err)
	api.get("/tags").expect(http.StatusInternalServerError, "INTERNAL_SERVER_ERROR")
}

func TestOpenAPICheckNoticesDrift(t *testing.T) {
	api := newV1Client(t)
	link := api.create("/links", `{"url": "https://site.test/"}`)
	edited := func(a *answer, old, with string) answer {
		a.body = strings.ReplaceAll(a.body, old, with)
		return *a
	}
	otherStatus, otherRoute := *api.get("/tags/9"), *api.get("/me")
	otherStatus.status, otherRoute.address = http.StatusConflict, "/api/v1/you"
	for name, drifted := range map[string]answer{
		"a new field":      edited(api.get(link), `"notes"`, `"colour":"red","notes"`),
		"a lost field":     edited(api.get("/links"), `"notes":"",`, ""),
		"a null list":      edited(api.get(link), `"tags":[]`, `"tags":null`),
		"a new code":       edited(api.get("/tags/9"), "TAG_NOT_FOUND", "LINK_NOT_FOUND"),
		"a new field code": edited(api.get("/me?a=b"), "UNKNOWN_FIELD", "TOO_LONG"),
		"a new status":     otherStatus,
		"a new route":      otherRoute,
	} {
		if againstSpec(api.spec(t), http.MethodGet, "", &drifted) == nil {
			t.Errorf("%s goes unnoticed", name)
		}
	}
}
