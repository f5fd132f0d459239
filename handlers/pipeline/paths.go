package pipeline

import (
	"maps"
	"net/http"
	"slices"
	"strings"
)

// pathRoutes are the endpoints that share a path.
type pathRoutes struct {
	pattern  string
	segments []string
	methods  map[string]*Endpoint
}

// groupByPath orders the paths so that a literal segment is tried before a parameter.
func groupByPath(endpoints []Endpoint) []*pathRoutes {
	byPattern := map[string]*pathRoutes{}
	for _, endpoint := range endpoints {
		path := byPattern[endpoint.Path]
		if path == nil {
			path = &pathRoutes{pattern: endpoint.Path, segments: segmentsOf(endpoint.Path), methods: map[string]*Endpoint{}}
			byPattern[endpoint.Path] = path
		}
		for _, method := range endpoint.Methods {
			if path.methods[method] != nil {
				panic("pipeline: " + method + " " + endpoint.Path + " is declared twice")
			}
			path.methods[method] = &endpoint
		}
	}
	return slices.SortedFunc(maps.Values(byPattern), func(a, b *pathRoutes) int {
		return strings.Compare(strings.ReplaceAll(a.pattern, ":", "~"), strings.ReplaceAll(b.pattern, ":", "~"))
	})
}

func (p *pathRoutes) allow() string {
	methods := slices.Collect(maps.Keys(p.methods))
	if p.methods[http.MethodGet] != nil {
		methods = append(methods, http.MethodHead)
	}
	slices.Sort(methods)
	return strings.Join(methods, ", ")
}

// pathAt finds the routes of a path, as the router would.
func (s *Server) pathAt(path string) *pathRoutes {
	segments := segmentsOf(path)
	for _, candidate := range s.paths {
		if slices.EqualFunc(candidate.segments, segments, segmentMatches) {
			return candidate
		}
	}
	return &pathRoutes{}
}

// param reads a parameter from a path that p matches.
func (p *pathRoutes) param(path, name string) string {
	if i := slices.Index(p.segments, ":"+name); i >= 0 {
		return segmentsOf(path)[i]
	}
	return ""
}

func segmentMatches(pattern, segment string) bool {
	switch pattern {
	case ":id":
		return parseID(segment) != 0
	case ":token", ":name":
		return strings.Trim(segment, ".") != ""
	}
	return pattern == segment
}

func segmentsOf(path string) []string { return strings.Split(strings.TrimSuffix(path, "/"), "/") }
