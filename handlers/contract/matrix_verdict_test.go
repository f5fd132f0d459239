package contract

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/PuerkitoBio/goquery"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// verdict holds one answer against the contract.
type verdict struct {
	trial  *trial
	way    way
	flaw   flaw
	answer *webtest.Answer
}

func (v *verdict) require(holds bool, format string, args ...any) {
	v.trial.t.Helper()
	if !holds {
		v.trial.t.Errorf("%s (%d %s): %s", v.way, v.answer.Status, v.answer.Code(), fmt.Sprintf(format, args...))
	}
}

// judge is the contract's table of answers.
func (v *verdict) judge() {
	t, at := v.trial, v.flaw.step
	defer v.forgetDrafts()
	if v.answer.Code() != v.flaw.code {
		v.require(false, "want %s", v.flaw.code)
		return
	}
	v.hasErrorHeaders()

	action, htmx := t.kind == p.ActionRoute, v.way.client == webtest.AsHtmx
	routed, hasFrom := at > atMethod, v.way.page != ""
	showsForm := routed && t.changes() && at > atRights && (t.kind == p.FormRoute || t.inlineForm && htmx) &&
		(at != atRecord || len(t.typed()) > 0)
	switch {
	case t.lenient():
		v.staysWithItsStatus()
		t.protocol.isError(v)
	case v.way.client == webtest.AsJSON || t.kind == p.APIRoute:
		v.isProblem()
	case at == atLogin && !action:
		v.leadsToSignIn(t.address())
	case at == atLogin && hasFrom:
		v.leadsToSignIn(fromPage)
	case at == atState && !hasFrom:
		path, _, _ := strings.Cut(v.redirect(), "?")
		v.require(path == t.fill(v.flaw.to), "leads to %q, want %q", path, t.fill(v.flaw.to))
		if !action {
			v.keptADraft()
		}
	case routed && hasFrom && !htmx:
		v.flashesOnce()
	case htmx && showsForm:
		v.isOnlyTheForm()
	case htmx:
		v.isOnlyANotice()
	default:
		v.isAPage(showsForm)
	}
}

func (v *verdict) hasErrorHeaders() {
	header := v.answer.Header
	v.require(header.Get("Cache-Control") == "no-store", "Cache-Control is %q", header.Get("Cache-Control"))
	v.require(header.Get("X-Request-Id") != "", "no X-Request-Id")
	v.require(header.Get("Content-Security-Policy") != "", "no Content-Security-Policy")
	v.require(v.flaw.step != atLimit || header.Get("Retry-After") != "", "no Retry-After")
	if v.flaw.step == atLogin && v.trial.kind == p.APIRoute {
		challenge := header.Get("WWW-Authenticate")
		v.require(strings.HasPrefix(challenge, cmp.Or(v.trial.dialect().challenge, "Bearer")+" "), "WWW-Authenticate is %q", challenge)
	}
	if v.flaw.step == atMethod {
		allowed := slices.DeleteFunc(strings.Split(header.Get("Allow"), ", "), func(method string) bool { return method == "HEAD" })
		v.require(slices.Equal(allowed, slices.Sorted(slices.Values(v.trial.methods()))), "Allow is %q", header.Get("Allow"))
	}
	for name, value := range v.trial.body.Values() {
		v.require(!isSecret(name) || value[0] == "" || !strings.Contains(v.answer.Body, value[0]), "shows the %s", name)
	}
}

func (v *verdict) staysWithItsStatus() {
	v.require(v.answer.Status == v.flaw.status, "want status %d", v.flaw.status)
	v.require(v.answer.Location() == "", "leads to %q", v.answer.Location())
}

func (v *verdict) isProblem() {
	v.staysWithItsStatus()
	v.require(v.answer.Header.Get("Content-Type") == "application/problem+json", "is %s", v.answer.Header.Get("Content-Type"))
	var problem struct {
		Type, Title, Code string
		Status            int
		RequestID         string `json:"request_id"`
		Details           map[string]map[string][]struct{ Code string }
	}
	err := json.Unmarshal([]byte(v.answer.Body), &problem)
	v.require(err == nil && problem.Code == v.flaw.code && problem.Status == v.flaw.status && problem.Title != "" &&
		problem.Type == "/help/errors#"+v.flaw.code && problem.RequestID == v.answer.Header.Get("X-Request-Id"), "is %s", v.answer.Body)
	codes := map[string]string{}
	for in, paths := range problem.Details {
		for path, problems := range paths {
			codes[in+"."+path] = problems[0].Code
		}
	}
	v.require(v.flaw.fieldCodes == nil || maps.Equal(codes, v.flaw.fieldCodes), "field errors are %v, want %v", codes, v.flaw.fieldCodes)
}

