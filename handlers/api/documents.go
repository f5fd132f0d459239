package api

import "dogear/app/fault"

// listOf is never nil, so an empty one is [] and not null.
func listOf[Record, Item any](records []Record, present func(Record) Item) []Item {
	items := make([]Item, len(records))
	for i, record := range records {
		items[i] = present(record)
	}
	return items
}

// codeOf is nil for no error.
func codeOf(err *fault.Error) *string {
	if err == nil {
		return nil
	}
	return new(err.Code())
}
