package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"

	"github.com/valyala/fasthttp"
)

type figures struct {
	first, deep, rare, rarer, common, quoted, star, read, randomRead result
	// paired is zero unless an earlier binary was given.
	paired                  pairs
	memoryBytes, assetBytes int
}

func measureDogear(ctx context.Context, o options, dir string, library contents) (f figures, err error) {
	server, err := library.serve(ctx, o.binary, dir)
	if err != nil {
		return f, err
	}
	defer server.kill()
	searching := func(firstRank, meanMatches int) work {
		anyWord := func() string { return "/links?q=" + vocabulary[firstRank+rand.IntN(rareWords)] }
		return library.viewing(connections, anyWord, hasRows(min(pageRows, meanMatches/3)))
	}
	always := func(address string) func() string { return func() string { return address } }
	for _, each := range []struct {
		into *result
		work work
	}{
		{&f.first, library.firstPage()},
		{&f.deep, library.viewing(connections, always("/links?view=unread&cursor="+library.deep), hasRows(pageRows))},
		{&f.rare, searching(firstRareRank, library.rareMatches)},
		{&f.rarer, searching(firstRarerRank, library.rarerMatches)},
		{&f.common, library.viewing(1, always("/links?q="+vocabulary[commonRank]), hasRows(min(pageRows, library.commonMatches)))},
		{&f.quoted, library.viewing(1, always("/links?q=%22"+vocabulary[commonRank]+"%22"), hasRows(min(pageRows, library.commonMatches)))},
		{&f.star, library.pressing(star, atRandom)},
		{&f.read, library.pressing(read, downTheList)},
		{&f.randomRead, library.pressing(read, atRandom)},
	} {
		if *each.into, err = load(ctx, server.address, o.duration, each.work); err != nil {
			return f, err
		}
	}
	f.memoryBytes = server.peakMemory()
	f.assetBytes, err = assetBytes(server.address)
	return f, err
}

// serve starts a binary on the library, and signs the readers in.
func (c contents) serve(ctx context.Context, binary, dir string) (*process, error) {
	server, err := start(ctx, binary, "--data", dir, "--addr", "127.0.0.1:0", "--fetch-from", "none")
	if err != nil {
		return nil, err
	}
	for i, r := range c.readers {
		if err := r.signIn(server.address, email(i)); err != nil {
			server.kill()
			return nil, fmt.Errorf("signing in: %w", err)
		}
	}
	return server, nil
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

func (c contents) viewing(connections int, address func() string, check func([]byte) error) work {
	return work{connections: connections, check: check, prepare: func(request *fasthttp.Request, _ turn) {
		request.SetRequestURI(address())
		c.visit(request)
	}}
}

func (c contents) firstPage() work {
	return c.viewing(connections, func() string { return "/links" }, hasRows(pageRows))
}

// order picks which of a connection's links a turn presses.
type order func(t turn, links int) int

// Neighbours in the list share pages of the file, and links at random do not.
func downTheList(t turn, links int) int { return t.number % links }
func atRandom(_ turn, links int) int    { return rand.IntN(links) }

// pressing sets or takes off a mark, as htmx does on the first list page. Every press changes the
// link: each connection has links of its own, and knows their marks.
func (c contents) pressing(m mark, pick order) work {
	return work{connections: connections, check: has(1, `class="notice toast"`), prepare: func(request *fasthttp.Request, t turn) {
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
