// Package tokens issues and checks the secrets with which programs call the API.
package tokens

import (
	"time"

	"dogear/db"
)

// Service does everything that can be done with tokens.
type Service struct {
	db  *db.DB
	now func() time.Time
}

// New returns a service.
func New(database *db.DB, now func() time.Time) *Service { return &Service{db: database, now: now} }
