package contract

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

var formToken = regexp.MustCompile(`\d+\.\w{10}\.[\w-]{20}\.[\w-]{20}`)

// whole is all of an answer, but for what differs between any two.
func whole(a *webtest.Answer) string {
	header := a.Header.Clone()
	header.Del("Date")
	text := strings.ReplaceAll(fmt.Sprintln(a.Status, header, a.Body), header.Get("X-Request-Id"), "")
	return formToken.ReplaceAllString(text, "")
}

// Both servers get the same request. On one the record is someone else's; on the other it is not there.
func TestSomeoneElsesRecordAnswersLikeAMissingOne(t *testing.T) {
	eachTarget(t, func(t *testing.T, route target) {
		if route.record == nil || route.shared {
			return
		}
		foreign, missing := newTrial(t, newWorld(t), route), newTrial(t, newWorld(t), route)
		foreign.owner = map[string]string{webtest.Ada: webtest.Bob, webtest.Bob: webtest.Ada}[foreign.owner]
		foreign.prepare().open()
		missing.param, missing.body = foreign.param, foreign.body
		missing.open()
		// The first answer to each browser sets its instance's cookie.
		foreign.client.Get("/help")
		missing.client.Get("/help")

		for _, how := range append(route.ways(), way{webtest.AsText, ""}) {
			a, b := foreign.send(how), missing.send(how)
			a.Expect(b.Status, route.missing)
			if how.client == webtest.AsBrowser && a.Location() != "" {
				a, b = foreign.client.Follow(a), missing.client.Follow(b)
			}
			if whole(a) != whole(b) {
				t.Errorf("%s: someone else's record:\n%s\na missing one:\n%s", how, whole(a), whole(b))
			}
		}
	})
}

// recordsOf makes every fixture's record, in every state, and returns what names them in a path.
func recordsOf(t *testing.T, w *world, owner string) (params []string) {
	for _, route := range targets() {
		if route.record == nil || route.shared {
			continue
		}
		for _, state := range append([]condition{{enter: func(*trial) {}}}, route.states...) {
			tr := newTrial(t, w, route)
			tr.owner = owner
			state.enter(tr.prepare())
			params = append(params, tr.param)
		}
	}
	return params
}

// paramFor has the type that the field takes in JSON, where a number in quotes would be refused unread.
func (t *trial) paramFor(field p.Field) any {
	id, err := strconv.ParseInt(t.param, 10, 64)
	switch {
	case strings.HasSuffix(field.Type.String(), "streamID"):
		return "feed/" + t.param
	case strings.HasSuffix(field.Type.String(), "itemID"):
		return t.param
	case err != nil || t.kind != p.APIRoute || field.In != p.InBody:
		return t.param
	case field.Type.Kind() == reflect.Slice || field.Type.Kind() == reflect.Pointer && field.Type.Elem().Kind() == reflect.Slice:
		return []int64{id}
	}
	return id
}

func TestASecondUserNeitherSeesNorChangesTheFirstsRecords(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	hers := recordsOf(t, w, webtest.Ada)
	// Bob's fixtures run the fetch jobs, which must find none of hers.
	webtest.Check(t, w.Links.FetchDue(t.Context()))
	if page := w.SignedIn(webtest.Ada).Get("/links"); !strings.Contains(page.Body, privateTo(webtest.Ada)) {
		t.Fatal("the owner does not see the text that this test looks for")
	}
	// The search indexes merge everyone's segments as they grow.
	rows := func() []string {
		return strings.Split(w.Snapshot("sqlite_sequence", "fetch_queues", "link_search_data", "link_search_idx", "entry_search_data", "entry_search_idx"), "\n")
	}
	// His own account is his to change, and to delete.
	hisCounts := fmt.Sprintf("counts: %d|", w.User(webtest.Bob).ID)
	before := slices.DeleteFunc(rows(), func(row string) bool {
		return strings.HasPrefix(row, "users: ") && strings.Contains(row, webtest.Bob) || strings.HasPrefix(row, hisCounts)
	})

	for _, route := range targets() {
		tr := newTrial(t, w, route)
		tr.caller, tr.owner = webtest.Bob, webtest.Bob
		tr.revokeIssued() // now, because one of her ids may also be that of his token, which he can revoke
		tr.prepare().open()
		try := func() {
			for _, client := range []webtest.Kind{webtest.AsBrowser, webtest.AsHtmx} {
				if got := tr.send(way{client, ""}); strings.Contains(got.Body, privateTo(webtest.Ada)) {
					t.Errorf("%s %s shows the first user's text to the second", route.method, got.Address)
				}
			}
		}
		try()
		// Her ids go wherever an id could: into the path, and into every number of the schema.
		numbers := slices.DeleteFunc(slices.Clone(route.schema), func(f p.Field) bool {
			return !strings.Contains(f.Type.String(), "int") && !strings.HasSuffix(f.Type.String(), "ID")
		})
		if route.record == nil && len(numbers) == 0 {
			continue
		}
		for _, tr.param = range hers {
			for _, field := range numbers {
				map[string]webtest.Fields{p.InBody: tr.body, p.InQuery: tr.query}[field.In][field.Name] = tr.paramFor(field)
			}
			try()
		}
	}
	after := rows()
	for _, row := range before {
		if !slices.Contains(after, row) {
			t.Errorf("the second user changed or removed %s", row)
		}
	}
}
