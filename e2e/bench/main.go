// Bench measures a Dogear binary and prints Markdown tables. docs/performance.md describes the method.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"dogear/app"
)

type options struct {
	shape
	binary, before, keep, floorOf string
	only, flood, earlierLibrary   string
	operations                    []string
	duration, backgroundWait      time.Duration
}

func main() {
	var o options
	flag.StringVar(&o.binary, "binary", "./dogear", "the binary to measure")
	flag.StringVar(&o.before, "before", "", "an earlier binary, to run in turns with it")
	flag.IntVar(&o.links, "links", 100_000, "links in the library")
	flag.IntVar(&o.users, "users", 1, "users who share them")
	flag.IntVar(&o.articleBytes, "article", 2048, "bytes of text in each article")
	flag.DurationVar(&o.duration, "duration", 5*time.Second, "length of each run")
	flag.StringVar(&o.keep, "keep", "", "folder in which to keep the library for the next time")
	flag.StringVar(&o.floorOf, floorFlag, "", "only serve the floor, from this database")
	flag.StringVar(&o.only, "only", "", "run one part: speed or neighbour")
	operations := flag.String("operations", strings.Join(scenarioNames(), ","), "what the neighbour has to live with")
	flag.StringVar(&o.flood, "flood", "both", "whether searches are flooded during the operations: on, off or both")
	flag.DurationVar(&o.backgroundWait, "background-wait", 5*time.Minute, "how long to watch the server's own work, such as merging")
	flag.StringVar(&o.earlierLibrary, "earlier-library", "", "a library that an earlier release's bench has kept, for the operation upgrade")
	flag.Parse()
	o.operations = strings.Split(*operations, ",")

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, o)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (o options) check() error {
	switch {
	case o.users < 1 || o.linksEach() < 1000 || o.duration <= 0:
		return errors.New("give at least one user, 1,000 links for each, and a positive duration")
	case !slices.Contains([]string{"", "speed", "neighbour"}, o.only):
		return errors.New("--only takes speed or neighbour")
	case floodings[o.flood] == nil:
		return errors.New("--flood takes on, off or both")
	case slices.ContainsFunc(o.operations, func(name string) bool { return !slices.Contains(scenarioNames(), name) }):
		return errors.New("--operations takes any of " + strings.Join(scenarioNames(), ","))
	case slices.Equal(o.operations, []string{upgradeScenario}) && o.earlierLibrary == "":
		return errors.New("the operation upgrade needs --earlier-library")
	}
	return nil
}

func run(ctx context.Context, o options) (err error) {
	if o.floorOf != "" {
		return serveFloor(o.floorOf)
	}
	if err := o.check(); err != nil {
		return err
	}
	if o.keep == "" {
		if o.keep, err = os.MkdirTemp("", "dogear-bench"); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(o.keep)) }()
	}
	kept, err := libraryIn(ctx, o.keep, o.shape)
	if err != nil {
		return err
	}
	if o.only != "neighbour" {
		if err := measureSpeed(ctx, o, kept); err != nil || o.only == "speed" {
			return err
		}
		fmt.Println()
	}
	return measureNeighbour(ctx, o, kept)
}

func measureSpeed(ctx context.Context, o options, kept string) (err error) {
	// A run marks half the links as read, and the next must not start from there.
	dir, err := copyLibrary(kept)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	file := filepath.Join(dir, app.DatabaseFile)
	library, err := survey(ctx, file, o.shape)
	if err != nil {
		return err
	}
	floor, err := measureFloor(ctx, file, o.duration)
	if err != nil {
		return fmt.Errorf("the floor: %w", err)
	}
	measured, err := measureDogear(ctx, o, dir, library)
	if err != nil {
		return err
	}
	var pairs []pair
	if o.before != "" {
		if pairs, err = pairWithEarlier(ctx, o, dir, library); err != nil {
			return fmt.Errorf("the earlier binary: %w", err)
		}
	}
	if err := library.checkMarks(ctx, file); err != nil {
		return err
	}
	printSpeed(o, floor, measured)
	if pairs != nil {
		printPairs(o, pairs)
	}
	return nil
}
