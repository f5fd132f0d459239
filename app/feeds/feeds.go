// Package feeds is subscriptions, and the polling that brings their entries.
package feeds

import (
	"log/slog"
	"time"

	"dogear/app/fetch"
	"dogear/db"
)

// Service is safe for concurrent use.
type Service struct {
	db     *db.DB
	client *fetch.Client
	now    func() time.Time
	log    *slog.Logger
}

// New returns a service that polls nothing until it is told to.
func New(database *db.DB, client *fetch.Client, now func() time.Time, log *slog.Logger) *Service {
	return &Service{db: database, client: client, now: now, log: log}
}
