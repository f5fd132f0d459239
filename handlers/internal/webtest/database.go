package webtest

import (
	"context"
	"database/sql"
	"fmt"
	"log/slog"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"dogear/app"
)

// seededDatabase is made once, because copying it is far quicker than migrating.
var seededDatabase = sync.OnceValues(func() ([]byte, error) {
	dir, err := os.MkdirTemp("", "dogear-seed")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	a, err := app.Open(context.Background(), app.Options{DataDir: dir, Log: slog.New(slog.DiscardHandler)})
	if err != nil {
		return nil, err
	}
	for _, email := range []string{Ada, Bob} {
		if _, err := a.Accounts.Add(context.Background(), email, Password); err != nil {
			return nil, err
		}
	}
	if err := a.Close(); err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(dir, app.DatabaseFile))
})

// Database opens the file as another program would.
func (s *Server) Database() *sql.DB {
	s.T.Helper()
	if s.file == nil {
		file, err := sql.Open("sqlite", "file:"+url.PathEscape(filepath.Join(s.Dir, app.DatabaseFile))+"?_pragma=busy_timeout(5000)")
		Check(s.T, err)
		s.T.Cleanup(func() { file.Close() })
		s.file = file
	}
	return s.file
}

// Snapshot has a line for every row of every table, but for the tables named. Values are as SQL
// quotes them, so a blob is in hexadecimal.
func (s *Server) Snapshot(except ...string) string {
	s.T.Helper()
	// The matrix takes thousands, so the statement is prepared once.
	key := strings.Join(except, " ")
	if s.snapshots[key] == nil {
		s.snapshots[key] = s.prepareSnapshot(except)
	}
	var all string
	Check(s.T, s.snapshots[key].QueryRow().Scan(&all))
	return all
}

func (s *Server) prepareSnapshot(except []string) *sql.Stmt {
	s.T.Helper()
	var selects []string
	for _, row := range s.Rows(`SELECT t.name, group_concat('quote("' || c.name || '")', ', ')
		FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table' GROUP BY t.name ORDER BY t.name`) {
		if table, values, _ := strings.Cut(row, "|"); !slices.Contains(except, table) {
			selects = append(selects, fmt.Sprintf(`SELECT '%s: ' || concat_ws('|', %s) AS line FROM "%[1]s"`, table, values))
		}
	}
	statement, err := s.Database().Prepare(`SELECT group_concat(line, char(10)) FROM (` + strings.Join(selects, " UNION ALL ") + `)`)
	Check(s.T, err)
	return statement
}

// Rows returns each row of a query as text, with "|" between the columns.
func (s *Server) Rows(query string) (lines []string) {
	s.T.Helper()
	rows, err := s.Database().Query(query)
	Check(s.T, err)
	defer rows.Close()
	columns, err := rows.Columns()
	Check(s.T, err)
	values, texts := make([]any, len(columns)), make([]string, len(columns))
	for rows.Next() {
		for i := range values {
			values[i] = &values[i]
		}
		Check(s.T, rows.Scan(slices.Clone(values)...))
		for i, value := range values {
			texts[i] = fmt.Sprint(value)
		}
		lines = append(lines, strings.Join(texts, "|"))
	}
	Check(s.T, rows.Err())
	return lines
}

func (s *Server) Exec(statement string, args ...any) {
	s.T.Helper()
	_, err := s.Database().Exec(statement, args...)
	Check(s.T, err)
}
