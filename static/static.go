// Package static embeds the styles, the scripts and the icons. Each file's address holds a hash of
// its content, so that browsers can keep it for ever.
package static

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"errors"
	"io/fs"
	"path"
	"strings"
)

//go:embed styles/*.css *.js *.svg *.png vendor/htmx.min.js
var sources embed.FS

// File is ready to be served.
type File struct {
	Path, Type       string
	Content, Gzipped []byte
}

var byName = map[string]File{}

// The files. Styles joins every style sheet; their @layer rules decide the order. Script joins
// our scripts by name, which puts dogear.js, whose helpers the others use, first.
var (
	Styles = build("dogear.css", "text/css; charset=utf-8", "styles/*.css")
	Script = build("dogear.js", "text/javascript; charset=utf-8", "*.js")
	Htmx   = build("htmx.js", "text/javascript; charset=utf-8", "vendor/htmx.min.js")
	Icon   = build("icon.svg", "image/svg+xml", "icon.svg")

	// A home screen wants bitmaps: icon.svg on the page colour, with a margin that it may crop.
	SmallAppIcon = build("icon-192.png", "image/png", "icon-192.png")
	LargeAppIcon = build("icon-512.png", "image/png", "icon-512.png")
)

// Named finds a file by the last segment of its Path.
func Named(name string) (File, bool) {
	file, found := byName[name]
	return file, found
}

func build(name, mediaType, pattern string) File {
	var content, gzipped bytes.Buffer
	matches, err := fs.Glob(sources, pattern)
	for _, match := range matches {
		source, readErr := sources.ReadFile(match)
		err = errors.Join(err, readErr)
		content.Write(source)
	}
	compressor, levelErr := gzip.NewWriterLevel(&gzipped, gzip.BestCompression)
	_, writeErr := compressor.Write(content.Bytes())
	if err := errors.Join(err, levelErr, writeErr, compressor.Close()); err != nil {
		panic(err)
	}
	sum, extension := sha256.Sum256(content.Bytes()), path.Ext(name)
	name = strings.TrimSuffix(name, extension) + "." + hex.EncodeToString(sum[:6]) + extension
	byName[name] = File{Path: "/static/" + name, Type: mediaType, Content: content.Bytes(), Gzipped: gzipped.Bytes()}
	return byName[name]
}
