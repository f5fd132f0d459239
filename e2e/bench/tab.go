package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"time"

	"github.com/PuerkitoBio/goquery"

	"dogear/db"
)

const (
	// longPatience is for a request that waits for a job.
	longPatience = 20 * time.Minute
	progressPoll = 50 * time.Millisecond
)

// tab is a browser without JavaScript, which may hold an API token too.
type tab struct {
	address, bearer string
	client          *http.Client
}

// newTab shares its connections with the other tabs of that transport, but not its cookies.
func newTab(address string, transport http.RoundTripper) *tab {
	jar, _ := cookiejar.New(nil) // it fails for no options
	return &tab{address: address, client: &http.Client{
		Transport: transport, Jar: jar, Timeout: longPatience,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}
}

// answer has a location if it is a redirect.
type answer struct {
	location string
	body     []byte
}

// showsProgress is true of the page that stands in for another while a job runs.
func (a answer) showsProgress() bool { return bytes.Contains(a.body, []byte(`id="job"`)) }

// refusedError is an answer with one of Dogear's error codes.
type refusedError struct{ path, code string }

func (r *refusedError) Error() string { return r.path + ": " + r.code }

// send is a GET, or with a form a POST.
func (t *tab) send(ctx context.Context, path string, form url.Values) (answer, error) {
	method := http.MethodGet
	if form != nil {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(ctx, method, "http://"+t.address+path, strings.NewReader(form.Encode()))
	if err != nil {
		return answer{}, err
	}
	request.Header.Set("Accept", "text/html")
	if form != nil {
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	if strings.HasPrefix(path, "/api/") {
		request.Header.Set("Authorization", "Bearer "+t.bearer)
	}
	return t.do(request)
}

func (t *tab) do(request *http.Request) (answer, error) {
	response, err := t.client.Do(request)
	if err != nil {
		return answer{}, err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if code := response.Header.Get("X-Error-Code"); code != "" {
		err = &refusedError{request.URL.Path, code}
	} else if response.StatusCode >= http.StatusBadRequest {
		err = fmt.Errorf("%s: %s", request.URL.Path, response.Status)
	}
	return answer{response.Header.Get("Location"), body}, err
}

// open follows redirects, and asks again for as long as it is shown a job's progress.
func (t *tab) open(ctx context.Context, path string) (*goquery.Document, error) {
	for {
		got, err := t.send(ctx, path, nil)
		if err != nil {
			return nil, err
		}
		if got.location != "" {
			path = got.location
			continue
		}
		if !got.showsProgress() {
			return goquery.NewDocumentFromReader(bytes.NewReader(got.body))
		}
		if err := db.Pause(ctx, progressPoll); err != nil {
			return nil, err
		}
	}
}

// form is ready to be sent.
type form struct {
	action string
	values url.Values
}

// fill opens a page, and types into the form whose action has that ending.
func (t *tab) fill(ctx context.Context, path, actionEnd string, typed url.Values) (form, error) {
	page, err := t.open(ctx, path)
	if err != nil {
		return form{}, err
	}
	found := page.Find(`form[action$="` + actionEnd + `"]`).First()
	if found.Length() == 0 {
		return form{}, fmt.Errorf("%s has no form for %s", path, actionEnd)
	}
	f := form{found.AttrOr("action", ""), url.Values{}}
	for _, field := range found.Find("input[type=hidden]").EachIter() {
		f.values.Add(field.AttrOr("name", ""), field.AttrOr("value", ""))
	}
	maps.Copy(f.values, typed)
	return f, nil
}

// submit returns once the page that the form leads to is shown, and so once its job has ended.
func (t *tab) submit(ctx context.Context, f form) (*goquery.Document, error) {
	got, err := t.send(ctx, f.action, f.values)
	if err != nil {
		return nil, err
	}
	if got.location != "" {
		return t.open(ctx, got.location)
	}
	return goquery.NewDocumentFromReader(bytes.NewReader(got.body))
}

// complete fills in and submits the form of a page that posts to itself.
func (t *tab) complete(ctx context.Context, path string, typed url.Values) (*goquery.Document, error) {
	f, err := t.fill(ctx, path, path, typed)
	if err != nil {
		return nil, err
	}
	return t.submit(ctx, f)
}

func credentials(email string) url.Values {
	return url.Values{"email": {email}, "password": {password}}
}

// signIn returns the quick-add form of the list.
func (t *tab) signIn(ctx context.Context, email string) (form, error) {
	if _, err := t.complete(ctx, "/login", credentials(email)); err != nil {
		return form{}, err
	}
	return t.fill(ctx, "/links", "/links/quick-add", nil)
}

// signInWithToken signs in, and makes an API token.
func (t *tab) signInWithToken(ctx context.Context, email string) error {
	if _, err := t.signIn(ctx, email); err != nil {
		return err
	}
	page, err := t.complete(ctx, "/settings/tokens", url.Values{"name": {"bench"}})
	if err == nil {
		t.bearer = page.Find("#token-secret").AttrOr("value", "")
	}
	return err
}

func askAPI[T any](ctx context.Context, t *tab, path string) (value T, err error) {
	got, err := t.send(ctx, path, nil)
	if err != nil {
		return value, err
	}
	err = json.Unmarshal(got.body, &value)
	return value, err
}
