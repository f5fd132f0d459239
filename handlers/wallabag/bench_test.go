package wallabag_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"dogear/handlers/internal/webtest"
)

func BenchmarkSyncOf10000(b *testing.B) {
	s, c := start(b)
	webtest.Check(b, c.importFile("links.txt", addresses(10_000)))
	s.Exec(`INSERT INTO articles SELECT id, ?, '' FROM links`, strings.Repeat("<p>Something to read, and then some more of it.</p>", 100))
	s.Exec(`DELETE FROM stale_links`)
	for b.Loop() {
		for number := 1; number <= 10; number++ {
			c.get(fmt.Sprint("/api/entries.json?perPage=1000&order=asc&page=", number)).Expect(200, "")
		}
	}
}

func BenchmarkLibraryOf100000(b *testing.B) {
	s, c := start(b)
	webtest.Check(b, c.importFile("links.txt", addresses(100_000)))
	started := time.Now()
	c.list("perPage=1")
	first := time.Since(started)

	var hashes strings.Builder
	for i := range 50 {
		hashes.WriteString("&hashed_urls[]=" + hashOf(fmt.Sprint("https://site.test/", i*2000)))
	}
	for _, request := range [][2]string{
		{"exists", "/api/entries/exists.json?" + hashes.String()},
		{"idle", fmt.Sprint("/api/entries.json?sort=updated&order=asc&since=", s.Now().Unix())},
		{"unread", "/api/entries.json?archive=0"},
		{"last by date", "/api/entries.json?order=asc&page=3333"},
		{"last by update", "/api/entries.json?sort=updated&order=asc&since=1&page=3333"},
	} {
		b.Run(request[0], func(b *testing.B) {
			for b.Loop() {
				s.Advance(time.Millisecond) // or the token's rate limit would answer
				c.get(request[1]).Expect(200, "")
			}
			b.ReportMetric(first.Seconds(), "s/first-request")
		})
	}
}
