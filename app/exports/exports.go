// Package exports writes a library out as a file, a piece at a time.
package exports

import (
	"time"

	"dogear/db"
)

// Service is safe for concurrent use.
type Service struct {
	db  *db.DB
	now func() time.Time
}

// New returns a service.
func New(database *db.DB, now func() time.Time) *Service { return &Service{db: database, now: now} }
