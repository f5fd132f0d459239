//go:build unix

// Package trust kills, crowds and stalls the real binary, and checks what is left.
package trust

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

const (
	root = "../.."
	// patience bounds every wait. It is far more than an idle machine needs.
	patience = 3 * time.Minute
)

var soak = flag.Bool("soak", false, "kill and crowd the binary at full size")

// sized is how many of something a test takes: few, unless it runs with -soak.
func sized(few, full int) int {
	if *soak {
		return full
	}
	return few
}

// racingBinary has the race detector if the tests have it.
var binary, racingBinary string

func TestMain(m *testing.M) {
	if err := buildAndRun(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func buildAndRun(m *testing.M) error {
	dir, err := os.MkdirTemp("", "dogear-trust")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "dogear")
	racingBinary = binary
	builds := [][]string{{"build", "-o", binary}}
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		racingBinary += "-race"
		builds = append(builds, []string{"build", "-race", "-o", racingBinary})
	}
	for _, args := range builds {
		if output, err := exec.Command("go", append(args, root)...).CombinedOutput(); err != nil {
			return fmt.Errorf("go %v: %w\n%s", args, err, output)
		}
	}
	m.Run()
	return nil
}

// noteSources reads the source folders, so that go test drops its cached result when they change.
var noteSources = sync.OnceValue(func() error {
	return filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != root && (entry.Name() == "e2e" || strings.HasPrefix(entry.Name(), ".")) {
			return fs.SkipDir
		}
		return err
	})
})

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// together runs subtests all at once. They mostly wait, and t.Parallel would run one per core.
func together(t *testing.T, cases map[string]func(*testing.T)) {
	var running sync.WaitGroup
	for name, run := range cases {
		running.Go(func() { t.Run(name, run) })
	}
	running.Wait()
}
