package media

import (
	"context"
	"errors"

	"dogear/app/fault"
	"dogear/db"
)

// Status is how far an image, or a link's own file, has come.
type Status string

// The statuses. All but Stored load from their site.
const (
	Stored  Status = "stored"
	Waiting Status = "waiting"
	Failed  Status = "failed"
	// Unasked is for a text that was stored without its images, by an earlier release or by an import.
	Unasked Status = "unasked"
)

// Image is one of an article's, or the file that a link is.
type Image struct {
	Address string
	Status  Status
	// Copy is set if it is Stored, and Failure if it has Failed.
	Copy    Item
	Failure *fault.Error
}

// State is what has become of a link's images. Its icon and lead image are not among them.
type State struct {
	// Images has each of the article's once, in order.
	Images []Image
	// File is the link's own, if that is a PDF or an image.
	File *Image
	// FetchingOff says that the server may connect nowhere, so that what waits goes on waiting.
	FetchingOff bool
}

// With lists what has that status, the file first.
func (s State) With(status Status) (found []Image) {
	if s.File != nil && s.File.Status == status {
		found = append(found, *s.File)
	}
	for _, image := range s.Images {
		if image.Status == status {
			found = append(found, image)
		}
	}
	return found
}

// Show points a link's article at the copies of its images, and says what became of them all.
func (s *Service) Show(ctx context.Context, link db.Link, markup string) (shown string, state State, err error) {
	// The job is read first: one that ends in between then still explains what was found.
	job, err := s.db.MediaJob(ctx, link.ID)
	if err != nil && !errors.Is(err, db.ErrNoRow) {
		return "", State{}, fromDB(err)
	}
	known, err := s.db.LinkMedia(ctx, link.UserID, link.ID)
	if err != nil {
		return "", State{}, fromDB(err)
	}
	state.FetchingOff = s.client.Off()
	for position, address := range addressesIn(markup) {
		image := describe(address, known, job)
		if position >= maxImages && image.Status != Stored && (job.ID != 0 || len(known) > 0) {
			image = Image{Address: address, Status: Failed, Failure: ErrTooMany.With("max", maxImages)}
		}
		state.Images = append(state.Images, image)
	}
	if address := fileAddress(link, known); address != "" {
		state.File = new(describe(address, known, job))
	}
	return withCopies(markup, copiesOf(known)), state, nil
}

// StateOf is Show for a caller that has no use for the article.
func (s *Service) StateOf(ctx context.Context, link db.Link) (State, error) {
	text, err := s.db.Article(ctx, link.UserID, link.ID)
	if err != nil {
		return State{}, linkFromDB(err)
	}
	_, state, err := s.Show(ctx, link, text.HTML)
	return state, err
}

// describe takes the zero job for none.
func describe(address string, known wishList, job db.MediaJob) Image {
	var found db.LinkMedia
	if i := known.index(address); i >= 0 {
		found = known[i]
	}
	askedAgain := job.ID != 0 && !job.Planned && job.Attempts == 0
	switch {
	case found.Stored():
		return Image{Address: address, Status: Stored, Copy: found.Media}
	case found.Failure != "" && !askedAgain:
		return Image{Address: address, Status: Failed, Failure: fault.Restore(found.Failure)}
	case job.ID != 0:
		return Image{Address: address, Status: Waiting}
	}
	return Image{Address: address, Status: Unasked}
}
