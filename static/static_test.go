package static

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A module that nothing imports would never run, and one that is missing would stop them all.
func TestTheScriptImportsEveryModuleFromItsFolder(t *testing.T) {
	imported := regexp.MustCompile(`(?m)(?:^import|from) "([^"]+)";`)
	folder, reached := strings.TrimPrefix(path.Dir(Script.Path), "/static/"), []string{path.Base(Script.Path)}
	for i := 0; i < len(reached); i++ {
		module, served := Named(folder + "/" + reached[i])
		if !served {
			t.Fatalf("%s is imported, but not served", reached[i])
		}
		for _, match := range imported.FindAllSubmatch(module.Content, -1) {
			if name := path.Clean(string(match[1])); !slices.Contains(reached, name) {
				reached = append(reached, name)
			}
		}
	}
	for _, file := range must(fs.Glob(sources, "scripts/*.js")) {
		if !slices.Contains(reached, path.Base(file)) {
			t.Errorf("nothing imports %s", file)
		}
	}
}
