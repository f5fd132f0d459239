package app_test

import (
	"database/sql"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dogear/app"
)

var writeDump = flag.Bool("write-dump", false, "write the dump of the present schema to testdata")

// alwaysEmpty are the tables that hold rows only inside a transaction, after an upgrade, or until a scrub.
var alwaysEmpty = []string{"adding_in_bulk", "stale_links", "stale_entries", "scrubs", "removed_links", "removed_entries", "stale_tags", "links_indexed_with_tags"}

func TestWriteDump(t *testing.T) {
	if !*writeDump {
		t.Skip("run by ./task dump")
	}
	dir := t.TempDir()
	token := fillLibrary(t, dir)
	database := must(sql.Open("sqlite", filepath.Join(dir, app.DatabaseFile)))
	defer database.Close()
	// A job that a crash has left: it is to star the guest's first link.
	must(database.Exec(`INSERT INTO jobs (id, user_id, kind, terms, total) VALUES (1000, 2, 'change_links', '{"action":"star"}', 1);
		INSERT INTO job_records SELECT 1000, json_array(min(id)) FROM links WHERE user_id = 2`))
	// A browser on its way to the provider.
	must(database.Exec(`INSERT INTO trips (state, browser, purpose, next, started_at) VALUES (x'01', x'02', 'sign in', '/news', 1)`))
	column := func(query string, args ...any) []string { return texts(database, query, args...) }

	lines := []string{"-- A made-up library, written by ./task dump. Once its release is out, it must not change.", "-- token " + token}
	sums := migrationSums()
	for _, name := range slices.Sorted(maps.Keys(sums)) {
		lines = append(lines, "-- migration "+name+" "+sums[name])
	}
	lines = append(lines, "BEGIN;")
	// A search index makes its own shadow tables, and SQLite makes sqlite_sequence.
	lines = append(lines, column(`SELECT sql || ';' FROM sqlite_schema WHERE name != 'sqlite_sequence'
		AND name IN (SELECT name FROM pragma_table_list WHERE type IN ('table', 'virtual')) ORDER BY rowid`)...)
	for _, table := range column(`SELECT name FROM pragma_table_list WHERE type IN ('table', 'shadow')
		AND name NOT LIKE 'sqlite%schema' ORDER BY name = 'sqlite_sequence', name`) {
		values := column(`SELECT 'quote("' || name || '")' FROM pragma_table_info(?)`, table)
		rows := column(`SELECT 'INSERT INTO ` + table + ` VALUES (' || ` + strings.Join(values, ` || ', ' || `) + ` || ');' FROM ` + table)
		if len(rows) == 0 && !slices.Contains(alwaysEmpty, table) && !strings.HasPrefix(table, "sqlite_") {
			t.Fatalf("%s is empty: give it a row in fillLibrary", table)
		}
		if table == "sqlite_sequence" || strings.Contains(table, "_search_") {
			lines = append(lines, "DELETE FROM "+table+";")
		}
		lines = append(lines, rows...)
	}
	lines = append(lines, column(`SELECT sql || ';' FROM sqlite_schema WHERE type != 'table' AND sql IS NOT NULL ORDER BY rowid`)...)
	lines = append(lines, "COMMIT;\n")
	version := column(`SELECT format('%03d', max(version_id)) FROM goose_db_version`)[0]
	check(os.WriteFile(fmt.Sprintf("testdata/schema-%s.sql", version), []byte(strings.Join(lines, "\n")), 0o644))
}

func texts(database *sql.DB, query string, args ...any) (found []string) {
	rows := must(database.Query(query, args...))
	defer rows.Close()
	for rows.Next() {
		var text string
		check(rows.Scan(&text))
		found = append(found, text)
	}
	check(rows.Err())
	return found
}
