package webtest

import (
	"net/http"
	"testing"

	"github.com/PuerkitoBio/goquery"
)

type Answer struct {
	T        testing.TB
	Address  string
	Status   int
	Header   http.Header
	Body     string
	Document func() *goquery.Document
}

func (a *Answer) Code() string { return a.Header.Get("X-Error-Code") }

// Location is where the answer leads, for a browser or for htmx.
func (a *Answer) Location() string { return a.Header.Get("Location") + a.Header.Get("HX-Redirect") }

func (a *Answer) Find(selector string) *goquery.Selection { return a.Document().Find(selector) }

func (a *Answer) Has(selector string) bool { return a.Find(selector).Length() > 0 }
