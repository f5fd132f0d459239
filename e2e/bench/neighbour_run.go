package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// floodings are the values of --flood: whether the owner floods in each playing of a scenario.
var floodings = map[string][]bool{"both": {false, true}, "off": {false}, "on": {true}}

// measureNeighbour plays every scenario that was asked for, and then fails if any request has.
func measureNeighbour(ctx context.Context, o options, kept string) error {
	library, err := withNeighbour(ctx, kept, o.shape)
	if err != nil {
		return err
	}
	printNeighbourHead(o.shape)
	var outcomes []outcome
	var failures []error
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
		first := len(outcomes)
		for _, flooded := range floods {
			played, err := play(ctx, o, from, scene, flooded)
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if err != nil {
				failures = append(failures, fmt.Errorf("%s: %w", scene.name, err))
			}
			outcomes = append(outcomes, played...)
		}
		printScenario(scene, outcomes[first:])
	}
	printNeighbourTotals(outcomes)
	for _, each := range outcomes {
		if failed := slices.Concat(each.neighbour.failures, each.health.failures, each.searches.failures); len(failed) > 0 {
			failures = append(failures, fmt.Errorf("%s: %d requests failed, first %w", each.name, len(failed), failed[0]))
		}
	}
	return errors.Join(failures...)
}
