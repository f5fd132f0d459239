// Package imports brings a file of bookmarks into a library, as a job that survives a restart.
package imports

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
