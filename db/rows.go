package db

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"time"
)

// rowList is the rows for one statement, as one argument. SQLite journals every page that a
// statement changes, so a statement per row would cost several times as much.
type rowList [][]any

func (rows *rowList) add(columns ...any) { *rows = append(*rows, columns) }

// rowInsert writes the statement that inserts a rowList with these columns. The shared columns are
// the same in every row, and are the statement's further arguments.
func rowInsert(table, columns string, shared ...string) string {
	var values []string
	for i := range strings.Count(columns, ",") + 1 {
		values = append(values, fmt.Sprintf(`value->>'$[%d]'`, i))
	}
	for i, column := range shared {
		columns, values = columns+", "+column, append(values, fmt.Sprintf("?%d", i+2))
	}
	return `INSERT INTO ` + table + ` (` + columns + `) SELECT ` + strings.Join(values, ", ") + ` FROM jsonb_each(?1)`
}

// runRows runs a statement that reads the rows from ?1, if there are any.
func (tx *Tx) runRows(ctx context.Context, query string, rows rowList, args ...any) error {
	if len(rows) == 0 {
		return nil
	}
	encoded, err := json.Marshal(rows)
	if err != nil {
		return err
	}
	return tx.run(ctx, query, append([]any{string(encoded)}, args...)...)
}

// jsonMillis is millis for a rowList.
func jsonMillis(t time.Time) *int64 {
	if t.IsZero() {
		return nil
	}
	return new(t.UnixMilli())
}

// textList is idList for texts.
func textList(texts []string) string {
	encoded, _ := json.Marshal(append([]string{}, texts...)) // strings always encode
	return string(encoded)
}
