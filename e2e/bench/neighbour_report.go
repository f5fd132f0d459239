package main

import (
	"fmt"
	"runtime"
	"slices"
	"time"
)

func printNeighbourHead(s shape) {
	fmt.Printf("The neighbour's waits, as p99 / slowest in milliseconds. The owner has %s links and %s entries. Cores: %d.\n\n",
		thousands(s.linksEach()), thousands(s.entries()), runtime.NumCPU())
	printHead("The owner", "Takes", "Waits", "Without sign-ins", "With the flood: takes", "Waits", "Without sign-ins")
}

// printScenario gives each operation a row, with its outcomes without the flood and with it.
func printScenario(scene scenario, outcomes []outcome) {
	for _, each := range scene.operations {
		cells := func(flooded bool) []string {
			if i := slices.IndexFunc(outcomes, func(o outcome) bool { return o.name == each.name && o.flooded == flooded }); i >= 0 {
				return outcomes[i].cells()
			}
			return make([]string, 3)
		}
		if each.name != "" {
			printRow(slices.Concat([]string{each.name}, cells(false), cells(true))...)
		}
	}
}

func (o outcome) cells() []string {
	took := fmt.Sprintf("%.1f s", o.took.Seconds())
	if o.unfinished {
		took = "over " + took
	}
	spread := func(times []time.Duration) string {
		return milliseconds(p99(times)) + " / " + milliseconds(slices.Max(times))
	}
	return []string{took, spread(o.neighbour.times), spread(o.neighbour.unhashed)}
}

func printNeighbourTotals(outcomes []outcome) {
	var health time.Duration
	var answered, cutOff int
	for _, o := range outcomes {
		health = max(health, slices.Max(o.health.times))
		answered += o.searches.answered
		cutOff += o.searches.cutOff
	}
	fmt.Printf("\n`/healthz` took %s ms at most. Of the flood's searches, %s were answered and %s cut off.\n",
		milliseconds(health), thousands(answered), thousands(cutOff))
}
