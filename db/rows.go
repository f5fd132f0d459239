package db

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// rowList is the rows for one statement, as one argument. SQLite journals every page that a
// statement changes, so a statement per row would cost several times as much.
type rowList [][]any

func (rows *rowList) add(columns ...any) { *rows = append(*rows, columns) }

// sortBy orders the rows by a column of ids, and keeps the order of those that share one.
func (rows *rowList) sortBy(column int) {
	slices.SortStableFunc(*rows, func(a, b []any) int {
		first, _ := a[column].(int64)
		second, _ := b[column].(int64)
		return cmp.Compare(first, second)
	})
}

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

// rowsPerInsert spreads the cost of running a statement.
const rowsPerInsert = 25

// bulkInsert stores a rowList as plain arguments, which is quicker than JSON. A failure leaves the
// earlier rows, so it must fail the write.
type bulkInsert struct{ one, many string }

func newBulkInsert(table, columns string) bulkInsert {
	row := "(?" + strings.Repeat(", ?", strings.Count(columns, ",")) + ")"
	one := `INSERT OR FAIL INTO ` + table + ` (` + columns + `) VALUES ` + row
	return bulkInsert{one: one, many: one + strings.Repeat(", "+row, rowsPerInsert-1)}
}

func (b bulkInsert) run(ctx context.Context, tx *Tx, rows rowList) error {
	var args []any
	for len(rows) > 0 {
		query, count := b.many, rowsPerInsert
		if len(rows) < count {
			query, count = b.one, 1
		}
		args = args[:0]
		for _, row := range rows[:count] {
			args = append(args, row...)
		}
		if err := tx.run(ctx, query, args...); err != nil {
			return err
		}
		rows = rows[count:]
	}
	return nil
}
