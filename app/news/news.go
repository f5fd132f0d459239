// Package news is the entries of the feeds that a user follows: listing, finding and marking them.
package news

import (
	"time"

	"dogear/app/links"
	"dogear/db"
)

// Service is safe for concurrent use.
type Service struct {
	db    *db.DB
	links *links.Service
	now   func() time.Time
}

// New returns a service.
func New(database *db.DB, saved *links.Service, now func() time.Time) *Service {
	return &Service{db: database, links: saved, now: now}
}
