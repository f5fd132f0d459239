package pipeline

import (
	"crypto/sha256"
	"errors"
	"io"
	"io/fs"
	"os"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"dogear/app/fault"
	"dogear/app/rules"
)

const maxFileName = 200

// File is the type of a schema's field for an upload. A schema can have one.
type File struct {
	// Name is what the sender called the file. It is fit to show, and may be empty.
	Name string
	// Path is in the spool folder. It is removed after the request: a route takes the file by moving it.
	Path string

	sum digest
}

// IsFile reports whether the field takes an upload.
func (f Field) IsFile() bool { return f.Type == reflect.TypeFor[File]() }

// fileField is the name of the field that takes an upload, or empty.
func (s Schema) fileField() string {
	if i := slices.IndexFunc(s, Field.IsFile); i >= 0 {
		return s[i].Name
	}
	return ""
}

// fillFile stores the upload in target. The form holds the file's name, once for each that was sent.
func (c *Call) fillFile(field Field, target reflect.Value) *fault.Error {
	names := c.body.form[field.Name]
	switch {
	case len(names) > 1, c.body.file == nil && c.body.form.Get(field.Name) != "":
		return wrongType("file")
	case c.body.file != nil:
		target.Set(reflect.ValueOf(*c.body.file))
	case field.Required():
		return rules.ErrRequired
	}
	return nil
}

// spool copies content to a new file in the spool folder. It fails for the disk's faults and the
// sender's alike.
func (f *File) spool(dir string, content io.Reader) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	stored, err := os.CreateTemp(dir, "upload-*")
	if err != nil {
		return err
	}
	f.Path = stored.Name()
	hash := sha256.New()
	_, err = io.Copy(io.MultiWriter(stored, hash), content)
	f.sum = digest(hash.Sum(nil))
	return errors.Join(err, stored.Close())
}

// removeUpload removes the spooled file, unless the route has moved it.
func (c *Call) removeUpload() {
	if c.body.file == nil || c.body.file.Path == "" {
		return
	}
	if err := os.Remove(c.body.file.Path); !errors.Is(err, fs.ErrNotExist) {
		c.logAside("removing an upload", err)
	}
}

func showableName(sent string) string {
	name := []rune(strings.ToValidUTF8(sent[strings.LastIndex(sent, `\`)+1:], "\uFFFD"))
	name = slices.DeleteFunc(name, func(r rune) bool { return unicode.In(r, unicode.Cc, unicode.Bidi_Control) })
	return strings.TrimSpace(string(name[:min(len(name), maxFileName)]))
}
