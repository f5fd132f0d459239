package contract

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// TestMatrix sends every route every flaw and every pair of flaws, in every way.
func TestMatrix(t *testing.T) {
	eachTarget(t, func(t *testing.T, route target) {
		worlds := map[string]*world{}
		for _, flaws := range route.scenarios() {
			var names, lasting []string
			for _, f := range flaws {
				names = append(names, f.name)
				if f.lasting {
					lasting = append(lasting, f.name)
				}
			}
			key := strings.Join(lasting, " ")
			if worlds[key] == nil {
				worlds[key] = newWorld(t)
			}
			t.Run(strings.Join(names, " before "), func(t *testing.T) { tryFlaws(newTrial(t, worlds[key], route), flaws) })
		}
	})
}

func tryFlaws(t *trial, flaws []flaw) {
	for _, f := range flaws {
		if f.before != nil {
			f.before(t)
		}
	}
	t.prepare()
	// Where two flaws set the same thing, the one that must answer has the last word.
	for _, f := range slices.Backward(flaws) {
		f.enter(t)
	}
	t.open()

	// A refusal may keep a draft, which also moves the counter of ids.
	rows := func() []string { return strings.Split(t.Snapshot("drafts", "sqlite_sequence"), "\n") }
	before := rows()
	ways := t.ways()
	if t.kind == p.APIRoute && len(flaws) > 1 { // each flaw alone has shown that the API answers all clients alike
		ways = []way{{webtest.AsJSON, ""}}
	}
	for _, how := range ways {
		(&verdict{trial: t, way: how, flaw: flaws[0], answer: t.send(how)}).judge()
	}
	if after := rows(); !slices.Equal(after, before) {
		t.t.Errorf("a refused request changed the database\nfrom %q\nto %q", without(before, after), without(after, before))
	}
}

func without(rows, others []string) []string {
	return slices.DeleteFunc(slices.Clone(rows), func(row string) bool { return slices.Contains(others, row) })
}

// TestMatrixStartsFromValidRequests shows that it is the flaw that fails each request of the matrix.
func TestMatrixStartsFromValidRequests(t *testing.T) {
	eachTarget(t, func(t *testing.T, route target) {
		w := newWorld(t)
		for _, how := range route.ways() {
			tr := newTrial(t, w, route).prepare().open()
			got, leadsTo := tr.send(how), tr.fill(route.leadsTo)
			if how.page != "" {
				leadsTo = fromPage
			}
			if route.kind == p.FormRoute && !route.changes() || route.incidental && how.client == webtest.AsJSON {
				leadsTo = ""
			}
			switch {
			case got.Code() != "" || got.Status >= 400:
				t.Errorf("%s: refused with %d %s", how, got.Status, got.Code())
			case route.leaves && (route.changes() || route.kind == p.PageRoute):
				tr.client.AtProvider(got)
			case how.client == webtest.AsHtmx && route.kind != p.APIRoute:
				if got.Status != 200 || got.Has("body > header.site") {
					t.Errorf("%s: got %d or a whole page, want 200 with a fragment or HX-Redirect", how, got.Status)
				}
				if route.changes() && cmp.Or(got.Location(), leadsTo) != leadsTo {
					t.Errorf("%s: leads to %q, want %q", how, got.Location(), leadsTo)
				}
			case route.kind != p.APIRoute && got.Location() != leadsTo:
				t.Errorf("%s: leads to %q, want %q", how, got.Location(), leadsTo)
			}
		}
	})
}
