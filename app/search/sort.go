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

func (s Sort) byLength() bool { return s == Shortest || s == Longest }

// sorted is the sort as cursors name it. It is empty if the query has that order anyway, and for a
// sort that does not exist.
func (q query) sorted(sort Sort) Sort {
	if sort == Oldest || sort.byLength() || sort == Newest && hasWords(q.Search) {
		return sort
	}
	return ""
}
