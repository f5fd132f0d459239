package bookmarks

import (
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"dogear/app/fault"
)

const (
	maxZIPMembers = 100_000
	// maxZIPDirectory bounds the list of members, which is held in memory.
	maxZIPDirectory = 24 << 20
)

// damaged blames the file for an error of unpacking, unless it is the disk's or has a code already.
func damaged(err error) error {
	_, disk := errors.AsType[*fs.PathError](err)
	_, coded := errors.AsType[*fault.Error](err)
	if disk || coded {
		return err
	}
	return ErrTruncated.Because(err)
}

// unpacked reads from a decompressor, up to a limit.
type unpacked struct {
	content io.Reader
	left    int64
}

func (u *unpacked) Read(p []byte) (int, error) {
	n, err := u.content.Read(p)
	if u.left -= int64(n); u.left < 0 {
		return 0, errUnpackedTooLarge
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(err)
	}
	return n, err
}

func (l limits) gunzip(open source) source {
	return func() (io.Reader, error) {
		packed, err := open()
		if err != nil {
			return nil, err
		}
		content, err := gzip.NewReader(packed)
		if err != nil {
			return nil, damaged(err)
		}
		return &unpacked{content: content, left: l.unpacked}, nil
	}
}

// unzip needs no limit of its own: archive/zip keeps to the size that listMembers has checked.
func unzip(member *zip.File) source {
	return func() (io.Reader, error) {
		content, err := member.Open()
		if err != nil {
			return nil, damaged(err)
		}
		return &unpacked{content: content, left: anySize}, nil
	}
}

// openZIP reads every member that is in a known format, in the order of their names. It does not
// look into an archive inside the archive.
func (l limits) openZIP(file *io.SectionReader) (*File, error) {
	members, err := l.listMembers(file)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(members, isOfficePart) {
		return nil, errSpreadsheet
	}
	if slices.ContainsFunc(members, isLocked) {
		return nil, ErrUnknownFormat.With("reason", "locked")
	}
	members, readeck, stored := separateReadeck(members)
	members, extras, err := separateExtras(members)
	if err != nil {
		return nil, err
	}
	var parts []archivePart
	var notes []FileNote
	if readeck != nil {
		parts = append(parts, archivePart{File: readeckFile(readeck)})
	}
	if stored > 0 {
		notes = append(notes, FileNote{Reason: ErrFileUnused.With("reason", "stored").With("count", stored)})
	}
	refusal := ErrUnknownFormat.With("reason", "archive")
	for _, member := range members {
		part, unused, err := l.openMember(member)
		if err != nil {
			return nil, err
		}
		if unused != nil {
			if notes = append(notes, FileNote{validName(member), unused}); unused == errMemberHasNoLinks {
				refusal = ErrNoLinks
			}
			continue
		}
		parts = append(parts, archivePart{part, validName(member)})
		for _, note := range part.Notes {
			notes = append(notes, FileNote{validName(member), note.Reason})
		}
	}
	if len(parts) == 0 {
		return nil, refusal
	}
	return &File{Format: "zip", Notes: limitNotes(append(notes, extras.unused...)), entries: extras.join(parts)}, nil
}

type archivePart struct {
	*File
	name string
}

func isLocked(member *zip.File) bool {
	const encrypted = 1
	return member.Flags&encrypted != 0 || member.Method != zip.Store && member.Method != zip.Deflate
}

func isOfficePart(member *zip.File) bool {
	return member.Name == "[Content_Types].xml" || member.Name == "META-INF/manifest.xml"
}

// listMembers leaves out folders and what macOS adds. The sizes that it checks can be trusted, since
// archive/zip refuses to unpack more than a member declares.
func (l limits) listMembers(file *io.SectionReader) ([]*zip.File, error) {
	directory := &rationedFile{ReaderAt: file, left: maxZIPDirectory}
	archive, err := zip.NewReader(directory, file.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged(err)
	}
	directory.lifted = true
	if len(archive.File) > maxZIPMembers {
		return nil, errUnpackedTooLarge
	}
	var members []*zip.File
	var packedSize, size uint64
	mostPacked := uint64(max(file.Size(), MaxFileSize))
	for _, member := range archive.File {
		size += min(member.UncompressedSize64, uint64(l.unpacked)+1)
		packedSize += min(member.CompressedSize64, mostPacked+1)
		name := memberName(member)
		if !strings.HasSuffix(name, "/") && !strings.Contains(name, "__MACOSX/") && !strings.HasPrefix(path.Base(name), "._") {
			members = append(members, member)
		}
	}
	// Members that overlap could otherwise have the same bytes read without end.
	if size > uint64(l.unpacked) || packedSize > mostPacked {
		return nil, errUnpackedTooLarge
	}
	slices.SortStableFunc(members, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	return members, nil
}

func memberName(member *zip.File) string { return strings.ReplaceAll(member.Name, `\`, "/") }

// rationedFile allows only so many bytes to be read, until the limit is lifted.
type rationedFile struct {
	io.ReaderAt
	left   int
	lifted bool
}

func (r *rationedFile) ReadAt(p []byte, offset int64) (int, error) {
	if !r.lifted {
		if r.left -= len(p); r.left < 0 {
			return 0, errUnpackedTooLarge
		}
	}
	return r.ReaderAt.ReadAt(p, offset)
}
