// Package epubtest opens and checks a book, for tests.
package epubtest

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing"
)

// Open returns a book's files by their names inside its EPUB folder. It fails the test unless all XML is well-formed.
func Open(t testing.TB, book []byte) map[string]string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(book), int64(len(book)))
	if err != nil {
		t.Fatalf("%v: %.200q", err, book)
	}
	files := map[string]string{}
	for _, file := range archive.File {
		content, err := fs.ReadFile(archive, file.Name)
		if err != nil {
			t.Fatal(err)
		}
		switch path.Ext(file.Name) {
		case ".xhtml", ".opf", ".ncx", ".svg", ".xml":
			for decoder := xml.NewDecoder(bytes.NewReader(content)); err == nil; {
				_, err = decoder.Token()
			}
			if !errors.Is(err, io.EOF) {
				t.Fatalf("%s: %v\n%.2000s", file.Name, err, content)
			}
		}
		files[strings.TrimPrefix(file.Name, "EPUB/")] = string(content)
	}
	return files
}

// Check fails the test if epubcheck has an error or a warning. Java takes seconds to start it, so
// put many cases in one book, and name the test TestEpubcheck… to keep it from the race detector's run.
func Check(t testing.TB, book []byte) {
	t.Helper()
	program, err := exec.LookPath("epubcheck")
	if err != nil && os.Getenv("CI") != "" {
		t.Fatal("epubcheck was not found")
	} else if err != nil {
		t.Skip("epubcheck was not found")
	}
	file := filepath.Join(t.ArtifactDir(), "book.epub")
	if err := os.WriteFile(file, book, 0o600); err != nil {
		t.Fatal(err)
	}
	command := []string{program, "--failonwarnings", file}
	// Debian links to the jar itself, which runs only where the kernel has been told how.
	if target, _ := filepath.EvalSymlinks(program); filepath.Ext(target) == ".jar" {
		command = append([]string{"java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g", "-Xss16m", "-jar"}, command...)
	}
	if report, err := exec.CommandContext(t.Context(), command[0], command[1:]...).CombinedOutput(); err != nil {
		t.Errorf("epubcheck: %v (go test -artifacts keeps the book)\n%.20000s", err, bytes.ReplaceAll(report, []byte(file), nil))
	}
}
