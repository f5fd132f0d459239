package pages

import (
	"encoding/json"

	"dogear/components/i18n"
	p "dogear/handlers/pipeline"
	"dogear/static"
)

type manifest struct {
	Name        string              `json:"name"`
	StartURL    string              `json:"start_url"`
	Scope       string              `json:"scope"`
	Display     string              `json:"display"`
	Background  string              `json:"background_color"`
	Theme       string              `json:"theme_color"`
	Icons       []manifestIcon      `json:"icons"`
	ShareTarget manifestShareTarget `json:"share_target"`
}

type manifestIcon struct {
	Src     string `json:"src"`
	Type    string `json:"type"`
	Sizes   string `json:"sizes"`
	Purpose string `json:"purpose"`
}

type manifestShareTarget struct {
	Action  string            `json:"action"`
	Method  string            `json:"method"`
	Enctype string            `json:"enctype"`
	Params  map[string]string `json:"params"`
}

func webAppManifest() p.Route[none, none] {
	const paper = "#fbf9f4"
	icon := func(file static.File, sizes string) manifestIcon {
		return manifestIcon{Src: file.Path, Type: file.Type, Sizes: sizes, Purpose: "any maskable"}
	}
	body, err := json.Marshal(manifest{
		Name: i18n.Languages[0].Text("site.name"), StartURL: homePage, Scope: "/", Display: "standalone",
		Background: paper, Theme: paper,
		Icons: []manifestIcon{icon(static.SmallAppIcon, "192x192"), icon(static.LargeAppIcon, "512x512")},
		ShareTarget: manifestShareTarget{
			Action: shareTargetPath, Method: "GET", Enctype: "application/x-www-form-urlencoded",
			Params: map[string]string{"url": "url", "title": "title", "text": "text"},
		},
	})
	return p.Route[none, none]{
		Access: p.Impersonal,
		View: func(*call, none, none) (reply, error) {
			return p.Send(p.Content{Type: "application/manifest+json", Body: body}), err
		},
	}
}
