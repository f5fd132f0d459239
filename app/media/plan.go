package media

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/links"
	"dogear/db"
)

// maxImages is how many of one article's images are stored.
const maxImages = 200

// plan lists what a link wants stored, now that its text is known. That frees what it no longer shows.
func (s *Service) plan(ctx context.Context, job db.MediaJob) error {
	wanted, err := s.wantedBy(ctx, job)
	if err != nil {
		return err
	}
	return s.db.Write(ctx, func(tx *db.Tx) error {
		if err := tx.MarkMediaJobPlanned(ctx, job.ID); err != nil {
			return err
		}
		return tx.PlanLinkMedia(ctx, job.UserID, job.LinkID, wanted)
	})
}

func (s *Service) wantedBy(ctx context.Context, job db.MediaJob) (wishList, error) {
	link, err := s.db.Link(ctx, job.UserID, job.LinkID)
	if err != nil {
		return nil, err
	}
	text, err := s.db.Article(ctx, job.UserID, job.LinkID)
	if err != nil {
		return nil, err
	}
	icon, err := s.db.IconURL(ctx, job.UserID, job.LinkID)
	if err != nil {
		return nil, err
	}
	before, err := s.db.LinkMedia(ctx, job.UserID, job.LinkID)
	if err != nil {
		return nil, err
	}

	var wanted wishList
	if isKeptFile(link) && link.FetchState == links.Fetched {
		wanted.add(link.URL, db.MediaFile)
	} else {
		wanted.add(fileAddress(link, before), db.MediaFile)
	}
	inText := addressesIn(text.HTML)
	for _, address := range inText[:min(len(inText), maxImages)] {
		wanted.add(address, db.MediaInText)
	}
	wanted.add(link.ImageURL, db.MediaLead)
	wanted.add(cmp.Or(icon, usualIcon(link.URL)), db.MediaIcon)
	for _, earlier := range before {
		// A later round is only for what may have passed.
		if i := wanted.index(earlier.Address); i >= 0 && job.Attempts > 0 && !mayPass(earlier) {
			wanted[i].Failure = earlier.Failure
		}
	}
	wanted.inherit(before)
	return wanted, nil
}

func isKeptFile(link db.Link) bool {
	return strings.HasSuffix(link.MediaType, "pdf") || strings.HasPrefix(link.MediaType, "image/")
}

// fileAddress is the link's own if that is a PDF or an image, or was when it was stored: the page
// that has taken a file's place must not cost the copy.
func fileAddress(link db.Link, known []db.LinkMedia) string {
	if i := slices.IndexFunc(known, func(m db.LinkMedia) bool { return m.Roles.Has(db.MediaFile) && m.Stored() }); i >= 0 {
		return known[i].Address
	}
	if isKeptFile(link) {
		return link.URL
	}
	return ""
}

func usualIcon(page string) string {
	if home := homeOf(page); home != "" {
		return home + "favicon.ico"
	}
	return ""
}

func homeOf(page string) string {
	site := fetch.Resolve(page, nil)
	if site == nil {
		return ""
	}
	return site.Scheme + "://" + site.Host + "/"
}

// mayPass reports whether another round could mend a failure. An icon is not worth one.
func mayPass(m db.LinkMedia) bool {
	return m.Failure != "" && m.Roles != db.MediaIcon && fetch.Temporary(fault.Restore(m.Failure))
}

// wishList has each address once, with all its roles.
type wishList []db.LinkMedia

func (w wishList) index(address string) int {
	return slices.IndexFunc(w, func(m db.LinkMedia) bool { return m.Address == address })
}

func (w *wishList) add(address string, role db.MediaRole) {
	if i := w.index(address); i >= 0 {
		(*w)[i].Roles |= role
	} else if address != "" {
		*w = append(*w, db.LinkMedia{Address: address, Roles: role})
	}
}

// inherit hands a copy on to the address that has taken the place of its own, should that one fail.
func (w wishList) inherit(before wishList) {
	dropped, added := before.placesWithout(w), w.placesWithout(before)
	for place, successors := range added {
		if len(successors) == 1 && len(dropped[place]) == 1 {
			w[successors[0]].Media = before[dropped[place][0]].Media
		}
	}
}

// placesWithout indexes the addresses that others lacks, by what stays when a site signs an image's
// address anew, or a file moves.
func (w wishList) placesWithout(others wishList) map[string][]int {
	places := map[string][]int{}
	for i, m := range w {
		place, _, _ := strings.Cut(m.Address, "?")
		if m.Roles.Has(db.MediaFile) {
			place = ""
		}
		if others.index(m.Address) < 0 {
			places[place] = append(places[place], i)
		}
	}
	return places
}
