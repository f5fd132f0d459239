package main

import (
	"context"
	"net/url"
	"slices"
)

// operation is a form that the owner sends, or else what an app or the server does by itself.
type operation struct {
	// name is empty for an operation that only sets the scene, and is not measured.
	name    string
	prepare preparation
	// effect turns the census from before into the one that must follow. Without one, there is no check.
	effect func(*census)
	// undoes says that the census must be as it was before the previous operation.
	undoes bool
	// await stands in for prepare, and returns when that work has ended.
	await func(*stage, context.Context) error
}

// scenario is operations on one copy of the library, one after another.
type scenario struct {
	name       string
	operations []operation
}

func withUndo(o operation) []operation {
	return []operation{o, {name: `Undo "` + o.name + `"`, prepare: undoLatest, undoes: true}}
}

func trashed(c *census) { *c = census{hasTrash: true, unreadEntries: c.unreadEntries} }

var (
	tagAll = operation{
		name: "Tag everything", prepare: inBulk("", url.Values{"change": {"tag"}, "tags": {firstTag}}),
		effect: func(c *census) { c.firstTag = c.unread + c.read },
	}
	trashAll = operation{name: "Trash everything", prepare: inBulk("", url.Values{"change": {"trash"}}), effect: trashed}
)

func unmeasured(o operation) operation {
	o.name = ""
	return o
}

const (
	searchesScenario = "searches"
	upgradeScenario  = "upgrade"
)

func scenarioNames() (names []string) {
	for _, each := range scenarios {
		names = append(names, each.name)
	}
	return names
}

var scenarios = []scenario{
	{searchesScenario, []operation{{name: "The worst searches", await: (*stage).aWhile}}},
	{"tags", []operation{
		unmeasured(tagAll),
		{prepare: inBulk(`"`+vocabulary[commonRank]+`"`, url.Values{"change": {"tag"}, "tags": {otherTag}})},
		{
			name: "Rename a tag that all links have", prepare: onTag(firstTag, "edit", url.Values{"name": {renamedTag}}),
			effect: func(c *census) { c.firstTag, c.renamedTag = 0, c.firstTag },
		},
		{
			name: "Merge it into one that most have", prepare: onTag(renamedTag, "merge", url.Values{"into": {otherTag}}),
			effect: func(c *census) { c.renamedTag, c.otherTag = 0, c.renamedTag },
		},
		{name: "Delete it", prepare: onTag(otherTag, "delete", nil), effect: func(c *census) { c.otherTag = 0 }},
	}},
	{"bulk", slices.Concat(
		withUndo(tagAll),
		withUndo(operation{
			name: "Mark everything read", prepare: inBulk("", url.Values{"change": {"read"}}),
			effect: func(c *census) { c.unread, c.read = 0, c.unread+c.read },
		}),
		[]operation{{prepare: onPage("/collections/new", "/collections/new", url.Values{"name": {collection}})}},
		withUndo(operation{
			name: "Collect everything", prepare: inBulk("", url.Values{"change": {"collect"}, "collection_name": {collection}}),
			effect: func(c *census) { c.collected = c.unread + c.read },
		}),
		withUndo(trashAll),
	)},
	{"news", withUndo(operation{
		name: "Mark all news read", prepare: onPage("/news", "/news/read", nil),
		effect: func(c *census) { c.unreadEntries = 0 },
	})},
	{"app", []operation{
		{name: "An app fetches 10,000 entries", await: (*stage).syncApp},
		{
			name: "It marks them read", await: (*stage).markInApp,
			effect: func(c *census) { c.unreadEntries -= min(c.unreadEntries, syncedEntries) },
		},
	}},
	{"trash", []operation{
		unmeasured(trashAll),
		{name: "Empty the trash", prepare: onPage("/trash/empty", "/trash/empty", nil), effect: func(c *census) { c.hasTrash = false }},
		{name: "Merging the index", await: (*stage).indexShrunk},
	}},
	{"import", []operation{{name: "Undo the import", prepare: undoImport, effect: trashed}}},
	{"account", []operation{
		{name: "Delete the account", prepare: onPage("/settings/delete", "/settings/delete", url.Values{"current_password": {password}})},
		{name: "Erasing it, and merging the index", await: (*stage).ownerErased},
	}},
	{upgradeScenario, []operation{{name: "Rebuild an earlier release's index", await: (*stage).indexRebuilt}}},
}
