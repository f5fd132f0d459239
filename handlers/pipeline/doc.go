// Package pipeline keeps the error contract, which docs/errors.md describes, for every route.
//
// A route declares who may call it, what it loads, which state it needs, its input and its view (route.go),
// and gives its success as data (reply.go). For each request (server.go) the pipeline runs the checks in
// their fixed order (checks.go), and answers success (succeed.go) or failure (refuse.go) in the way that
// suits the client.
package pipeline
