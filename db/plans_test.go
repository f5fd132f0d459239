package db

import (
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// tinyTables may be scanned by anyone.
var tinyTables = map[string]string{
	"stale_links":     "holds only what this transaction changed",
	"stale_entries":   "holds only what this transaction changed",
	"stale_tags":      "holds only what this transaction changed",
	"adding_in_bulk":  "has one row at most",
	"sqlite_sequence": "has a row per table",
}

const housekeeping = "runs in the background, on a small table"

// excused lists the costly steps that a function may take, and why.
var excused = map[string]struct{ step, because string }{
	"Ping":            {"SCAN sqlite_master", "reads one row of the schema"},
	"schemaVersion":   {"SCAN sqlite_schema", "runs at the start"},
	"Users":           {"SCAN users", "lists every account, for an administrator"},
	"HasUsers":        {"SCAN users", "stops at the first account"},
	"InsertUser":      {"SCAN users", "stops at the first account"},
	"LacksAdmin":      {"SCAN users", "runs only when an account loses its rights"},
	"NextResetMail":   {"USING INDEX reset_mails_by_due", "takes the head of the queue"},
	"Erasing":         {"SCAN users", "is for the administrator's list of every account"},
	"RetiredUsers":    {"SCAN users", housekeeping},
	"everyJob":        {"SCAN jobs", housekeeping},
	"EveryFeedID":     {"SCAN feeds", housekeeping},
	"PurgeDrafts":     {"SCAN drafts", housekeeping},
	"PurgeLogins":     {"SCAN", housekeeping},
	"PurgeResetLinks": {"SCAN reset_links", housekeeping},
	"ShedIndexedTags": {"SCAN old", "takes the head of the queue"},
	"TagsStarting":    {"TEMP B-TREE", "sorts at most 1,000 tags"},
	"SelectedLinks":   {"TEMP B-TREE", "only linkding's API sorts by title or by change, and an index would slow every save"},
}

func planOf(t *testing.T, database *DB, query string) []string {
	t.Helper()
	steps, err := all(t.Context(), database.Reader, func(row scanner) (step string, err error) {
		var unused int
		err = row.Scan(&unused, &unused, &unused, &step)
		return step, err
	}, "EXPLAIN QUERY PLAN "+query, slices.Repeat([]any{1}, strings.Count(query, "?")+10)...)
	if err != nil {
		t.Errorf("%v in\n%s", err, query)
	}
	return steps
}

var (
	subquery     = regexp.MustCompile(`^(?:CO-ROUTINE|MATERIALIZE) (\S+)`)
	scanStep     = regexp.MustCompile(`^SCAN (\S+)`)
	unindexed    = regexp.MustCompile(`AUTOMATIC|ANY\(`)
	boundedScan  = regexp.MustCompile(`CONSTANT ROW|^SCAN \(|VIRTUAL TABLE INDEX (\d+:\S+|[1-9]\d*:)`) // a JSON argument, or a full-text match
	partialScan  = regexp.MustCompile(`^SCAN feeds USING (COVERING )?INDEX feeds_filtering`)           // holds only the wanted rows
	wholeLibrary = regexp.MustCompile(`^SEARCH (links|entries|tags|collections) .*\(user_id=\?\)`)
)

// costlySteps picks from a plan the scans, and the sorts of all that a user has.
func costlySteps(plan []string) (costly []string) {
	subqueries := map[string]bool{}
	for _, step := range plan {
		if m := subquery.FindStringSubmatch(step); m != nil {
			subqueries[m[1]] = true
		}
		m := scanStep.FindStringSubmatch(step)
		scans := m != nil && !subqueries[m[1]] && tinyTables[m[1]] == "" && !boundedScan.MatchString(step) && !partialScan.MatchString(step)
		sorts := strings.Contains(step, "TEMP B-TREE") && slices.ContainsFunc(plan, wholeLibrary.MatchString)
		if scans || sorts || unindexed.MatchString(step) {
			costly = append(costly, step)
		}
	}
	return costly
}

// triggerStatements gives each trigger's statements as queries: SQLite leaves them out of plans.
func triggerStatements(t *testing.T, database *DB) map[string][]string {
	t.Helper()
	triggers, err := all(t.Context(), database.Reader, value[string], `SELECT sql FROM sqlite_schema WHERE type = 'trigger'`)
	succeed(t, err)
	rowColumn, statements := regexp.MustCompile(`\b(new|old)\.\w+`), map[string][]string{}
	for _, trigger := range triggers {
		_, body, _ := strings.Cut(rowColumn.ReplaceAllString(trigger, "?"), "BEGIN")
		parts := strings.Split(body, ";")
		statements["trigger "+strings.Fields(trigger)[2]] = parts[:len(parts)-1]
	}
	return statements
}

func TestPlansOfEveryQuery(t *testing.T) {
	database := openAt(t, filepath.Join(t.TempDir(), "dogear.db"))
	queries, assembling := queriesInSource(t)
	for owner, texts := range assembledQueries() {
		queries[owner] = append(queries[owner], texts...)
		delete(assembling, owner)
	}
	for owner := range assembling {
		t.Errorf("%s runs a query that is not a constant: add its texts to assembledQueries", owner)
	}
	maps.Copy(queries, triggerStatements(t, database))

	count, unused := 0, maps.Clone(excused)
	for owner, texts := range queries {
		for _, query := range texts {
			count++
			plan := planOf(t, database, query)
			for _, step := range costlySteps(plan) {
				if excuse, found := excused[owner]; found && strings.Contains(step, excuse.step) {
					delete(unused, owner)
					continue
				}
				t.Errorf("%s: %s, in\n%s", owner, step, strings.Join(plan, "\n"))
			}
		}
	}
	for owner, excuse := range unused {
		t.Errorf("%s no longer needs its excuse (%s)", owner, excuse.because)
	}
	t.Logf("%d statements", count)
}

func TestPlansThatAreCostlyAreNoticed(t *testing.T) {
	database, _ := openScratch(t)
	for _, query := range []string{
		`SELECT id FROM links WHERE title = ?`,
		`SELECT count(*) FROM entries AS aliased`,
		`SELECT id FROM links WHERE user_id = ? ORDER BY title LIMIT 50`,
		`SELECT 1 FROM users WHERE id = ? AND EXISTS (SELECT 1 FROM articles WHERE text = email)`,
		`SELECT rowid FROM link_search`,
	} {
		if plan := planOf(t, database, query); len(costlySteps(plan)) == 0 {
			t.Errorf("%s passes with %q", query, plan)
		}
	}
}

// Without such an index, deleting a parent row scans the child's table.
func TestPlansHaveAnIndexForEveryForeignKey(t *testing.T) {
	database, _ := openScratch(t)
	keys, err := all(t.Context(), database.Reader, value[string], `
		SELECT name || ' WHERE ' || "from" FROM sqlite_schema, pragma_foreign_key_list(name) WHERE type = 'table'`)
	succeed(t, err)
	unindexed := slices.DeleteFunc(keys, func(key string) bool {
		return len(costlySteps(planOf(t, database, `SELECT 1 FROM `+key+` = ?`))) == 0
	})
	if want := []string{"words WHERE user_id"}; !slices.Equal(unindexed, want) {
		t.Errorf("unindexed: %q, want only the scratch table's", unindexed)
	}
}

func TestPlansOfHotQueriesNeverSort(t *testing.T) {
	database, _ := openScratch(t)
	for view, query := range map[string]string{
		"all": listAll.newestLinks, "unread": listUnread.newestLinks, "archive": listArchive.newestLinks, "starred": listStarred.newestLinks,
		"trash": listTrash,
	} {
		plan := strings.Join(planOf(t, database, query), "\n")
		if strings.Count(plan, "INDEX links_"+view) != 2 || !strings.Contains(plan, "rowid<?") || strings.Contains(plan, "TEMP B-TREE") {
			t.Errorf("%s does not seek in its own index, also among equal dates:\n%s", view, plan)
		}
	}
	if plan := strings.Join(planOf(t, database, dueFetchJobsQuery), "\n"); strings.Contains(plan, "TEMP B-TREE") {
		t.Errorf("picking a job sorts the backlog:\n%s", plan)
	}
}
