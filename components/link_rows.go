package components

import (
	"context"
	"io"
	"net/url"
	"strconv"

	"github.com/a-h/templ"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/search"
	"dogear/components/ui"
)

// maxWatched is how many of a page's pending links ask the server for news.
const maxWatched = 5

func linkID(link links.Link) string { return "link-" + strconv.FormatInt(link.ID, 10) }

func linkRows(list LinkList) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		actions, err := cutStencils(ctx, list.Links)
		if err != nil {
			return err
		}
		return byHand(func(m markup) { m.linkRows(list, actions) }).Render(ctx, w)
	})
}

func (m markup) linkRows(list LinkList, actions actionStencils) {
	watched := 0
	m.raw(`<ul class="rows">`)
	for _, link := range list.Links {
		if link.FetchState == links.Pending {
			watched++
		}
		number := strconv.FormatInt(link.ID, 10)
		m.text(`<li id="link-`, number, `" class="row">`)
		m.bulkTick(number)
		m.linkSummary(link, found{list.Titles[link.ID], list.Snippets[link.ID]}, list.Fetching, watched <= maxWatched && list.Text == "")
		actions[marksOf(link)].stamp(m, number)
		m.raw(`</li>`)
	}
	m.raw(`</ul>`)
}

// bulkTick joins the bulk form from outside it, because a row holds forms of its own.
func (m markup) bulkTick(number string) {
	m.text(`<label class="tick"><input type="checkbox" id="tick-`, number, `" form="links-bulk-form" name="ids"`)
	m.text(` value="`, number, `"`)
	m.text(` aria-labelledby="link-`, number, `-title"`)
	if wasTicked(m.ctx, number) {
		m.raw(` checked`)
	}
	m.raw(`></label>`)
}

func watchedSummary(link links.Link, fetching bool) templ.Component {
	return byHand(func(m markup) { m.linkSummary(link, found{}, fetching, true) })
}

func (m markup) linkSummary(link links.Link, marks found, fetching, watch bool) {
	words := rowWords{linkID(link), LinkPath(link.ID, ""), link.DisplayTitle(), link.Summary(), link.Language, marks}
	if link.IsFile() {
		words.address = link.URL
	}
	m.text(`<div id="`, words.id, `-summary" class="summary"`)
	if link.FetchState == links.Pending && fetching && watch {
		m.text(` hx-get="`, LinkPath(link.ID, "/summary"), `" hx-trigger="every 2s" data-quiet`)
	}
	m.raw(`>`)
	words.draw(m)
	m.raw(`<p class="facts">`)
	m.linkFacts(link)
	if link.HasNotes {
		m.fact(ui.T(m.ctx, "link.has_notes"))
	}
	m.fetchFact(link, fetching)
	m.raw(`</p>`)
	m.tagLinks(link.Tags)
	m.raw(`</div>`)
}

func (m markup) fetchFact(link links.Link, fetching bool) {
	switch pending := link.FetchState == links.Pending; {
	case pending && fetching:
		m.fact(ui.T(m.ctx, "fetch.pending"))
	case pending:
		m.fact(ui.T(m.ctx, "fetch.waiting"))
	case !link.EverFetched():
		if failure := fault.Restore(link.FetchError); failure != nil {
			m.text(`<span class="warning" data-code="`, failure.Code(), `">`)
			m.text(``, ui.T(m.ctx, failure.Code()+".meaning"), `</span>`)
		}
	}
}

func (m markup) linkFacts(link links.Link) {
	m.fact(link.Host())
	m.lengthAndDate(link.Minutes, link.SavedAt)
}

func (m markup) tagLinks(names []string) {
	if len(names) == 0 {
		return
	}
	m.raw(`<p class="chips">`)
	for _, name := range names {
		m.text(`<a href="/links?q=`, url.QueryEscape(search.TagFilter(name)), `" rel="tag">`)
		m.text(``, name, `</a> `)
	}
	m.raw(`</p>`)
}

func linkFacts(link links.Link) templ.Component { return byHand(func(m markup) { m.linkFacts(link) }) }

func tagLinks(names []string) templ.Component { return byHand(func(m markup) { m.tagLinks(names) }) }
