package bookmarks

import (
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"dogear/app/internal/wordset"
)

// percentKeys are Omnivore's and Readeck's, which count to 100. Readwise counts to 1.
var percentKeys = wordset.Of("readingProgress ReadProgress read_progress")

// setProgress reads a share of 1, or a percentage: one with its sign, or any number above 1.
func (e *Entry) setProgress(written string) {
	if !isGiven(written) {
		return
	}
	digits, isPercent := strings.CutSuffix(width.Fold.String(written), "%")
	share, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(digits), ",", ".", 1), 64)
	if isPercent || share > 1 {
		share /= 100
	}
	if err == nil && share >= 0 && share <= 1 {
		e.Progress = share
	} else {
		e.remark(ErrValueIgnored.With("key", "progress"))
	}
}
