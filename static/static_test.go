package static

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// loadedBy lists a script and those that it imports.
func loadedBy(t *testing.T, script File) []File {
	t.Helper()
	files := []File{script}
	for _, match := range regexp.MustCompile(`(?:import|from)"\./([^"]+)"`).FindAllSubmatch(script.Content, -1) {
		imported, served := Named(scriptFolder + string(match[1]))
		if !served {
			t.Fatalf("%s is imported, but not served", match[1])
		}
		files = append(files, loadedBy(t, imported)...)
	}
	return files
}

// A module that nothing imports would never run.
func TestEveryModuleIsLoaded(t *testing.T) {
	loaded := []string{"dogear:scripts/reader.js", "dogear:scripts/offline.js"} // they have only imports, and so no place in a map
	for _, script := range loadedBy(t, OfflineScript) {
		file, _ := Named(strings.TrimPrefix(script.Path, "/static/") + ".map")
		var sourceMap struct{ Sources []string }
		if err := json.Unmarshal(file.Content, &sourceMap); err != nil {
			t.Fatalf("the map of %s: %v", script.Path, err)
		}
		loaded = append(loaded, sourceMap.Sources...)
	}
	for _, module := range slices.Concat(must(fs.Glob(sources, "scripts/*.js")), must(fs.Glob(sources, "scripts/*/*.js"))) {
		if !slices.Contains(loaded, "dogear:"+module) && !bytes.Contains(Worker.Content, []byte("// dogear:"+module)) {
			t.Errorf("nothing imports %s", module)
		}
	}
}

func TestAListNeedsUnder40KBOfScriptAndStyles(t *testing.T) {
	total := 0
	for _, file := range append(loadedBy(t, Script), Htmx, Styles) {
		t.Log(file.Path, len(file.Gzipped))
		total += len(file.Gzipped)
	}
	if total >= 40_000 {
		t.Errorf("they are %d bytes, gzipped", total)
	}
}
