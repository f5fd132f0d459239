package bookmarks

import (
	"archive/zip"
	"errors"
	"regexp"

	"dogear/app/fault"
)

// maxFileNotes bounds what is said of an archive's members. The rest is counted.
const maxFileNotes = 1000

// feedDump marks the latest articles of one feed, which FreshRSS adds whether the user kept them or not.
var feedDump = regexp.MustCompile(`"id"\s*:\s*"user\\?/[^"]*org\.freshrss\\?/feed\\?/`)

// openMember returns a file that has entries, or else why the member is not used.
func (l limits) openMember(member *zip.File) (part *File, unused *fault.Error, err error) {
	if isNamed(memberName(member), "*.json") {
		head, err := readHead(unzip(member), 512)
		if err != nil || feedDump.Match(head) {
			return nil, ErrFileUnused.With("reason", "feed"), err
		}
	}
	if part, err = l.openText(unzip(member)); err == nil {
		err = part.start()
	}
	switch {
	case errors.Is(err, ErrEmpty):
		return nil, ErrFileUnused.With("reason", "empty"), nil
	case errors.Is(err, ErrNoLinks):
		return nil, errMemberHasNoLinks, nil
	case errors.Is(err, ErrUnknownFormat) && isPacked(memberName(member)):
		return nil, ErrFileUnused.With("reason", "archive"), nil
	case errors.Is(err, ErrUnknownFormat):
		return nil, ErrFileUnused.With("reason", "format"), nil
	}
	return part, nil, inMember(err, validName(member))
}

func isPacked(name string) bool {
	return isNamed(name, "*.zip") || isNamed(name, "*.gz") || isNamed(name, "*.tgz")
}

// inMember names the member whose line an error gives.
func inMember(err error, name string) error {
	if broken, ok := errors.AsType[*fault.Error](err); ok && broken.Meta()["line"] != nil {
		return broken.With("reason", "member").With("file", name)
	}
	return err
}

func validName(member *zip.File) string { return startOf(memberName(member), 500) }

// limitNotes puts a count in place of the last notes, if there are too many.
func limitNotes(notes []FileNote) []FileNote {
	if len(notes) <= maxFileNotes {
		return notes
	}
	return append(notes[:maxFileNotes:maxFileNotes], FileNote{Reason: ErrFileUnused.With("reason", "more").With("count", len(notes)-maxFileNotes)})
}
