package api

import (
	"cmp"
	"time"

	"dogear/app/fault"
	"dogear/app/links"
	p "dogear/handlers/pipeline"
)

type apiLink struct {
	ID          int64            `json:"id"`
	URL         string           `json:"url"`
	Title       string           `json:"title" doc:"Your own title, else the page's."`
	Description string           `json:"description" doc:"Your own description, else the page's."`
	Notes       string           `json:"notes" doc:"Markdown."`
	Tags        []string         `json:"tags"`
	Collections []int64          `json:"collections"`
	Read        bool             `json:"read" doc:"The links that are read are the archive."`
	Starred     bool             `json:"starred"`
	Progress    float64          `json:"progress" doc:"How much of the article has been read, from 0 to 1."`
	SavedAt     time.Time        `json:"saved_at"`
	ModifiedAt  time.Time        `json:"modified_at" doc:"Your last change of any kind."`
	TrashedAt   time.Time        `json:"trashed_at,omitzero" doc:"Only in the trash."`
	FetchState  string           `json:"fetch_state" choices:"pending,fetched,failed"`
	FetchError  *string          `json:"fetch_error" doc:"The error code of the latest fetch, if that failed."`
	SuppliedAt  *time.Time       `json:"supplied_at" doc:"When you supplied the stored text, or null if it was fetched. No fetch replaces it unasked."`
	Version     int              `json:"version" doc:"Rises when url, title, notes, tags or collections are changed."`
	Author      string           `json:"author" doc:"As the page or an import names them, or empty."`
	PublishedAt *time.Time       `json:"published_at" doc:"Midnight in UTC stands for a date without a time."`
	Remarks     []p.FieldProblem `json:"remarks" doc:"What was guessed or left out when the page was read."`
	Article     *apiArticle      `json:"article,omitempty" doc:"Only with include=article."`
}

type apiArticle struct {
	HTML string `json:"html" doc:"Sanitised. Empty until a fetch has found an article."`
	Text string `json:"text"`
}

func linkOf(link links.Link) apiLink {
	return apiLink{
		ID: link.ID, URL: link.URL, Title: cmp.Or(link.Title, link.PageTitle), Description: link.Summary(), Notes: link.Notes,
		Tags: p.NeverNull(link.Tags), Collections: p.NeverNull(link.Collections), Read: link.Read, Starred: link.Starred,
		SavedAt: link.SavedAt, ModifiedAt: link.ModifiedAt, TrashedAt: link.TrashedAt, FetchState: link.FetchState, Version: link.Version,
		Progress: link.Progress, Author: link.Author, Remarks: listOf(fault.RestoreAll(link.Remarks), p.ProblemOf),
		PublishedAt: p.NullIfZero(link.PublishedAt), SuppliedAt: p.NullIfZero(link.SuppliedAt), FetchError: codeOf(fault.Restore(link.FetchError)),
	}
}

type apiFoundLinks struct {
	apiPage[apiLink]
	Hints []p.FieldProblem `json:"hints,omitempty" doc:"The parts of q that were left out, and why."`
}

// linkParts are what creating and patching share. A part that is left out is nil.
type linkParts struct {
	Title       *string    `body:"title,optional" rule:"title" doc:"Empty means the page's title."`
	Description *string    `body:"description,optional" rule:"description" doc:"Empty means the page's description."`
	Notes       *string    `body:"notes,optional" rule:"notes"`
	Tags        *[]string  `body:"tags,optional" rule:"tags" doc:"All of the link's tags. New names become tags."`
	Collections *[]int64   `body:"collections,optional" rule:"ids" doc:"The ids of all of the link's collections."`
	Read        *bool      `body:"read"`
	Starred     *bool      `body:"starred"`
	SavedAt     *time.Time `body:"saved_at" rule:"past" doc:"Not in the future."`
	Progress    *float64   `body:"progress" rule:"fraction" doc:"From 0 to 1. It moves neither version nor modified_at."`
}

func (in linkParts) patch(url, html *string, version *int) links.Patch {
	return links.Patch{
		URL: url, Title: in.Title, Description: in.Description, Notes: in.Notes, Tags: in.Tags, Collections: in.Collections,
		Read: in.Read, Starred: in.Starred, SavedAt: in.SavedAt, Progress: in.Progress, Version: version,
		HTML: *cmp.Or(html, new("")),
	}
}

func (in linkParts) collections() []int64 {
	if in.Collections == nil {
		return nil
	}
	return *in.Collections
}

type newLink struct {
	URL  string `body:"url" rule:"url"`
	HTML string `body:"html,optional" doc:"The page, or a part of it, which is then not fetched. The whole body can be 2 MB."`
	linkParts
}

type linkPatch struct {
	URL  *string `body:"url" rule:"url"`
	HTML *string `body:"html" doc:"The page, or a part of it. It replaces the stored article. The whole body can be 2 MB."`
	linkParts
	Version *int `body:"version" rule:"count" doc:"If given, the patch is refused unless this is the link's version."`
}
