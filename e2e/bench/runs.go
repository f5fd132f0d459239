package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/url"
	"slices"

	"github.com/valyala/fasthttp"
)

type figures struct {
	results                 []result
	memoryBytes, assetBytes int
}

func measureDogear(ctx context.Context, o options, dir string, library contents) (f figures, err error) {
	server, err := library.serve(ctx, o.binary, dir)
	if err != nil {
		return f, err
	}
	defer server.kill()
	works := slices.Concat([]work{library.firstPage(), library.deepPage()}, library.searches(), library.presses())
	if f.results, err = loadEach(ctx, server.address, o.duration, works); err != nil {
		return f, err
	}
	f.memoryBytes = server.peakMemory()
	f.assetBytes, err = assetBytes(ctx, library.readers[0].tab)
	return f, err
}

// serve starts a binary on the library, and signs the readers in.
func (c contents) serve(ctx context.Context, binary, dir string) (*process, error) {
	server, err := startDogear(ctx, binary, dir)
	if err != nil {
		return nil, err
	}
	for i, r := range c.readers {
		if err := r.signIn(ctx, server.address, email(i)); err != nil {
			server.kill()
			return nil, fmt.Errorf("signing in: %w", err)
		}
	}
	return server, nil
}

// signIn keeps what the requests of a load need: the cookies and a form token.
func (r *reader) signIn(ctx context.Context, address, email string) error {
	r.tab = newTab(address, http.DefaultTransport)
	quickAdd, err := r.tab.signIn(ctx, email)
	r.token, r.cookie = quickAdd.values.Get("csrf"), ""
	for _, cookie := range r.tab.client.Jar.Cookies(&url.URL{Scheme: "http", Host: address}) {
		r.cookie += cookie.String() + "; "
	}
	return err
}

// visit makes the request one from any of the readers, and returns that reader.
func (c contents) visit(request *fasthttp.Request) *reader {
	r := c.readers[rand.IntN(len(c.readers))]
	request.Header.Set("Cookie", r.cookie)
	request.Header.Set("Accept", "text/html")
	request.Header.Set("Accept-Encoding", "gzip")
	request.Header.Set("Accept-Language", "en-GB,en;q=0.9")
	return r
}

// viewing asks for lists, each of which must have at least so many rows.
func (c contents) viewing(name string, connections, rows int, address func() string) work {
	return work{name: name, connections: connections, check: hasRows(min(rows, pageRows)), prepare: func(request *fasthttp.Request, _ turn) {
		request.SetRequestURI(address())
		c.visit(request)
	}}
}

func always(address string) func() string { return func() string { return address } }

func (c contents) firstPage() work {
	return c.viewing("First list page", connections, pageRows, always("/links"))
}

func (c contents) deepPage() work {
	return c.viewing("Page "+thousands(c.depth)+" links deep", connections, pageRows, always("/links?view=unread&cursor="+c.deep))
}

func (c contents) searches() []work {
	rare := func(firstRank, meanMatches int) work {
		anyWord := func() string { return "/links?q=" + vocabulary[firstRank+rand.IntN(rareWords)] }
		return c.viewing("Search, a word in "+thousands(meanMatches)+" links", connections, meanMatches/3, anyWord)
	}
	common := fmt.Sprintf("Search, a word in %d%% of links, one connection", 100*c.commonMatches/len(c.readers[0].links))
	return []work{
		rare(firstRarerRank, c.rarerMatches),
		rare(firstRareRank, c.rareMatches),
		c.viewing(common, 1, c.commonMatches, always("/links?q="+vocabulary[commonRank])),
		c.viewing("The same in quotes, so not as a prefix", 1, c.commonMatches, always("/links?q=%22"+vocabulary[commonRank]+"%22")),
	}
}

func (c contents) presses() []work {
	return []work{
		c.pressing("Star a link at random", star, atRandom),
		c.pressing("Mark read down the list", read, downTheList),
		c.pressing("Mark read at random", read, atRandom),
	}
}

// order picks which of a connection's links a turn presses.
type order func(t turn, links int) int

// Neighbours in the list share pages of the file, and links at random do not.
func downTheList(t turn, links int) int { return t.number % links }
func atRandom(_ turn, links int) int    { return rand.IntN(links) }

// pressing sets or takes off a mark, as htmx does on the first list page. Every press changes the
// link: each connection has links of its own, and knows their marks.
func (c contents) pressing(name string, m mark, pick order) work {
	return work{name: name, connections: connections, check: has(1, `class="notice toast"`), prepare: func(request *fasthttp.Request, t turn) {
		r := c.visit(request)
		i := pick(t, len(r.links)/connections)*connections + t.connection
		verb, marked := m.verb, r.marked[m]
		if marked[i] = !marked[i]; !marked[i] {
			verb = "un" + verb
		}
		request.SetRequestURI(fmt.Sprintf("/links/%d/%s", r.links[i], verb))
		request.Header.SetMethod(http.MethodPost)
		request.Header.Set("HX-Request", "true")
		request.Header.SetContentType("application/x-www-form-urlencoded")
		request.SetBodyString("from=%2Flinks&csrf=" + r.token)
	}}
}
