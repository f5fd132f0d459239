package search

// Sort is the order of results. The empty one is best first if the text has words, else Newest.
type Sort string

// Shortest and Longest go by minutes. Links of unknown length come last in both.
const (
	Newest   Sort = "newest"
	Oldest   Sort = "oldest"
	Shortest Sort = "shortest"
	Longest  Sort = "longest"
)
