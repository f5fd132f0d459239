package contract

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
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// exampleForm is a form route that draws one field, notes.
func exampleForm[In any](path string, do func(*p.Call, In) error) p.Endpoint {
	page := templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		form := ui.NewForm(ctx, path, url.Values{"notes": nil})
		return ui.Form(form).Render(templ.WithChildren(ctx, ui.TextArea(form, ui.Field{Name: "notes"})), w)
	})
	return p.Form(path, p.Route[In, p.None]{
		View: func(*p.Call, In, p.None) (p.Reply, error) { return p.Show(page), nil },
		Do:   func(c *p.Call, in In, _ p.None) (p.Reply, error) { return p.Redirect("/links"), do(c, in) },
	})
}

func TestAnOverride(t *testing.T) {
	failing := func(t *testing.T, overrides p.Overrides) *webtest.Client {
		_, c := webtest.AdaAtWork(t, p.Action("/example", p.Route[p.None, p.None]{
			Do:        func(*p.Call, p.None, p.None) (p.Reply, error) { return p.Reply{}, fault.ErrConflict },
			Overrides: overrides,
		}))
		return c
	}
	t.Run("is not needed", func(t *testing.T) {
		c := failing(t, p.Overrides{})
		c.Follow(c.PressAt("/example", "/trash")).ExpectText("[data-code=CONFLICT]", "Something changed")
		c.As(webtest.AsText).PressAt("/example", "").ExpectBody("CONFLICT: The current state does not allow this\n")
	})
	t.Run("replaces the response", func(t *testing.T) {
		c := failing(t, p.Overrides{ErrorResponse: func(_ *p.Call, _ int, err *fault.Error) p.Reply {
			return p.JSON(map[string]string{"detail": err.Code()})
		}})
		c.PressAt("/example", "/trash").Expect(http.StatusConflict, "CONFLICT").ExpectBody(`{"detail":"CONFLICT"}`)
		c.Server.Visitor().Post("/example", nil).Expect(http.StatusUnauthorized, "UNAUTHORIZED").ExpectBody(`{"detail":"UNAUTHORIZED"}`)
	})
	t.Run("changes the flash's text", func(t *testing.T) {
		c := failing(t, p.Overrides{FlashText: func(*fault.Error) string { return "login.still_signed_in" }})
		text := i18n.Languages[0].Text("login.still_signed_in")
		c.Follow(c.PressAt("/example", "/trash")).ExpectText("[data-code=CONFLICT]", text)
	})
	t.Run("suppresses the flash", func(t *testing.T) {
		c := failing(t, p.Overrides{NoFlash: func(*fault.Error) bool { return true }})
		c.Follow(c.PressAt("/example", "/trash").ExpectRedirect("/trash", "CONFLICT")).ExpectCount("[data-code]", 0)
	})
	t.Run("changes the plain text", func(t *testing.T) {
		c := failing(t, p.Overrides{PlainText: func(*fault.Error) string { return "not now\n" }})
		c.As(webtest.AsText).PressAt("/example", "").Expect(http.StatusConflict, "CONFLICT").ExpectBody("not now\n")
	})
}
