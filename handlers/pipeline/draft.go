package pipeline

import (
	"errors"
	"net/http"
	"net/url"
	"slices"

	"dogear/app/drafts"
	"dogear/app/fault"
	"dogear/components/ui"
)

// draftField marks a form that was filled from a draft. It holds the draft's mark.
const draftField = "draft"

// submission is what may be shown again of the request: declared fields, but no password, and
// nothing at all that another site sent.
func (c *Call) submission(failure *fault.Error) *ui.Submission {
	sent := &ui.Submission{Action: c.path(), Err: failure}
	if !c.Changes() || c.fromForeignOrigin() || len(c.body.form) == 0 {
		return sent
	}
	sent.Values = url.Values{}
	for _, field := range c.endpoint.Schema {
		if values, given := c.body.form[field.Name]; given && field.In == InBody && !field.Secret {
			sent.Values[field.Name] = values
		}
	}
	for _, name := range []string{nextField, draftField} {
		if page := c.server.localPage(c.body.form.Get(name)); page != "" {
			sent.Values.Set(name, page)
		}
	}
	sent.Typed = c.endpoint.Schema.typed(sent.Values)
	return sent
}

// typed names the fields that hold something a person wrote.
func (s Schema) typed(values url.Values) (names []string) {
	for _, field := range s {
		written := slices.ContainsFunc(values[field.Name], func(v string) bool { return v != "" })
		if written && field.In == InBody && !field.Hidden && !field.Secret {
			names = append(names, field.Name)
		}
	}
	return names
}

// draftPage is where a draft waits: any address of a form's path, but exactly the page of an inline form.
func (c *Call) draftPage(address string) string {
	if c.endpoint.Kind == FormRoute {
		address, _ = splitAddress(address)
	}
	return c.server.pageKey(address)
}

// keepDraft saves what was typed into a POST that is about to be redirected.
func (c *Call) keepDraft() (kept bool, err error) {
	sent, page, owner := c.submission(nil), c.Page(), c.User.ID
	if owner == 0 {
		owner = c.tokenAccount()
	}
	if len(sent.Typed) == 0 || page == "" || owner == 0 || c.endpoint.Access == Anyone {
		return false, nil
	}
	page = c.draftPage(page)
	c.settleDraft(owner)
	err = c.server.Drafts.Keep(c, owner, drafts.Draft{Page: page, Action: sent.Action, Values: sent.Values})
	if errors.Is(err, fault.ErrNotFound) {
		return false, nil
	}
	return err == nil, err
}

// settleDraft forgets the draft that this form was filled from.
func (c *Call) settleDraft(owner int64) {
	if mark := c.body.form.Get(draftField); mark != "" {
		c.logAside("discarding a draft", c.server.Drafts.Discard(c, owner, mark))
	}
}

// restoreDraft fills the page's form from a draft, and says so.
func (c *Call) restoreDraft(page *ui.Page) {
	if !c.SignedIn() || c.Changes() {
		return
	}
	draft, found, err := c.server.Drafts.For(c, c.User.ID, c.draftPage(c.URL))
	c.logAside("reading a draft", err)
	if !found {
		return
	}
	draft.Values.Set(draftField, draft.Mark)
	page.Sent = &ui.Submission{Action: draft.Action, Values: draft.Values}
	notice := ui.DraftNotice(draft.Mark)
	if endpoint := c.server.pathAt(draft.Action).methods[http.MethodPost]; endpoint != nil {
		page.Sent.Typed = endpoint.Schema.typed(draft.Values)
		if slices.Contains(page.Sent.Typed, endpoint.Schema.fileField()) {
			notice.Key = "draft.without_file"
		}
	}
	page.Notices = append(page.Notices, notice)
}
