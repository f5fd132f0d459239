package linkding

import (
	"context"
	"errors"
	"slices"
	"strings"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/db"
)

// maxSeeks is enough to find an address of 60 parameters in any order.
const maxSeeks = 2000

// byAddress finds the link that linkding would take an address for: to it, final slashes and the order
// of a query make no difference. The link with the very address comes first, unless it is in the trash.
func (s *Service) byAddress(ctx context.Context, userID int64, url string) (links.Link, error) {
	exact, err := s.links.ByURL(ctx, userID, url)
	if err == nil && !exact.Trashed() || err != nil && !errors.Is(err, links.ErrNotFound) {
		return exact, err
	}
	walk := keyWalk{db: s.db, userID: userID}
	if walk.through(ctx, links.Key(url)); walk.found.ID != 0 || walk.err != nil {
		return walk.found, fault.FromDB(walk.err, fault.Meaning{})
	}
	return exact, err
}

// keyWalk spells a key in other ways, a piece at a time, and goes on only where a stored key starts like
// that. So its cost depends on the address, and not on how many links share a path.
type keyWalk struct {
	db       *db.DB
	userID   int64
	fragment string
	seeks    int
	// found is outside the trash. It ends the walk, as err does.
	found links.Link
	err   error
}

func (w *keyWalk) through(ctx context.Context, key string) {
	if at := strings.IndexByte(key, '#'); at >= 0 {
		key, w.fragment = key[:at], key[at:]
	}
	path, query, _ := strings.Cut(key, "?")
	parameters := slices.Sorted(strings.FieldsFuncSeq(query, func(r rune) bool { return r == '&' }))
	for path = strings.TrimRight(path, "/"); w.leadsOn(ctx, path); path += "/" {
		w.extend(ctx, path, "?", parameters)
	}
}

// extend tries each of the sorted parameters as the next one after start.
func (w *keyWalk) extend(ctx context.Context, start, separator string, parameters []string) {
	if len(parameters) == 0 {
		w.arrive(ctx, start+w.fragment)
	}
	for i, parameter := range parameters {
		if i > 0 && parameter == parameters[i-1] || w.isOver() {
			continue
		}
		if longer := start + separator + parameter; w.leadsOn(ctx, longer) {
			w.extend(ctx, longer, "&", slices.Concat(parameters[:i], parameters[i+1:]))
		}
	}
}

func (w *keyWalk) isOver() bool { return w.found.ID != 0 || w.err != nil || w.seeks >= maxSeeks }

func (w *keyWalk) leadsOn(ctx context.Context, start string) (stored bool) {
	if !w.isOver() {
		w.seeks++
		stored, w.err = w.db.HasKeyStarting(ctx, w.userID, start)
	}
	return stored
}

func (w *keyWalk) arrive(ctx context.Context, key string) {
	switch link, err := w.db.LinkByKey(ctx, w.userID, key); {
	case err == nil && !link.Trashed():
		w.found = link
	case !errors.Is(err, db.ErrNoRow):
		w.err = err
	}
}
