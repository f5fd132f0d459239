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

// seededDatabase is made once, because migrations and argon2 are slow under -race.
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

// Snapshot has a line for every row of every table, but for the tables named.
func (s *Server) Snapshot(except ...string) string {
	s.T.Helper()
	var all strings.Builder
	for _, table := range s.Rows("SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name") {
		if !slices.Contains(except, table) {
			for _, row := range s.Rows(`SELECT * FROM "` + table + `"`) {
				all.WriteString(table + ": " + row + "\n")
			}
		}
	}
	return all.String()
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
