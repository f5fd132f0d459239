package linkding

import (
	"net/url"

	p "dogear/handlers/pipeline"
)

// searchPage is where the extension sends a search from the address bar.
func searchPage() p.Route[searchText, none] {
	return p.Route[searchText, none]{
		View: func(_ *call, in searchText, _ none) (reply, error) {
			if in.Text == "" {
				return p.Redirect("/links"), nil
			}
			return p.Redirect("/links?" + url.Values{"view": {"all"}, "q": {in.Text}}.Encode()), nil
		},
	}
}

type searchText struct {
	Text string `query:"q,optional" rule:"text"`
}
