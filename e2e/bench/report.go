package main

import (
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"text/tabwriter"
	"time"
)

const slowest = 50 * time.Millisecond

func milliseconds(d time.Duration) string { return fmt.Sprintf("%.1f ms", d.Seconds()*1000) }

func (r result) String() string {
	return fmt.Sprintf("%.0f/s, p99 %s", r.perSecond, milliseconds(r.p99))
}

func verdict(met bool) string {
	if met {
		return "met"
	}
	return "MISSED"
}

// report prints each figure beside its target. A miss is no error: the targets are for two idle cores.
func report(to io.Writer, o options, library contents, floor result, f figures) error {
	fmt.Fprintf(to, "Links: %d. Users: %d. Articles: %d bytes. Cores: %d. Connections: %d. Each run: %s.\n\n",
		o.links, o.users, o.articleBytes, runtime.NumCPU(), connections, o.duration)
	table := tabwriter.NewWriter(to, 0, 0, 2, ' ', 0)
	row := func(work, measured, ratio, target string, met bool) {
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", work, measured, ratio, target, verdict(met))
	}
	rate := func(work string, r result, target string, met bool) {
		row(work, r.String(), fmt.Sprintf("%.2f", r.perSecond/floor.perSecond), target, met)
	}
	inTurns := func(p pair, times float64) {
		if p.earlier > 0 {
			measured := fmt.Sprintf("%.0f/s against %.0f/s, %.2f×", p.now, p.earlier, p.now/p.earlier)
			row("  in turns with "+filepath.Base(o.before), measured, "", fmt.Sprintf("%.2f× release 661e883", times), p.now >= times*p.earlier)
		}
	}
	alone := func(work string, r result) {
		row(work, "median "+milliseconds(r.median)+", p99 "+milliseconds(r.p99), "", "median under 25 ms", r.median < 25*time.Millisecond)
	}
	fmt.Fprintf(table, "Work\tMeasured\tOf the floor\tTarget\t\nFloor, uncompressed\t%s\t1.00\t\t\n", floor)
	rate("First list page", f.first, "1400/s, 0.17 of the floor, p99 under 50 ms",
		f.first.perSecond >= max(1400, 0.17*floor.perSecond) && f.first.p99 < slowest)
	inTurns(f.paired.first, 0.17/0.20) // that release had 0.20 of the floor
	slowdown := f.first.perSecond / f.deep.perSecond
	rate(fmt.Sprintf("Page %d links deep (%.2f× the first)", library.depth, slowdown), f.deep, "within 1.2× of the first", slowdown <= 1.2)
	rate(fmt.Sprintf("Search, rare word (%d matches)", library.rareMatches), f.rare, "560/s", f.rare.perSecond >= 560)
	rate(fmt.Sprintf("Search, rarer word (%d matches)", library.rarerMatches), f.rarer, "560/s", f.rarer.perSecond >= 560)
	alone(fmt.Sprintf("Search alone, word in %d%% of links", 100*library.commonMatches/o.linksEach()), f.common)
	alone("The same in quotes, so not as a prefix", f.quoted)
	rate("Star a link, durably", f.star, "1250/s, p99 under 50 ms", f.star.perSecond >= 1250 && f.star.p99 < slowest)
	rate("Mark read, as htmx does", f.read, "1250/s, p99 under 50 ms", f.read.perSecond >= 1250 && f.read.p99 < slowest)
	inTurns(f.paired.read, 3)
	rate("The same, on links at random", f.randomRead, "1250/s, p99 under 50 ms", f.randomRead.perSecond >= 1250 && f.randomRead.p99 < slowest)
	inTurns(f.paired.randomRead, 3)
	if f.memoryBytes > 0 {
		row("Peak resident memory", fmt.Sprintf("%.1f MB", float64(f.memoryBytes)/1e6), "", "under 80 MB", f.memoryBytes < 80e6)
	}
	row("Script and CSS, gzipped", fmt.Sprintf("%.1f KB", float64(f.assetBytes)/1e3), "", "under 40 KB", f.assetBytes < 40e3)
	return table.Flush()
}
