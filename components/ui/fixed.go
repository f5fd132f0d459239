package ui

import (
	"context"
	"io"
	"sync"

	"github.com/a-h/templ"

	"dogear/components/i18n"
)

type fixedKey struct {
	language *i18n.Language
	name     string
}

var fixedMarkup sync.Map

// Fixed draws its children once per language and name, and then repeats that. They may depend on
// nothing else, so they hold no token, no user's text and no Part. Names are a small, closed set.
func Fixed(name string) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		key := fixedKey{PageOf(ctx).Language, name}
		kept, _ := fixedMarkup.Load(key)
		content := templ.GetChildren(ctx)
		ctx = templ.ClearChildren(ctx)
		html, drawn := kept.(string)
		if !drawn {
			fresh, err := templ.ToGoHTML(ctx, content)
			if err != nil {
				return err
			}
			html = string(fresh)
			fixedMarkup.Store(key, html)
		}
		_, err := io.WriteString(w, html)
		return err
	})
}
