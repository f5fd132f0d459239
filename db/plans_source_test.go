package db

import (
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// assembledQueries has, for each function that runs a query which is not a constant, the texts
// that it can run. Nil is for one that only passes on constants, which are found where they
// stand, or that reads no table.
func assembledQueries() map[string][]string {
	return map[string][]string{
		"List":               linkListQueries(),
		"PositionsByLength":  {lengthPositions[false], lengthPositions[true]},
		"Entries":            entryListQueries(),
		"SelectedLinks":      selections(func(s linkSource) string { return `SELECT ` + s.id + s.from + ` ORDER BY ` + s.order }),
		"CountSelectedLinks": selections(func(s linkSource) string { return `SELECT count(*)` + s.from }),
		"StampedIDs":         stampedSelections(),
		"StoreArrivals":      {rememberItems},

		"one": nil, "all": nil, "allInto": nil, "eachRow": nil, "result": nil, "exec": nil, "insert": nil, "run": nil, "change": nil, "runRows": nil, "write": nil,
		"refreshSearch": nil, "refreshNewsSearch": nil, "index": nil, "exportBatch": nil, "Add": nil,
		"DeleteOldImports": nil, "RetireUser": nil, "EraseSome": nil, "LimitPages": nil,
		"segmentsOf": nil, "command": nil, "mergeAll": nil, "startScrub": nil, "scrubIfWorthwhile": nil, "scrubSome": nil, "thin": nil,
		"PositionsByDate": nil, "EntryPositions": nil, "StreamPositions": nil, // theirs are with those of List and Entries
	}
}

func linkListQueries() (queries []string) {
	for _, list := range []dateList{listAll, listUnread, listArchive, listStarred, listTag, listCollection} {
		queries = append(queries, list.newestLinks, list.positions[false], list.positions[true])
	}
	return queries
}

func entryListQueries() []string {
	var queries []string
	for _, positions := range []map[bool]string{starredPositions, streamOfAll, streamOfUnread, streamOfStarred, streamOfFeed} {
		queries = append(queries, positions[false], positions[true])
	}
	for _, list := range entryLists {
		queries = append(queries, list.newestEntries, list.positions[false], list.positions[true])
	}
	return queries
}

func selections(query func(linkSource) string) (queries []string) {
	for _, search := range []Search{{}, {Is: StateRead}, {IsNot: StateRead}, {Wanted: Criteria{Tags: []string{"a"}}}} {
		for order := range linkOrders {
			for _, modified := range []time.Time{{}, time.Unix(1, 0)} {
				selection := LinkSelection{Search: search, Order: order, ModifiedAfter: modified}
				for _, matches := range []matching{matchingQuery(""), matchingTag(tagSet{}), matchingPlaces(nil)} {
					queries = append(queries, query(selection.source(1, matches)))
				}
			}
		}
	}
	return queries
}

func stampedSelections() (queries []string) {
	for _, search := range []Search{{}, {IsNot: StateRead}, {Is: StateStarred}, {Wanted: Criteria{Tags: []string{"a"}}}} {
		for choices := range 8 {
			selection := StampedSelection{Search: search, After: int64(choices & 1), ByStamp: choices&2 != 0, Ascending: choices&4 != 0}
			for _, matches := range []matching{matchingQuery(""), matchingTag(tagSet{}), matchingPlaces(nil)} {
				s := selection.source(1, selection.links().source(1, matches))
				queries = append(queries, `SELECT count(*)`+s.from, `SELECT `+s.id+s.from+` ORDER BY `+s.order)
			}
		}
	}
	return queries
}

var startsAsSQL = regexp.MustCompile(`^\s*(SELECT|INSERT|UPDATE|DELETE|WITH|REPLACE)\s`)

// queryArgument says which argument is the query, for the functions that reach SQLite.
var queryArgument = map[string]int{
	"one": 3, "all": 3, "allInto": 4, "eachRow": 3, "result": 1, "exec": 1, "insert": 1, "run": 1, "change": 1, "runRows": 1,
	"ExecContext": 1, "QueryContext": 1, "QueryRowContext": 1,
}

// queriesInSource reads the package for its queries, by the declaration that holds them. It also
// names the declarations that run a query whose text is not a constant.
func queriesInSource(t *testing.T) (queries map[string][]string, assembling map[string]bool) {
	t.Helper()
	files, info := readPackage(t)
	queries, assembling = map[string][]string{}, map[string]bool{}
	var owner string
	collect := func(expressions ...ast.Expr) {
		for _, e := range expressions {
			if v := info.Types[e].Value; v != nil && v.Kind() == constant.String && startsAsSQL.MatchString(constant.StringVal(v)) {
				queries[owner] = append(queries[owner], constant.StringVal(v))
			}
		}
	}
	visit := func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.CompositeLit:
			collect(n.Elts...)
		case *ast.KeyValueExpr:
			collect(n.Key, n.Value)
		case *ast.AssignStmt:
			collect(n.Rhs...)
		case *ast.CallExpr:
			called := types.ExprString(n.Fun)
			if called == "fmt.Sprintf" {
				break
			}
			collect(n.Args...)
			at, runs := queryArgument[called[strings.LastIndex(called, ".")+1:]]
			if runs && at < len(n.Args) && info.Types[n.Args[at]].Value == nil {
				assembling[owner] = true
			}
		}
		return true
	}
	for _, file := range files {
		for _, declaration := range file.Decls {
			switch d := declaration.(type) {
			case *ast.FuncDecl:
				owner = d.Name.Name
				ast.Inspect(d, visit)
			case *ast.GenDecl:
				for _, spec := range d.Specs {
					if v, ok := spec.(*ast.ValueSpec); ok {
						owner = v.Names[0].Name
						ast.Inspect(v, visit)
					}
				}
			}
		}
	}
	return queries, assembling
}

// readPackage works out the package's constants. They need no import, so type errors are ignored;
// a query whose value stayed unknown counts as assembled, and so cannot slip through.
func readPackage(t *testing.T) (files []*ast.File, info *types.Info) {
	t.Helper()
	names, err := filepath.Glob("*.go")
	succeed(t, err)
	positions := token.NewFileSet()
	for _, name := range names {
		if !strings.HasSuffix(name, "_test.go") {
			file, err := parser.ParseFile(positions, name, nil, 0)
			succeed(t, err)
			files = append(files, file)
		}
	}
	info = &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	_, _ = (&types.Config{Error: func(error) {}}).Check("db", positions, files, info)
	return files, info
}
