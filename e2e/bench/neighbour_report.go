package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"time"
)

const (
	slowestTarget = 250 * time.Millisecond
	p99Target     = 100 * time.Millisecond
	// The rows come one by one over many minutes, so their widths are fixed.
	outcomeRow = "%-38s %-5s %10s %8s %9s %9s %-13s %20s %9s %9s %6s  %s\n"
)

// floodings are the values of --flood: whether the owner floods in each playing of a scenario.
var floodings = map[string][]bool{"both": {false, true}, "off": {false}, "on": {true}}

func scenarioNames() (names []string) {
	for _, each := range scenarios {
		names = append(names, each.name)
	}
	return names
}

// measureNeighbour prints a row for each operation. A miss is no error, but a failed request is.
func measureNeighbour(ctx context.Context, to io.Writer, o options, kept string) error {
	library, err := withNeighbour(ctx, kept, o.shape)
	if err != nil {
		return err
	}
	fmt.Fprintf(to, "The neighbour of an account with %d links and %d entries. Cores: %d.\n", o.linksEach(), o.entries(), runtime.NumCPU())
	fmt.Fprintf(to, "Targets: slowest under %s, p99 under %s, the rename under %s. Searches: answered/cut off.\n\n", slowestTarget, p99Target, renameTarget)
	fmt.Fprintf(to, outcomeRow, "Operation", "Flood", "Takes", "Requests", "p99", "Slowest", "", "Without sign-ins", "/healthz", "Searches", "Failed", "")
	var failures []error
	tell := func(result outcome) {
		result.print(to)
		if failed := result.failures(); len(failed) > 0 {
			failures = append(failures, fmt.Errorf("%s: %d requests failed, first %w", strings.TrimSpace(result.name), len(failed), failed[0]))
		}
	}
	for _, scene := range scenarios {
		from, floods := library, floodings[o.flood]
		switch scene.name {
		case searchesScenario:
			floods = floodings["on"]
		case upgradeScenario:
			from = o.earlierLibrary
		}
		if from == "" || !slices.Contains(o.operations, scene.name) {
			continue
		}
		for _, flooded := range floods {
			if err := play(ctx, o, from, scene, flooded, tell); err != nil {
				failures = append(failures, fmt.Errorf("%s: %w", scene.name, err))
			}
			if ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	return errors.Join(failures...)
}

func (o outcome) failures() []error {
	return slices.Concat(o.neighbour.failures, o.health.failures, o.searches.failures)
}

func (o outcome) met() bool {
	return len(o.failures()) == 0 && !o.unfinished && (o.target == 0 || o.took < o.target) &&
		max(o.neighbour.slowest, o.health.slowest) < slowestTarget && p99(o.neighbour.times) < p99Target
}

func (o outcome) print(to io.Writer) {
	flood, searches, took := "", "", fmt.Sprintf("%.2f s", o.took.Seconds())
	if o.flooded {
		flood, searches = "yes", fmt.Sprintf("%d/%d", o.searches.answered, o.searches.cutOff)
	}
	if o.unfinished {
		took = "unfinished"
	}
	unhashed := milliseconds(p99(o.neighbour.unhashed)) + ", " + milliseconds(slices.Max(o.neighbour.unhashed))
	fmt.Fprintf(to, outcomeRow, o.name, flood, took, fmt.Sprint(len(o.neighbour.times)), milliseconds(p99(o.neighbour.times)),
		milliseconds(o.neighbour.slowest), o.neighbour.slowestWork, unhashed,
		milliseconds(o.health.slowest), searches, fmt.Sprint(len(o.failures())), verdict(o.met()))
}
