package linkding

import (
	p "dogear/handlers/pipeline"
)

// imitatedVersion is a release of linkding's, because clients compare it with those. It is from before
// the search with and, or and brackets, which Dogear lacks.
const imitatedVersion = "1.43.0"

func (s site) showHealth() p.Route[none, none] {
	type health struct {
		Version string `json:"version"`
		Status  string `json:"status"`
	}
	return p.Route[none, none]{
		Access: p.Impersonal,
		Do: func(c *call, _, _ none) (reply, error) {
			return p.JSON(health{Version: imitatedVersion, Status: "healthy"}), s.Healthy(c)
		},
	}
}

// showProfile has no setting that a user can change. Sharing is off because the flag publishes nothing.
func showProfile() p.Route[none, none] {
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
		Version             string            `json:"version"`
	}
	return p.Route[none, none]{
		Do: func(*call, none, none) (reply, error) {
			return p.JSON(profile{
				Theme: "auto", DateDisplay: "relative", LinkTarget: "_blank", WebArchive: "disabled", TagSearch: "lax",
				Search: searchPreferences{Sort: "added_desc", Shared: "off", Unread: "off"}, Version: imitatedVersion,
			}), nil
		},
	}
}
