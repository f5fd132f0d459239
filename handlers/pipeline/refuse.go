package pipeline

import (
	"cmp"
	"errors"
	"net/url"
	"strconv"

	"github.com/a-h/templ"
	"github.com/gofiber/fiber/v2"

	"dogear/app/fault"
	"dogear/components/ui"
)

const loginPath = "/login"

// HomePage is where signing in leads, unless it is told otherwise.
const HomePage = "/links"

// refuse is the one way in which an error becomes an answer.
func (c *Call) refuse(err error) {
	failure := fault.From(err)
	c.markFailed(failure)
	if trouble := recovering(func() error { return c.answerError(err, failure) }); trouble != nil {
		c.logAside("answering an error", trouble)
		c.sendText(StatusOf(failure), failure)
	}
}

func (c *Call) markFailed(failure *fault.Error) {
	c.failure = failure
	c.http.Response().ResetBody()
	c.http.Set(headerErrorCode, failure.Code())
	c.http.Set(fiber.HeaderCacheControl, noStore)
	if failure.Kind() == fault.Unauthorized && c.endpoint.Kind == APIRoute {
		c.http.Set(fiber.HeaderWWWAuthenticate, c.challenge())
	}
	if wait := failure.Wait(); wait > 0 {
		c.http.Set(fiber.HeaderRetryAfter, strconv.Itoa(int(wait.Seconds())))
	}
}

func (c *Call) answerError(err error, failure *fault.Error) error {
	status := StatusOf(failure)
	if replace := c.endpoint.overrides.ErrorResponse; replace != nil {
		return c.answerInstead(status, replace(c, status, failure))
	}
	if c.client == jsonClient {
		return c.sendProblem(status, failure)
	}
	c.logAside("finding the login", c.identify())
	if to := c.wayAround(err, failure); to != "" && !c.hasWaited() {
		return c.sendAround(to, failure)
	}
	switch {
	case c.client == htmxClient:
		return c.showInPlace(failure)
	case c.From != "" && !isServerFault(failure):
		c.redirectWithError(c.From, c.submission(failure))
		return nil
	case c.client == textClient && c.From == "" && c.Referer() == "":
		c.sendText(status, failure)
		return nil
	}
	return c.showError(err, failure)
}

func (c *Call) answerInstead(status int, r Reply) error {
	c.setHeadersOf(r)
	switch {
	case r.content != nil:
		c.send(status, r)
	case r.page != nil:
		c.http.Status(status)
		return c.drawPage(c.newPage(), r.page)
	default:
		c.redirect(r.location, flash{notices: r.notices})
	}
	return r.err
}

// wayAround is the page that resolves a failed check 1 or 4, where the contract leads there.
func (c *Call) wayAround(err error, failure *fault.Error) string {
	if detour, ok := errors.AsType[*detourError](err); ok && c.From == "" {
		return detour.to
	}
	back := c.Page()
	if failure.Kind() != fault.Unauthorized || back == "" {
		return ""
	}
	return loginPath + "?" + nextField + "=" + url.QueryEscape(c.abridge(back))
}

// sendAround redirects, and keeps what was typed as a draft. If the draft cannot be kept, the form
// stays where it is.
func (c *Call) sendAround(to string, failure *fault.Error) error {
	if !c.Changes() {
		c.redirect(to, flash{})
		c.explainRedirect(failure)
		return nil
	}
	kept, err := c.keepDraft()
	if err != nil {
		c.refuse(fault.From(err))
		return nil
	}
	if c.body.file != nil && failure.Kind() == fault.Unauthorized {
		failure = failure.With("reason", "file")
	} else if kept {
		failure = failure.With("reason", "draft")
	}
	c.redirectWithError(to, &ui.Submission{Err: failure})
	return nil
}

func (c *Call) redirectWithError(to string, refused *ui.Submission) {
	overrides, message := c.endpoint.overrides, flash{refused: refused}
	if overrides.FlashText != nil {
		refused.TextKey = overrides.FlashText(refused.Err)
	}
	if overrides.NoFlash != nil && overrides.NoFlash(refused.Err) {
		message = flash{}
	}
	c.redirect(to, message)
	c.explainRedirect(refused.Err)
}

// explainRedirect tells a client that shows no pages why it is being sent on.
func (c *Call) explainRedirect(failure *fault.Error) {
	if c.client == textClient {
		c.sendText(c.http.Response().StatusCode(), failure)
	}
}

func (c *Call) errorPage(failure *fault.Error) *ui.Page {
	page, waiting := c.newPage(), c.takeFlash()
	page.Notices, page.Earlier, page.Sent = waiting.notices, waiting.refused, c.submission(failure)
	if isServerFault(failure) {
		page.Sent.Reference, page.Sent.Cause = c.requestID, c.devCause(failure)
	}
	return page
}

// ownView is the route's view, if it means something after this failure; otherwise nil.
func (c *Call) ownView(page *ui.Page, cause error) templ.Component {
	if shown, ok := errors.AsType[*shownError](cause); ok {
		return shown.page
	}
	failure := page.Sent.Err
	switch {
	case !c.endpoint.hasView, c.endpoint.Access == Impersonal, // whose view is no page
		failure.Kind() == fault.Unauthorized, failure.Kind() == fault.Forbidden,
		c.recordMissing && len(page.Sent.Typed) == 0,
		!c.Changes() && failure.Kind() != fault.Validation,
		c.endpoint.Kind == ActionRoute && c.client != htmxClient && !isServerFault(failure):
		return nil
	}
	var reply Reply
	c.logAside("drawing the form again", recovering(func() (err error) {
		if reply, err = c.runner.view(); err != nil && !isServerFault(fault.From(err)) {
			return nil
		}
		return err
	}))
	return reply.page
}

// ownForm is ownView for a change. A GET has no form to answer with, nor has a change that waited.
func (c *Call) ownForm(page *ui.Page) templ.Component {
	if !c.Changes() || c.hasWaited() {
		return nil
	}
	return c.ownView(page, nil)
}

// showError answers with the route's own view where it can, and with a generic page where not.
func (c *Call) showError(cause error, failure *fault.Error) error {
	page, status := c.errorPage(failure), StatusOf(failure)
	c.http.Status(status)
	if view := c.ownView(page, cause); view != nil {
		err := recovering(func() error { return c.drawPage(page, view) })
		if err == nil {
			return nil
		}
		c.logAside("drawing the form again", err)
	}
	resend := isServerFault(failure) && c.endpoint.Kind == ActionRoute && c.checkToken() == nil
	return c.drawPage(page, ui.ErrorPage(status, cmp.Or(c.From, c.server.localPage(c.URL)), resend))
}

// showInPlace answers htmx with the form alone, or else with a notice.
func (c *Call) showInPlace(failure *fault.Error) error {
	page := c.errorPage(failure)
	defer c.http.Status(StatusOf(failure))
	if errors.Is(failure, ErrInvalidToken) && !c.fromForeignOrigin() {
		c.http.Set(headerFreshToken, page.Token())
	}
	if view := c.ownForm(page); view != nil {
		drawn, err := c.drawFragments(page, view, c.path())
		if drawn {
			c.retarget("closest form", "outerHTML")
			return err
		}
		c.logAside("drawing the form again", err)
	}
	c.retarget("#notices", "innerHTML")
	return c.drawPage(page, ui.ErrorNotice())
}
