package contract

import (
	"fmt"
	"strconv"
	"strings"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const missing = "IMPORT_NOT_FOUND"
	unknown := condition{code: "VALIDATION_FAILED", status: 400, enter: func(t *trial) { t.body["file"] = webtest.Upload{Name: "notes.txt", Content: "no link here"} }}

	addFixtures(map[string]fixture{
		"/import": {
			kind: p.FormRoute, leadsTo: "/imports/:id", writes: []condition{unknown},
			invalid: map[string]wrong{"file": {webtest.Upload{}, "REQUIRED"}},
			valid: func(t *trial) webtest.Fields {
				t.param = strconv.FormatInt(finishImport(t)+1, 10) // the id that success will lead to
				return webtest.Fields{"file": webtest.Upload{Name: "links.txt", Content: t.NewArticle()}}
			},
		},
		"/imports/:id": {
			kind: p.PageRoute, record: finishedImport, missing: missing, invalidQuery: map[string]wrong{"after": {"x", "INVALID_TYPE"}},
		},
		"/imports/:id/undo": {kind: p.ActionRoute, record: finishedImport, missing: missing, leadsTo: "/imports/:id"},
	})
}

// finishImport adds one link and skips another.
func finishImport(t *trial) int64 {
	t.RunImports()
	file := fmt.Sprintf("url,title\n%s,%s\nmailto:a@site.test,%[2]s\n", t.NewArticle(), t.private())
	job, err := t.Imports.StartFrom(t.t.Context(), t.ownerID(), t.private()+".csv", strings.NewReader(file))
	webtest.Check(t.t, err)
	t.RunImports()
	return job.ID
}

func finishedImport(t *trial) string { return strconv.FormatInt(finishImport(t), 10) }
