package greader

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

func TestEverySpellingOfAnIDReadsTheSame(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		want := itemID(1 + random.Int64N(1<<(1+random.IntN(48))))
		for _, format := range []string{itemPrefix + "%016x", itemPrefix + "%x", "%016x", "%016X", "%d"} {
			var got itemID
			if text := fmt.Sprintf(format, int64(want)); got.UnmarshalText([]byte(text)) != nil || got != want {
				t.Fatalf("%s reads as %d, want %d", text, got, want)
			}
		}
	}
	for _, text := range []string{itemPrefix, "1f", "-1", "+1", "1_0", "ffffffffffffffff", "9223372036854775808"} {
		if new(itemID).UnmarshalText([]byte(text)) == nil {
			t.Errorf("%s passes for an id", text)
		}
	}
}

func TestStreamsAndContinuationsReadAsTheyAreWritten(t *testing.T) {
	random, parts := rand.New(rand.NewPCG(3, 4)), []string{"/", "label/", "user/-/", "state/", "feed/", "é", " ", "%", "+", "\n", "7"}
	for range 2000 {
		name := ""
		for range 1 + random.IntN(5) {
			name += parts[random.IntN(len(parts))]
		}
		for _, want := range []streamID{{feed: name}, {label: name}, {state: name}} {
			var got streamID
			if got.UnmarshalText([]byte(want.String())) != nil || got != want {
				t.Fatalf("%q reads as %#v", want, got)
			}
		}
		var got continuation
		if want := (continuation{Key: random.Int64() - random.Int64(), ID: 1 + random.Int64N(1<<40)}); got.UnmarshalText([]byte(want.String())) != nil || got != want {
			t.Fatalf("%s reads as %s", want, got)
		}
	}
}
