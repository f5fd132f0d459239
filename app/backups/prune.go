package backups

import (
	"errors"
	"os"
	"slices"
	"time"
)

// Backups are kept by number and not by age, so a server that was off for months loses none for that.
const (
	keptDaily  = 7
	keptWeekly = 4
)

// prune keeps the newest backups and, of those before them, the first of each of the latest weeks.
// It takes and returns them oldest first.
func prune(made []backup) (left []backup, err error) {
	weekly := 0
	for i, each := range slices.Backward(made) {
		startsWeek := i == 0 || !sameWeek(made[i-1].madeAt, each.madeAt)
		switch {
		case i >= len(made)-keptDaily:
		case startsWeek && weekly < keptWeekly:
			weekly++
		default:
			failure := os.Remove(each.path)
			if failure == nil {
				continue
			}
			err = errors.Join(err, failure)
		}
		left = append(left, each)
	}
	slices.Reverse(left)
	return left, err
}

// sameWeek counts from Monday, the day of the zero time.
func sameWeek(a, b time.Time) bool { return a.Truncate(7 * day).Equal(b.Truncate(7 * day)) }
