package fetch

import (
	"net/url"
	"regexp"
	"slices"
	"strings"

	"dogear/app/fault"
)

// wall is a kind of page that a site shows in place of the one asked for.
type wall struct {
	failure *fault.Error
	// place matches a whole segment of its path or the first label of its host, without - and _.
	place *regexp.Regexp
	// demand matches its whole title. Topic matches a title that an article may well have too.
	demand, topic *regexp.Regexp
	// notice matches a sentence that it shows.
	notice *regexp.Regexp
	// hasControl reports whether a page has the means to pass it.
	hasControl func(*outline) bool
}

var (
	titleSeparator  = regexp.MustCompile(`\s[-–—·•/»]\s|[|｜]|:\s`)
	returnParameter = regexp.MustCompile(`(?i)^(continue|next|done|goto|dest(ination)?|(return|redirect|back|callback|target|original|referr?er)[-_]?(to|ur[il]|path)?)$`)
	placeNoise      = strings.NewReplacer("-", "", "_", "")
)

// wallAt names the wall that the route has ended at, or returns nil. No single sign is enough, since
// an article may be about consent, be at /login, or have a sign-in box beside it.
func (r *route) wallAt(page *outline) *fault.Error {
	first, here := r.stops[0], r.here()
	if first.hostKey() == here.hostKey() && strings.EqualFold(strings.Trim(first.Path, "/"), strings.Trim(here.Path, "/")) {
		return nil // This is the page that was asked for.
	}
	returns := r.promisesReturn()
	for _, kind := range walls() {
		if kind.isAt(first) && !returns {
			continue
		}
		if kind.matches(page, kind.isAt(here), returns) {
			return kind.failure
		}
	}
	return nil
}

func (w wall) matches(page *outline, placed, returns bool) bool {
	// Consent walls list purposes and partners at some length.
	const longWall = 4000
	stub, short := page.prose < stubText, page.prose < noticeText
	control := w.hasControl != nil && w.hasControl(page)
	noticed := short && w.notice.MatchString(page.opening)
	switch {
	case page.isTitled(w.demand):
		return returns || placed && (control || page.prose < longWall) || short && control ||
			stub && (noticed || w.hasControl == nil)
	case placed && returns:
		return control || noticed || page.prose < longWall && page.isTitled(w.topic) || stub
	case placed:
		return short && control || stub && (noticed || page.isTitled(w.topic))
	case returns:
		return short && (control || page.isTitled(w.topic)) || stub && noticed
	}
	// Any page may have a cookie banner or a sign-in box.
	return stub && noticed && !page.hasPicture && w.hasControl == nil
}

func (w wall) isAt(at address) bool {
	label, _, _ := strings.Cut(at.Hostname(), ".")
	return slices.ContainsFunc(append(strings.Split(at.Path, "/"), label), func(segment string) bool {
		name, _, _ := strings.Cut(segment, ".")
		return w.place.MatchString(placeNoise.Replace(name))
	})
}

// isTitled tries the heading, and the title with or without the site's name.
func (o *outline) isTitled(pattern *regexp.Regexp) bool {
	const longestTitle = 300
	return slices.ContainsFunc([]string{o.title, o.heading}, func(title string) bool {
		return len(title) <= longestTitle && slices.ContainsFunc(titleSeparator.Split(title, -1), func(part string) bool {
			return pattern.MatchString(strings.Trim(part, " .…!?¿¡。！？"))
		})
	})
}

// promisesReturn reports whether the last address says where to go afterwards, which the address
// asked for did not.
func (r *route) promisesReturn() bool {
	// Some sites give the address in base64, or a token in its place.
	const shortestToken = 12
	asked := r.stops[0].Query()
	for name, values := range r.here().Query() {
		mayBeAddress := strings.Contains(values[0], "/") || len(values[0]) >= shortestToken
		if !asked.Has(name) && (mayBeAddress && returnParameter.MatchString(name) || r.hasPassed(values[0]) && !isProvenance(name)) {
			return true
		}
	}
	return false
}

// isProvenance is true of the parameters in which a moved page is told its old address.
func isProvenance(name string) bool {
	name = strings.ToLower(name)
	return strings.HasPrefix(name, "utm_") || strings.Contains(name, "from") || name == "ref" || name == "source"
}

func (r *route) hasPassed(reference string) bool {
	target, err := url.Parse(reference)
	return err == nil && len(target.Path) > 1 &&
		slices.ContainsFunc(r.stops[:len(r.stops)-1], func(stop address) bool { return stop.Path == target.Path })
}
