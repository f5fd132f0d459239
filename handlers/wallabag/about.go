package wallabag

import p "dogear/handlers/pipeline"

// imitatedVersion tells clients which of wallabag's calls they may use.
const imitatedVersion = "2.6.13"

func showVersion() p.Route[none, none] {
	return p.Route[none, none]{
		Access: p.Impersonal,
		Do:     func(*call, none, none) (reply, error) { return p.JSON(imitatedVersion), nil },
	}
}

type infoDocument struct {
	Name    string `json:"appname"`
	Version string `json:"version"`
	// AllowsRegistration is about the API, which has none.
	AllowsRegistration bool `json:"allowed_registration"`
}

func showInfo() p.Route[none, none] {
	return p.Route[none, none]{
		Access: p.Impersonal,
		Do: func(*call, none, none) (reply, error) {
			return p.JSON(infoDocument{Name: "Dogear", Version: imitatedVersion}), nil
		},
	}
}
