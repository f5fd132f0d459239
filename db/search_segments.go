package db

import (
	"context"
	"strings"
)

// searchIndex is the name of a full-text index.
type searchIndex string

const (
	linkIndex  searchIndex = "link_search"
	entryIndex searchIndex = "entry_search"
)

var searchIndexes = []searchIndex{linkIndex, entryIndex}

var linksToEntries = strings.NewReplacer("link_", "entry_", "removed_links", "removed_entries")

// sql turns a statement about the links' index into one about this index.
func (index searchIndex) sql(forLinks string) string {
	if index == entryIndex {
		return linksToEntries.Replace(forLinks)
	}
	return forLinks
}

// segments sums up the parts that an index is stored in.
type segments struct {
	count, pages int
	// fullestLevel is the most segments that are of about one size.
	fullestLevel int
	merging      bool
	// tombstones are the rows that were deleted from the index and that no merge has dropped yet.
	rows, tombstones int
}

// segmentsOf reads FTS5's structure record, which is part of its file format. No query offers these figures.
func (r Reader) segmentsOf(ctx context.Context, index searchIndex) (s segments, err error) {
	record, err := one(ctx, r, value[[]byte], index.sql(`SELECT substr(block, 9) FROM link_search_data WHERE id = 10`))
	next := func() (varint int) {
		for more := true; more && len(record) > 0; record = record[1:] {
			varint, more = varint<<7|int(record[0]&0x7F), record[0] >= 0x80
		}
		return varint
	}
	levels, _, _ := next(), next(), next()
	for range levels {
		inputs, count := next(), next()
		s.count, s.fullestLevel, s.merging = s.count+count, max(s.fullestLevel, count), s.merging || inputs > 0
		for range count {
			_, firstPage, lastPage := next(), next(), next()
			_, _, _, tombstones, rows := next(), next(), next(), next(), next()
			s.pages, s.rows, s.tombstones = s.pages+lastPage-firstPage+1, s.rows+rows, s.tombstones+tombstones
		}
	}
	return s, err
}
