package contract

import (
	"cmp"
	"flag"
	"maps"
	"net/url"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

var (
	awkwardText = rapid.OneOf(rapid.String(), rapid.Map(rapid.SliceOfN(rapid.Byte(), 0, 20), func(b []byte) string { return string(b) }),
		rapid.SampledFrom([]string{
			"", " ", "0", "1", "-1", "01", "1.5", "1e9", "9223372036854775807", "9223372036854775808", "true", "null", "on",
			"\x00", "\xff", "\r\n", "%", "%zz", "'", `"`, "{{.}}", "<p>", ".", "..", "/", "//", `/\`, "/links", "/links/1", "/links/1/edit",
			"/logout", "/trash?link=1&redirect_to=/trash", "/links?cursor=%", "/links?view=starred#x", "http://", "http://[::1", "a@b.example",
			"0000-01-01T00:00:00Z", "2020-02-02T02:02:02+23:59", "9999-12-31T23:59:59-23:59", strings.Repeat("é", 1500),
			"/links?q=" + strings.Repeat("é", 700), "/links#" + strings.Repeat("x", 4200),
		}))
	anyMethod = rapid.SampledFrom([]string{"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE", "BREW"})
	anyType   = rapid.SampledFrom([]string{
		"", webtest.FormType, webtest.FormType + "; charset=latin1", "application/json", "text/plain", "multipart/form-data",
		webtest.MultipartType, ";;",
	})
	anyClient = rapid.SampledFrom([]webtest.Kind{webtest.AsBrowser, webtest.AsHtmx, webtest.AsJSON, webtest.AsText})
	anyJSON   = rapid.OneOf(awkwardText.AsAny(), rapid.Int64().AsAny(), rapid.Float64Range(-1e30, 1e30).AsAny(), rapid.Bool().AsAny(),
		rapid.SliceOfN(awkwardText, 0, 3).AsAny(), rapid.SampledFrom([]any{nil, []int{1, 1, -1}, webtest.Fields{}, []any{[]any{nil}}}))
)

// sometimes is true for one draw in four, so that most requests get past most checks.
func sometimes(t *rapid.T, what string) bool { return rapid.Uint8().Draw(t, what)%4 == 3 }

// Explore further with -rapid.seed=N and -rapid.checks=N.
func TestNothingAClientSendsIsAServerFault(t *testing.T) {
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == seed.DefValue {
		webtest.Check(t, seed.Value.Set("1"))
	}
	eachTarget(t, func(t *testing.T, route target) {
		tr := newTrial(t, newWorld(t), route).prepare()
		// Some routes fetch while the client waits, and no made-up address may be tried.
		tr.Options.FetchFrom = "none"
		tr.Restart()
		tr.open()
		rapid.Check(t, func(r *rapid.T) {
			tr.Advance(time.Millisecond) // or a long run would meet nothing but the token's rate limit
			got := sendAnything(r, tr)
			if got.Location() != "" && got.Status < 500 && !tr.isAtProvider(got.Location()) {
				got = tr.client.Follow(got)
			}
			if got.Status >= 500 || got.Status == 412 || got.Status == 422 || got.Status >= 400 && got.Code() == "" {
				r.Fatalf("%s: %d %q", got.Address, got.Status, got.Code())
			}
			// A fault while the answer is drawn does not change the status.
			if _, line, found := strings.Cut(tr.Logged.String(), "level=ERROR"); found {
				r.Fatalf("%s logged a fault: %.2000s", got.Address, line)
			}
			if got.Code() == "" && route.changes() {
				tr.open() // the request may have signed in or out
			}
		})
	})
}

func sendAnything(r *rapid.T, t *trial) *webtest.Answer {
	client, method, param := t.client, t.method, t.param
	if sometimes(r, "signed out") {
		client = t.Visitor()
	}
	client = client.As(anyClient.Draw(r, "client"))
	for _, header := range []string{"Referer", "HX-Current-URL"} {
		if sometimes(r, header) {
			client = client.With(header, t.URL+"/"+strings.ReplaceAll(url.PathEscape(awkwardText.Draw(r, header)), "%2F", "/"))
		}
	}
	if t.kind == p.APIRoute && sometimes(r, "other credentials") {
		scheme := rapid.SampledFrom([]string{"", "Bearer", "Bearer ", "token  ", "Basic ", "GoogleLogin auth="}).Draw(r, "scheme")
		client = client.With("Authorization", scheme+url.PathEscape(awkwardText.Draw(r, "secret")))
	}
	if sometimes(r, "other method") {
		method = anyMethod.Draw(r, "method")
	}
	if sometimes(r, "other id") {
		param = url.PathEscape(awkwardText.Draw(r, "id"))
	}

	names := []string{"csrf", "from", "redirect_to", "draft", "unheard_of", ""}
	for _, field := range t.schema {
		names = append(names, field.Name, field.Name, field.Name)
	}
	someFields := rapid.MapOfN(rapid.SampledFrom(names), anyJSON, 0, 3)
	query := webtest.Fields(someFields.Draw(r, "query")).Values().Encode() + rapid.SampledFrom([]string{"", "&%", "&=;"}).Draw(r, "query end")
	sent := maps.Clone(t.body)
	if t.csrf != "" {
		sent["csrf"] = t.csrf
	}
	maps.Copy(sent, someFields.Draw(r, "fields"))
	if sometimes(r, "one field less") {
		delete(sent, rapid.SampledFrom(names).Draw(r, "left out"))
	}

	contentType := webtest.FormType
	if t.kind == p.APIRoute {
		contentType = "application/json"
	}
	if t.takesAFile() {
		contentType = webtest.MultipartType
		if sometimes(r, "other file") {
			sent[rapid.SampledFrom(names).Draw(r, "file field")] = webtest.Upload{Name: awkwardText.Draw(r, "file name"), Content: awkwardText.Draw(r, "content")}
		}
	}
	if sometimes(r, "other type") {
		contentType = anyType.Draw(r, "type")
	}
	body := webtest.EncodeAs(contentType, sent)
	if t.document != nil && !sometimes(r, "no document") {
		body = t.document(t)
	}
	if sometimes(r, "damaged") {
		body = body[:rapid.IntRange(0, len(body)).Draw(r, "cut")] + awkwardText.Draw(r, "end")
	}
	address := strings.NewReplacer(":id", param, ":token", param, ":name", cmp.Or(t.name, param)).Replace(t.path)
	return client.Do(method, address+"?"+query, contentType, body)
}
