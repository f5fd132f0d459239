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
	"maps"
	"path"
	"slices"
	"strings"
)

//go:embed styles scripts *.svg *.png vendor/htmx.min.js
var sources embed.FS

const (
	javaScript = "text/javascript; charset=utf-8"
	css        = "text/css; charset=utf-8"
)

// File is ready to be served.
type File struct {
	Path, Type       string
	Content, Gzipped []byte
}

var byName = map[string]File{}

var scriptFolder = modules("main.js", "reader.js", "offline.js")

// The files. Styles joins the style sheets; their @layer rules decide the order. A page runs one of
// Script, ReaderScript and OfflineScript, each of which holds the one before.
var (
	Styles       = hashed("dogear.css", css, shortenStyles(read("styles/*.css")))
	Script       = byName[scriptFolder+"main.js"]
	ReaderScript = byName[scriptFolder+"reader.js"]
	Htmx         = hashed("htmx.js", javaScript, read("vendor/htmx.min.js"))
	Icon         = hashed("icon.svg", "image/svg+xml", read("icon.svg"))

	OfflineScript = byName[scriptFolder+"offline.js"]
	OfflineStyles = hashed("offline.css", css, shortenStyles(read("styles/offline/*.css")))
	// Worker has no Path: a browser looks for a newer service worker at the address of the old one.
	Worker = File{Type: javaScript, Content: joinWorker("scripts", "worker/worker.js")}

	// A home screen wants bitmaps: icon.svg on the page colour, with a margin that it may crop.
	SmallAppIcon = hashed("icon-192.png", "image/png", read("icon-192.png"))
	LargeAppIcon = hashed("icon-512.png", "image/png", read("icon-512.png"))
)

// Named finds a file by what follows /static/ in its Path.
func Named(name string) (File, bool) {
	file, found := byName[name]
	return file, found
}

// PageFiles lists the addresses of the files that a page may load.
func PageFiles() (paths []string) {
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		if path.Ext(name) != ".map" {
			paths = append(paths, byName[name].Path)
		}
	}
	return paths
}

func hashed(name, mediaType string, content []byte) File {
	extension := path.Ext(name)
	return add(strings.TrimSuffix(name, extension)+"."+hash(content)+extension, mediaType, content)
}

// modules serves the scripts from one folder, whose name holds the hash of them all, and returns that.
// A browser fetches a source map only for its debugger.
func modules(entries ...string) (folder string) {
	files := joinModules("scripts", entries...)
	var everything []byte
	for _, name := range slices.Sorted(maps.Keys(files)) {
		everything = append(everything, files[name]...)
	}
	folder = "scripts." + hash(everything) + "/"
	for name, content := range files {
		if path.Ext(name) == ".map" {
			byName[folder+name] = File{Path: "/static/" + folder + name, Type: "application/json", Content: content}
		} else {
			add(folder+name, javaScript, content)
		}
	}
	return folder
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
