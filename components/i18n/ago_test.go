package i18n

import (
	"testing"
	"time"
)

func TestAgo(t *testing.T) {
	zone := time.FixedZone("far east", 13*3600)
	now := time.Date(2026, time.March, 10, 1, 0, 0, 0, zone)
	for before, want := range map[time.Duration]string{
		-time.Hour:       "10 Mar 2026",
		-time.Second:     "Just now",
		59 * time.Second: "Just now",
		59 * time.Minute: "59 min ago",
		time.Hour:        "1 hour ago",
		23 * time.Hour:   "23 hours ago",
		25 * time.Hour:   "Yesterday",
		26 * time.Hour:   "2 days ago",
		6 * day:          "6 days ago",
		7 * day:          "3 Mar 2026",
	} {
		if got := Languages[0].Ago(now.Add(-before), now.UTC()); got != want {
			t.Errorf("%v before is %q, want %q", before, got, want)
		}
	}
}
