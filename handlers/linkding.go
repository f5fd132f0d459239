package handlers

import (
	"fmt"
	"net/url"
	"strings"

	"dogear/app/fault"
	p "dogear/handlers/pipeline"
)

// linkdingAPI declares a route that reads input and words errors as linkding does.
func linkdingAPI[In, Rec any](method, path string, route p.Route[In, Rec]) p.Endpoint {
	route.Lenient, route.ErrorResponse = true, linkdingError
	return p.API(method, path, route)
}

// linkdingError is a list of messages per field, or else one detail.
func linkdingError(_ *call, _ int, err *fault.Error) reply {
	if len(err.Fields()) == 0 {
		return p.JSON(map[string]string{"detail": err.Text() + "."})
	}
	messages := map[string][]string{}
	for _, field := range err.Fields() {
		name, _, _ := strings.Cut(field.Path, ".")
		if name == "tags" {
			name = "tag_names"
		}
		message := "This field " + field.Err.Text()
		if most, bounded := field.Err.Meta()["max"]; bounded {
			message += fmt.Sprintf(" (at most %v)", most)
		}
		messages[name] = append(messages[name], message+".")
	}
	return p.JSON(messages)
}

// linkdingSearchPage is where the extension sends a search from the address bar.
func linkdingSearchPage() p.Route[linkdingSearch, none] {
	return p.Route[linkdingSearch, none]{
		View: func(_ *call, in linkdingSearch, _ none) (reply, error) {
			if in.Text == "" {
				return p.Redirect(homePage), nil
			}
			return p.Redirect("/links?" + url.Values{"view": {"all"}, "q": {in.Text}}.Encode()), nil
		},
	}
}

type linkdingSearch struct {
	Text string `query:"q,optional" rule:"text"`
}

// linkdingProfile has no setting that a user can change. Sharing is off because the flag publishes nothing.
func linkdingProfile() p.Route[none, none] {
	type searchPreferences struct {
		Sort   string `json:"sort"`
		Shared string `json:"shared"`
		Unread string `json:"unread"`
	}
	type profile struct {
		Theme               string            `json:"theme"`
		DateDisplay         string            `json:"bookmark_date_display"`
		LinkTarget          string            `json:"bookmark_link_target"`
		WebArchive          string            `json:"web_archive_integration"`
		TagSearch           string            `json:"tag_search"`
		EnableSharing       bool              `json:"enable_sharing"`
		EnablePublicSharing bool              `json:"enable_public_sharing"`
		EnableFavicons      bool              `json:"enable_favicons"`
		DisplayURL          bool              `json:"display_url"`
		PermanentNotes      bool              `json:"permanent_notes"`
		Search              searchPreferences `json:"search_preferences"`
	}
	return p.Route[none, none]{
		Do: func(*call, none, none) (reply, error) {
			return p.JSON(profile{
				Theme: "auto", DateDisplay: "relative", LinkTarget: "_blank", WebArchive: "disabled", TagSearch: "lax",
				Search: searchPreferences{Sort: "added_desc", Shared: "off", Unread: "off"},
			}), nil
		},
	}
}