// redirect returns where the answer leads. htmx must never get a 3xx.
func (v *verdict) redirect() string {
	if v.way.client == webtest.AsHtmx {
		v.require(v.answer.Status == 200, "want 200 with HX-Redirect")
		return v.answer.Header.Get("HX-Redirect")
	}
	v.require(v.answer.Status == 303, "want 303")
	return v.answer.Header.Get("Location")
}

func (v *verdict) leadsToSignIn(back string) {
	got, want := v.redirect(), "/login?redirect_to="+url.QueryEscape(back)
	v.require(got == want, "leads to %q, want %q", got, want)
	v.keptADraft()
}

func (v *verdict) keptADraft() {
	t := v.trial
	if t.access == p.Anyone || len(t.typed()) == 0 {
		return
	}
	page, _, _ := strings.Cut(t.address(), "?")
	if t.kind == p.ActionRoute {
		page = fromPage
	}
	draft, _, err := t.Drafts.For(t.t.Context(), t.User(t.caller).ID, page)
	webtest.Check(t.t, err)
	for name, want := range t.typed() {
		v.require(slices.Equal(draft.Values[name], want), "the draft's %s is %q, want %q", name, draft.Values[name], want)
	}
}

// forgetDrafts keeps one answer's draft from passing for the next one's.
func (v *verdict) forgetDrafts() {
	// Without a WHERE, SQLite writes and syncs even when there is no draft.
	_, err := v.trial.Database().Exec("DELETE FROM drafts WHERE user_id > 0")
	webtest.Check(v.trial.t, err)
}

func (v *verdict) flashesOnce() {
	to, client := v.redirect(), v.trial.client
	v.require(to == fromPage, "leads to %q, want %q", to, fromPage)
	page := client.Get(fromPage)
	v.require(page.Status == 200, "the page with the flash is %d", page.Status)
	v.namesTheErrors(page.Find("main"))
	v.keepsValues(page.Find("main"))
	v.require(!strings.Contains(client.Get(fromPage).Body, `data-code="`+v.flaw.code), "the flash is shown twice")
}

func (v *verdict) isOnlyTheForm() {
	v.staysWithItsStatus()
	top := v.answer.Find("body").Children()
	v.require(top.Length() == 1 && top.Is("form"), "want only the form, got %.200s", v.answer.Body)
	v.isRejectedForm(top)
}

func (v *verdict) isOnlyANotice() {
	v.staysWithItsStatus()
	top := v.answer.Find("body").Children()
	v.require(top.Length() == 1 && top.Is(".notice"), "want only a notice, got %.200s", v.answer.Body)
	v.require(v.answer.Header.Get("HX-Retarget") == "#notices", "the notice goes to %q", v.answer.Header.Get("HX-Retarget"))
	v.namesTheErrors(top)
}

func (v *verdict) isAPage(withForm bool) {
	v.staysWithItsStatus()
	v.require(v.answer.Has("header nav a"), "want a whole page with the navigation")
	if !withForm {
		v.namesTheErrors(v.answer.Find("main"))
		v.require(v.answer.Has("main a[href]"), "the page offers no next step")
		return
	}
	title := v.answer.Find("title").Text()
	v.require(strings.HasPrefix(title, "Error:"), "the title is %q", title)
	v.isRejectedForm(v.answer.Find("main form:has(.error-summary)"))
}

func (v *verdict) isRejectedForm(form *goquery.Selection) {
	v.require(form.Find(`.error-summary[tabindex="-1"][autofocus]`).Length() == 1, "want the form, with a summary that takes the focus")
	v.namesTheErrors(form)
	values := webtest.ValuesOf(form)
	v.require(values.Get("csrf") != "" && values.Get("csrf") != v.trial.csrf, "the form has no fresh token")
	for name, want := range v.trial.typed() {
		v.require(slices.Equal(values[name], want) != v.trial.foreignSite, "%s is %.80q after sending %.80q", name, values[name], want)
	}
	for path := range v.flaw.fieldCodes {
		control := form.Find(`[name="` + strings.TrimPrefix(path, "body.") + `"]:not([type=hidden])`)
		v.require(control.Length() == 0 || control.Is(`[aria-invalid=true][aria-describedby]`), "%s is not marked as invalid", path)
	}
}

func (v *verdict) namesTheErrors(in *goquery.Selection) {
	for _, code := range append(slices.Collect(maps.Values(v.flaw.fieldCodes)), v.flaw.code) {
		v.require(strings.TrimSpace(in.Find(`[data-code="`+code+`"]`).Text()) != "", "no message for %s", code)
	}
}

// keepsValues accepts the text in any control: the page may lack the form that it came from.
func (v *verdict) keepsValues(in *goquery.Selection) {
	shown := in.Find("input, textarea").Map(func(_ int, control *goquery.Selection) string { return control.AttrOr("value", control.Text()) })
	for name, want := range v.trial.typed() {
		v.require(slices.Contains(shown, strings.Join(want, ", ")) != v.trial.foreignSite, "%s: sent %.80q, shown %.80q", name, want, shown)
	}
}
