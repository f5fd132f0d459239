package ui

import (
	"cmp"
	"context"
	"io"

	"github.com/a-h/templ"

	"dogear/app/accounts"
	"dogear/components/i18n"
)

// A form that succeeds is answered with parts that name their own targets, hence no default swap.
const htmxConfig = `{"defaultSwap":"none","defaultSettleDelay":0,"defaultTimeout":30000,"history":false,"includeIndicatorCSS":false}`

// Layout wraps its children in the site's frame.
func Layout(title string) templ.Component { return LayoutWith(title, templ.NopComponent) }

// ReaderLayout is Layout for a page that needs the reader's script.
func ReaderLayout(title string) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		PageOf(ctx).isReader = true
		return Layout(title).Render(ctx, w)
	})
}

func (p *Page) script() string {
	if p.Offline {
		return p.Assets.OfflineScript
	}
	if p.isReader {
		return cmp.Or(p.Assets.ReaderScript, p.Assets.Script)
	}
	return p.Assets.Script
}

// LayoutWith is Layout with more in the document's head.
func LayoutWith(title string, head templ.Component) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		content, page := templ.GetChildren(ctx), PageOf(ctx)
		ctx = templ.ClearChildren(ctx)
		if page.Partial {
			return content.Render(ctx, w)
		}
		if page.Sent != nil {
			// The frame comes first, yet must know whether a form in the content shows the submission.
			html, err := templ.ToGoHTML(ctx, content)
			if err != nil {
				return err
			}
			content = templ.Raw(html)
		}
		return frame(page, title, head, content).Render(ctx, w)
	})
}

func documentTitle(page *Page, title string) string {
	title = page.Language.Fill("site.title", i18n.Args{"page": title})
	if page.Failed() {
		return page.Language.Text("form.error_prefix") + " " + title
	}
	return title
}

// looks hands the preferences to the style sheet, since the CSP allows no inline style.
func looks(p accounts.Preferences) templ.Attributes {
	attributes := templ.Attributes{}
	for name, value := range map[string]string{"data-theme": p.Theme, "data-reader-font": p.ReaderFont, "data-reader-size": p.ReaderSize} {
		if value != "" {
			attributes[name] = value
		}
	}
	if p.CompactRows {
		attributes["data-density"] = "compact"
	}
	return attributes
}
