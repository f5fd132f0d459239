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

//go:embed styles/*.css scripts/*.js *.svg *.png vendor/htmx.min.js
var sources embed.FS

const javaScript = "text/javascript; charset=utf-8"

// File is ready to be served.
type File struct {
	Path, Type       string
	Content, Gzipped []byte
}

var byName = map[string]File{}

// The files. Styles joins every style sheet; their @layer rules decide the order. Script is the
// module that imports our others.
var (
	Styles = joined("dogear.css", "text/css; charset=utf-8", "styles/*.css")
	Script = modules("scripts/*.js", "main.js")
	Htmx   = joined("htmx.js", javaScript, "vendor/htmx.min.js")
	Icon   = joined("icon.svg", "image/svg+xml", "icon.svg")

	// A home screen wants bitmaps: icon.svg on the page colour, with a margin that it may crop.
	SmallAppIcon = joined("icon-192.png", "image/png", "icon-192.png")
	LargeAppIcon = joined("icon-512.png", "image/png", "icon-512.png")
)

// Named finds a file by what follows /static/ in its Path.
func Named(name string) (File, bool) {
	file, found := byName[name]
	return file, found
}

// joined serves the files that match as one.
func joined(name, mediaType, pattern string) File {
	content, extension := read(pattern), path.Ext(name)
	return add(strings.TrimSuffix(name, extension)+"."+hash(content)+extension, mediaType, content)
}

// modules serves the files that match from one folder, where they import each other by their plain
// names. The folder's name holds the hash of them all.
func modules(pattern, entry string) File {
	folder := "scripts." + hash(read(pattern)) + "/"
	for _, match := range must(fs.Glob(sources, pattern)) {
		add(folder+path.Base(match), javaScript, read(match))
	}
	return byName[folder+entry]
}

func read(pattern string) (content []byte) {
	for _, match := range must(fs.Glob(sources, pattern)) {
		content = append(content, must(sources.ReadFile(match))...)
	}
	return content
}

func hash(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:6])
}

func add(name, mediaType string, content []byte) File {
	var gzipped bytes.Buffer
	compressor := must(gzip.NewWriterLevel(&gzipped, gzip.BestCompression))
	_, err := compressor.Write(content)
	packed := must(&gzipped, errors.Join(err, compressor.Close()))
	byName[name] = File{Path: "/static/" + name, Type: mediaType, Content: content, Gzipped: packed.Bytes()}
	return byName[name]
}

// must is for what only a broken build can make fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
