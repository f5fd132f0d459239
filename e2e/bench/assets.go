package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path"
	"regexp"
	"slices"
)

var (
	assetPath = regexp.MustCompile(`/static/[^"]+\.(?:js|css)`)
	imported  = regexp.MustCompile(`"\./([\w-]+\.js)";`)
)

// assetBytes adds up the scripts and styles of the list and the modules that they import, as they are sent.
func assetBytes(ctx context.Context, t *tab) (total int, err error) {
	list, err := t.send(ctx, "/links", nil)
	if err != nil {
		return 0, err
	}
	paths := slices.Compact(slices.Sorted(slices.Values(assetPath.FindAllString(string(list.body), -1))))
	if len(paths) == 0 {
		return 0, errors.New("the list names no script or style")
	}
	for i := 0; i < len(paths); i++ {
		source, sent, err := gzipped(ctx, t, paths[i])
		if err != nil {
			return 0, fmt.Errorf("%s: %w", paths[i], err)
		}
		total += sent
		for _, name := range imported.FindAllSubmatch(source, -1) {
			if module := path.Join(path.Dir(paths[i]), string(name[1])); !slices.Contains(paths, module) {
				paths = append(paths, module)
			}
		}
	}
	return total, nil
}

// gzipped returns a file, and how many bytes it took to send.
func gzipped(ctx context.Context, t *tab, path string) (content []byte, sent int, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+t.address+path, nil)
	if err != nil {
		return nil, 0, err
	}
	request.Header.Set("Accept-Encoding", "gzip") // asked for by hand, it is not unpacked
	got, err := t.do(request)
	if err != nil {
		return nil, 0, err
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(got.body))
	if err != nil {
		return nil, 0, err
	}
	content, err = io.ReadAll(unpacked)
	return content, len(got.body), err
}
