// Package contract holds only tests: those of the error contract, and those that walk the route
// table of every way in. A new route needs a fixture in one of the fixtures_*_test.go files.
package contract
