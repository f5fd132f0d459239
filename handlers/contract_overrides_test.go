package handlers

import (
	"context"
	"io"
	"net/http"
	"net/url"
	"testing"

	"github.com/a-h/templ"

	"dogear/app/fault"
	"dogear/components/i18n"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

// exampleForm is a form route that draws one field, notes.
func exampleForm[In any](path string, do func(*call, In) error) p.Endpoint {
	page := templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		form := ui.NewForm(ctx, path, url.Values{"notes": nil})
		return ui.Form(form).Render(templ.WithChildren(ctx, ui.TextArea(form, ui.Field{Name: "notes"})), w)
	})
	return p.Form(path, p.Route[In, none]{
		View: func(*call, In, none) (reply, error) { return p.Show(page), nil },
		Do:   func(c *call, in In, _ none) (reply, error) { return p.Redirect("/links"), do(c, in) },
	})
}

func TestAnOverride(t *testing.T) {
	failing := func(t *testing.T, overrides p.Overrides) *testClient {
		_, c := adaAtWork(t, p.Action("/example", p.Route[none, none]{
			Do:        func(*call, none, none) (reply, error) { return reply{}, fault.ErrConflict },
			Overrides: overrides,
		}))
		return c
	}
	t.Run("is not needed", func(t *testing.T) {
		c := failing(t, p.Overrides{})
		c.follow(c.pressAt("/example", "/trash")).expectText("[data-code=CONFLICT]", "Something changed")
		c.as(asText).pressAt("/example", "").expectBody("CONFLICT: The current state does not allow this\n")
	})
	t.Run("replaces the response", func(t *testing.T) {
		c := failing(t, p.Overrides{ErrorResponse: func(_ *call, _ int, err *fault.Error) reply {
			return p.JSON(map[string]string{"detail": err.Code()})
		}})
		c.pressAt("/example", "/trash").expect(http.StatusConflict, "CONFLICT").expectBody(`{"detail":"CONFLICT"}`)
		c.server.visitor().post("/example", nil).expect(http.StatusUnauthorized, "UNAUTHORIZED").expectBody(`{"detail":"UNAUTHORIZED"}`)
	})
	t.Run("changes the flash's text", func(t *testing.T) {
		c := failing(t, p.Overrides{FlashText: func(*fault.Error) string { return "login.still_signed_in" }})
		text := i18n.Languages[0].Text("login.still_signed_in")
		c.follow(c.pressAt("/example", "/trash")).expectText("[data-code=CONFLICT]", text)
	})
	t.Run("suppresses the flash", func(t *testing.T) {
		c := failing(t, p.Overrides{NoFlash: func(*fault.Error) bool { return true }})
		c.follow(c.pressAt("/example", "/trash").expectRedirect("/trash", "CONFLICT")).expectCount("[data-code]", 0)
	})
	t.Run("changes the plain text", func(t *testing.T) {
		c := failing(t, p.Overrides{PlainText: func(*fault.Error) string { return "not now\n" }})
		c.as(asText).pressAt("/example", "").expect(http.StatusConflict, "CONFLICT").expectBody("not now\n")
	})
}
