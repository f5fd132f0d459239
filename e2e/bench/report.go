package main

import (
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// printHead starts a Markdown table.
func printHead(cells ...string) {
	printRow(cells...)
	fmt.Println(strings.Repeat("|---", len(cells)) + "|")
}

func printRow(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

// thousands rounds a number that is not negative, and groups its digits.
func thousands[N int | float64](n N) string {
	digits := fmt.Sprintf("%.0f", float64(n))
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func milliseconds(d time.Duration) string { return thousands(d.Seconds() * 1000) }

func p99(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)*99/100]
}

func (r rate) String() string { return thousands(float64(r)) + "/s" }

func printSpeed(o options, floor result, f figures) {
	fmt.Printf("Links: %s. Users: %d. Articles: %s bytes. Cores: %d. Connections: %d. Each run: %s.\n\n",
		thousands(o.links), o.users, thousands(o.articleBytes), runtime.NumCPU(), connections, o.duration)
	printHead("Work", "Rate", "p99", "Share of the floor")
	for _, r := range append([]result{floor}, f.results...) {
		printRow(r.name, r.rate.String(), milliseconds(r.p99)+" ms", fmt.Sprintf("%.2f", r.rate/floor.rate))
	}
	fmt.Println()
	printHead("What", "Size")
	if f.memoryBytes > 0 {
		printRow("Peak resident memory", fmt.Sprintf("%.0f MB", float64(f.memoryBytes)/1e6))
	}
	printRow("A list's script and CSS, gzipped", fmt.Sprintf("%.1f KB", float64(f.assetBytes)/1e3))
}

func printPairs(o options, pairs []pair) {
	fmt.Println()
	printHead("In turns", "This binary", filepath.Base(o.before), "Ratio")
	for _, p := range pairs {
		printRow(p.name, p.now.String(), p.earlier.String(), fmt.Sprintf("%.2f", p.now/p.earlier))
	}
}
