package bulk

import (
	"context"
	"crypto/sha256"
	"fmt"

	"dogear/app/jobs"
	"dogear/db"
)

// Filing asks for all that a rule does, for the links that a search has found.
type Filing struct {
	db.Filing
	IDs []int64
	// Source says where the links came from. It tells a repeat, although the first has changed what is found.
	Source string
	// Along is a write that is made together with the change, or not at all. It must check the collections.
	Along func(*db.Tx) error
}

// File is Apply for a Filing. It passes over links that are gone or trashed by then, and gives each as
// many of the tags as it has room for.
func (s *Service) File(ctx context.Context, userID int64, f Filing) (Change, error) {
	if err := checkTaggings(len(f.IDs), f.Tags); err != nil {
		return Change{}, err
	}
	digest := sha256.Sum256(fmt.Appendf(nil, "%q %q %d %t %t", f.Source, f.Tags, f.Collections, f.Star, f.Archive))
	return s.do(ctx, userID, func() (jobs.Job, error) {
		return jobs.Job{
			Kind: db.ChangeLinks, Records: f.IDs, Total: len(f.IDs), Along: f.Along,
			JobTerms: db.JobTerms{Action: db.BulkFile, Filing: f.Filing, Request: fmt.Sprintf("%x", digest)},
		}, nil
	})
}
