package fetch

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"
)

// windowPixels stands for the side of a window, to compare sizes in pixels with those in per cent.
const windowPixels = 1000

var (
	mainFrameName = regexp.MustCompile(`(?i)main|content|body|haupt|inhalt|princip|contenu|inhoud`)
	hiddenStyle   = regexp.MustCompile(`(?i)display:\s*none|visibility:\s*hidden|(^|[;\s])(width|height):\s*[01](px)?\s*(;|$)`)
	// A player is what its page shows, not a page of its own.
	playerAddress = regexp.MustCompile(`(?i)/embed|//player\.|/player\b`)
)

// frames finds the frame that holds a page's content.
type frames struct {
	// sets has, for each open frameset, the shares of the window that are still to be filled.
	sets [][]float64
	// main is the address of the best frame so far, and score how good that is.
	main  string
	score float64
	// inline has the addresses of the first few visible iframes.
	inline []string
}

func (f *frames) add(tag html.Token) {
	source := attribute(tag, "src")
	switch tag.Data {
	case "iframe":
		if !isHidden(tag) && len(f.inline) < 2 {
			f.inline = append(f.inline, source)
		}
	case "frameset":
		f.sets = append(f.sets, divide(f.nextShare(), attribute(tag, "rows"), attribute(tag, "cols")))
	case "frame":
		score := f.nextShare()
		if mainFrameName.MatchString(attribute(tag, "name")) {
			score += 0.25 // A list of "contents" is often the narrow one.
		}
		if len(f.sets) > 0 && source != "" && !strings.HasPrefix(source, "about:") && score >= f.score {
			f.main, f.score = source, score
		}
	}
}

func (f *frames) endSet() { f.sets = f.sets[:max(0, len(f.sets)-1)] }

func (f *frames) nextShare() float64 {
	if len(f.sets) == 0 {
		return 1
	}
	left := &f.sets[len(f.sets)-1]
	if len(*left) == 0 {
		return 0
	}
	share := (*left)[0]
	*left = (*left)[1:]
	return share
}

// only is the address of the one iframe, unless that is a player.
func (f *frames) only() string {
	if len(f.inline) != 1 || playerAddress.MatchString(f.inline[0]) {
		return ""
	}
	return f.inline[0]
}

func isHidden(tag html.Token) bool {
	for _, attr := range tag.Attr {
		if attr.Key == "hidden" || (attr.Key == "width" || attr.Key == "height") && (attr.Val == "0" || attr.Val == "1") {
			return true
		}
	}
	return hiddenStyle.MatchString(attribute(tag, "style"))
}

// divide gives each cell of a frameset its share of the window.
func divide(whole float64, rows, columns string) (cells []float64) {
	for _, height := range shares(rows) {
		for _, width := range shares(columns) {
			cells = append(cells, whole*height*width)
		}
	}
	return cells
}

// shares reads a list such as "120,25%,*".
func shares(list string) []float64 {
	const most = 4
	sizes := strings.SplitN(list, ",", most)
	found, left := make([]float64, len(sizes)), 1.0
	var flexible []int
	for i, size := range sizes {
		size = strings.TrimSpace(size)
		number, err := strconv.ParseUint(strings.TrimRight(size, "%px"), 10, 16)
		switch {
		case err != nil:
			flexible = append(flexible, i)
		case strings.HasSuffix(size, "%"):
			found[i] = float64(number) / 100
		default:
			found[i] = float64(number) / windowPixels
		}
		left -= found[i]
	}
	for _, i := range flexible {
		found[i] = max(0, left) / float64(len(flexible))
	}
	return found
}
