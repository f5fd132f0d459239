package exports

import (
	"context"

	"dogear/app/bookmarks"
	"dogear/app/fault"
)

const (
	// recordBytes is about what the names, dates and marks of a link take in JSON.
	recordBytes = 500
	// An estimate counts as too large a little early, and text is taken to shrink less than it does.
	plainRoom      = bookmarks.MaxFileSize * 4 / 5
	compressedRoom = plainRoom * 5 / 2
)

// WayBack is what it takes to import a JSON export.
type WayBack int

// The ways, from the easiest.
const (
	ByUpload WayBack = iota
	ByCompressedUpload
	ByCommand
)

// Forecast describes a JSON export that has not been made yet.
type Forecast struct {
	Bytes   int64
	WayBack WayBack
}

// Forecast estimates the user's JSON export, without reading it through.
func (s *Service) Forecast(ctx context.Context, userID int64) (Forecast, error) {
	size, err := s.db.LibrarySize(ctx, userID)
	forecast := Forecast{Bytes: size.TextBytes + int64(size.Links)*recordBytes}
	switch {
	case forecast.Bytes > compressedRoom, size.Links+size.Feeds > bookmarks.MaxEntries, size.Feeds > bookmarks.MaxFeeds:
		forecast.WayBack = ByCommand
	case forecast.Bytes > plainRoom:
		forecast.WayBack = ByCompressedUpload
	}
	return forecast, fault.FromDB(err, fault.Meaning{})
}
