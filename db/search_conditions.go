package db

import (
	"context"
	"slices"
)

// condition is what a part of a search asks of a record. Places come and go newest first.
type condition interface {
	// newest reads a stretch of about length places, or fewer, from the top of a range.
	newest(ctx context.Context, within Places, length int) (stretch, error)
	// failing returns those of the places that do not meet the condition.
	failing(ctx context.Context, places []int64) ([]int64, error)
}

// stretch has, newest first, all the places that meet something from the top of a range down to floor.
type stretch struct {
	places []int64
	floor  int64
}

// stretchOf takes places in any order and with repeats, and drops those below the floor.
func stretchOf(places []int64, floor int64) stretch {
	places = slices.DeleteFunc(places, func(place int64) bool { return place < floor })
	slices.Sort(places)
	slices.Reverse(places)
	return stretch{slices.Compact(places), floor}
}

// indexed is met by the records that match an FTS5 query, if it has one, and by the links of its tags.
type indexed struct {
	in    corpus
	query string
	tags  tagSet
}

// queryOf returns the FTS5 query that is the whole condition, if there is one.
func queryOf(c condition) (query string, found bool) {
	only, _ := c.(indexed)
	return only.query, only.query != "" && only.tags.isEmpty()
}

func (c indexed) newest(ctx context.Context, within Places, length int) (stretch, error) {
	var inText, tagged []int64
	var err error
	if c.query != "" {
		if inText, err = c.in.newestMatching(ctx, c.query, within, length); len(inText) == length {
			within.Low = inText[length-1]
		}
	}
	if err != nil || c.tags.isEmpty() {
		return stretch{inText, within.Low}, err
	}
	if c.tags.links > length {
		within.Low, err = c.in.taggedFloor(ctx, c.tags, within, length)
	}
	if err == nil {
		tagged, err = c.in.taggedWithin(ctx, c.tags, within)
	}
	return stretchOf(slices.Concat(tagged, inText), within.Low), err
}

func (c indexed) failing(ctx context.Context, places []int64) ([]int64, error) {
	if c.query != "" && len(places) > 0 {
		inText, err := c.in.matchingAmong(ctx, c.query, places)
		if err != nil {
			return nil, err
		}
		places = without(places, inText)
	}
	tagged, err := c.in.taggedAmong(ctx, c.tags, places)
	return without(places, tagged), err
}

// test returns those of the places that pass it, in a slice of its own.
type test func(ctx context.Context, places []int64) ([]int64, error)

func (passing test) failing(ctx context.Context, places []int64) ([]int64, error) {
	if len(places) == 0 {
		return nil, nil
	}
	passed, err := passing(ctx, places)
	return without(places, passed), err
}

// tested is a condition that no index leads to, so each of its candidates is put to a test.
type tested struct {
	candidates indexed
	test
}

func (c tested) newest(ctx context.Context, within Places, length int) (stretch, error) {
	found, err := c.candidates.newest(ctx, within, length)
	if err != nil || len(found.places) == 0 {
		return found, err
	}
	passed, err := c.test(ctx, found.places)
	return stretchOf(passed, found.floor), err
}

// maxTestedSingly is how many links a gathered condition looks at one by one, before it reads its index.
const maxTestedSingly = 2000

// gathered is a condition whose index gives all of its links at once, though not by date.
type gathered struct {
	gather func(context.Context) ([]int64, error)
	test   test
	// places is what gather gave, oldest first, once isGathered.
	places     []int64
	isGathered bool
}

func (c *gathered) load(ctx context.Context) (err error) {
	if !c.isGathered {
		c.places, err = c.gather(ctx)
		c.isGathered = err == nil
		slices.Sort(c.places)
	}
	return err
}

func (c *gathered) newest(ctx context.Context, within Places, length int) (stretch, error) {
	if err := c.load(ctx); err != nil {
		return stretch{}, err
	}
	start, _ := slices.BinarySearch(c.places, within.Low)
	end, atTop := slices.BinarySearch(c.places, within.High)
	if atTop {
		end++
	}
	if end-start > length {
		start, within.Low = end-length, c.places[end-length]
	}
	return stretchOf(slices.Clone(c.places[start:max(start, end)]), within.Low), nil
}

func (c *gathered) failing(ctx context.Context, places []int64) ([]int64, error) {
	if !c.isGathered && len(places) <= maxTestedSingly {
		return c.test.failing(ctx, places)
	}
	err := c.load(ctx)
	return without(places, c.places), err
}

// either is met by whatever meets one of its conditions.
type either []condition

func (c either) newest(ctx context.Context, within Places, length int) (stretch, error) {
	var places []int64
	for _, each := range c {
		found, err := each.newest(ctx, within, length)
		if err != nil {
			return stretch{}, err
		}
		places, within.Low = append(places, found.places...), found.floor
	}
	return stretchOf(places, within.Low), nil
}

func (c either) failing(ctx context.Context, places []int64) (_ []int64, err error) {
	for _, each := range c {
		if places, err = each.failing(ctx, places); err != nil {
			return nil, err
		}
	}
	return places, nil
}

// without returns the places that are not among others, which it sorts.
func without(places, others []int64) []int64 {
	slices.Sort(others)
	return slices.DeleteFunc(slices.Clone(places), func(place int64) bool {
		_, found := slices.BinarySearch(others, place)
		return found
	})
}
