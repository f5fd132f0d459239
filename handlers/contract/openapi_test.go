package contract

import (
	"encoding/json"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
)

func isV1(route target) bool { return strings.HasPrefix(route.path, "/api/v1/") }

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
			got := tr.open().send(way{webtest.AsJSON, ""})
			sent, err := json.Marshal(tr.body)
			webtest.Check(t, err)
			if err := webtest.AgainstSpec(w.Spec(t), route.method, string(sent), got); err != nil || got.Code() != f.code {
				t.Errorf("%s: %d %s: %.600v", f.name, got.Status, got.Code(), err)
			}
			if f.code == "RATE_LIMITED" { // the limit would refuse the flaws that follow
				w = newWorld(t)
			}
		}
	})
}
