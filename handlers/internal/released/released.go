// Package released lets a test hold today's program to what each release offered. A release's
// record is testdata/released/COMMIT.txt in the test's own folder, and is never edited.
package released

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	recordDir = "testdata/released"
	// A line of a record is "subject => fact | fact".
	afterSubject, betweenFacts = " => ", " | "
	requires, ranges           = " requires", " ranges"
	rangeFormat                = "from %g to %g"
)

var recordAs = flag.String("record-release", "", "write the record of the release with this commit")

// Surface is what a program can rely on: facts, by subject.
type Surface map[string][]string

// Offer adds facts that must stay. More may join them.
func (s Surface) Offer(subject string, facts ...string) {
	s[subject] = append(s[subject], facts...)
}

// Require names all that a caller must give. Fewer may be needed later, but no other.
func (s Surface) Require(subject string, inputs ...string) { s.Offer(subject+requires, inputs...) }

// Limit gives the range that a caller must keep to; a most of zero is no limit. It may widen later.
func (s Surface) Limit(subject string, least, most int) {
	s[subject+ranges] = []string{fmt.Sprintf(rangeFormat, float64(least), cmp.Or(float64(most), math.Inf(1)))}
}

// Check fails the test for whatever a release offered and today's surface does not.
func Check(t *testing.T, today Surface) {
	t.Helper()
	if *recordAs != "" {
		if err := os.WriteFile(filepath.Join(recordDir, *recordAs+".txt"), []byte(today.record()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	records, err := filepath.Glob(filepath.Join(recordDir, "*.txt"))
	if err != nil || len(records) == 0 {
		t.Fatalf("no record in %s (%v)", recordDir, err)
	}
	for _, record := range records {
		text, err := os.ReadFile(record)
		if err != nil {
			t.Fatal(err)
		}
		for _, broken := range today.breaks(parse(string(text))) {
			t.Errorf("since release %s, %s", strings.TrimSuffix(filepath.Base(record), ".txt"), broken)
		}
	}
}

func (s Surface) breaks(release Surface) (broken []string) {
	for _, subject := range slices.Sorted(maps.Keys(release)) {
		facts, exists := s[subject]
		released := release[subject]
		switch {
		case strings.HasSuffix(subject, requires):
			if added := without(facts, released); len(added) > 0 {
				broken = append(broken, fmt.Sprintf("%s %q too", subject, added))
			}
		case !exists:
			broken = append(broken, subject+" is gone")
		case strings.HasSuffix(subject, ranges):
			if !covers(facts[0], released[0]) {
				broken = append(broken, fmt.Sprintf("%s %s, not %s", subject, facts[0], released[0]))
			}
		default:
			if lost := without(released, facts); len(lost) > 0 {
				broken = append(broken, fmt.Sprintf("%s has lost %q, and has %q", subject, lost, facts))
			}
		}
	}
	return broken
}

func covers(outer, inner string) bool {
	var least, most, innerLeast, innerMost float64
	_, err := fmt.Sscanf(outer+" "+inner, rangeFormat+" "+rangeFormat, &least, &most, &innerLeast, &innerMost)
	return err == nil && least <= innerLeast && most >= innerMost
}

func without(facts, others []string) []string {
	return slices.DeleteFunc(slices.Clone(facts), func(fact string) bool { return slices.Contains(others, fact) })
}

func (s Surface) record() string {
	var text strings.Builder
	for _, subject := range slices.Sorted(maps.Keys(s)) {
		text.WriteString(subject)
		if facts := slices.Sorted(slices.Values(s[subject])); len(facts) > 0 {
			text.WriteString(afterSubject + strings.Join(facts, betweenFacts))
		}
		text.WriteString("\n")
	}
	return text.String()
}

func parse(record string) Surface {
	release := Surface{}
	for line := range strings.Lines(record) {
		subject, facts, some := strings.Cut(strings.TrimRight(line, "\r\n"), afterSubject)
		if release.Offer(subject); some {
			release.Offer(subject, strings.Split(facts, betweenFacts)...)
		}
	}
	return release
}
