package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"

	"github.com/valyala/fasthttp"
)

type figures struct {
	first, deep, rare, rarer, common, quoted, star result
	memoryBytes, assetBytes                        int
}

func measureDogear(ctx context.Context, o options, dir string, library contents) (f figures, err error) {
	server, err := start(ctx, o.binary, "--data", dir, "--addr", "127.0.0.1:0", "--fetch-from", "none")
	if err != nil {
		return f, err
	}
	defer server.kill()
	for i, r := range library.readers {
		if err := r.signIn(server.address, email(i)); err != nil {
			return f, fmt.Errorf("signing in: %w", err)
		}
	}
	searching := func(firstRank, meanMatches int) work {
		anyWord := func() string { return "/links?q=" + vocabulary[firstRank+rand.IntN(rareWords)] }
		return library.viewing(connections, anyWord, hasRows(min(pageRows, meanMatches/3)))
	}
	always := func(address string) func() string { return func() string { return address } }
	for _, each := range []struct {
		into *result
		work work
	}{
		{&f.first, library.viewing(connections, always("/links"), hasRows(pageRows))},
		{&f.deep, library.viewing(connections, always("/links?view=unread&cursor="+library.deep), hasRows(pageRows))},
		{&f.rare, searching(firstRareRank, library.rareMatches)},
		{&f.rarer, searching(firstRarerRank, library.rarerMatches)},
		{&f.common, library.viewing(1, always("/links?q="+vocabulary[commonRank]), hasRows(min(pageRows, library.commonMatches)))},
		{&f.quoted, library.viewing(1, always("/links?q=%22"+vocabulary[commonRank]+"%22"), hasRows(min(pageRows, library.commonMatches)))},
		{&f.star, library.starring()},
	} {
		if *each.into, err = load(ctx, server.address, o.duration, each.work); err != nil {
			return f, err
		}
	}
	f.memoryBytes = server.peakMemory()
	f.assetBytes, err = assetBytes(server.address)
	return f, err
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

// starring presses the star of a random link, as htmx does. Every press changes the link: each
// connection has links of its own, and knows which are starred.
func (c contents) starring() work {
	return work{connections: connections, check: has(1, "-star-form"), prepare: func(request *fasthttp.Request, t turn) {
		r := c.visit(request)
		i := rand.IntN(len(r.links)/connections)*connections + t.connection
		verb := "star"
		if r.starred[i] = !r.starred[i]; !r.starred[i] {
			verb = "unstar"
		}
		request.SetRequestURI(fmt.Sprintf("/links/%d/%s", r.links[i], verb))
		request.Header.SetMethod(http.MethodPost)
		request.Header.Set("HX-Request", "true")
		request.Header.SetContentType("application/x-www-form-urlencoded")
		request.SetBodyString("from=%2Flinks&csrf=" + r.token)
	}}
}
