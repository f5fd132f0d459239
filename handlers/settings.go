package handlers

import (
	"dogear/components"
	p "dogear/handlers/pipeline"
)

func settings() p.Route[none, none] {
	return p.Route[none, none]{
		View: func(*call, none, none) (reply, error) { return p.Show(components.Settings()), nil },
	}
}

func (s site) settingsRoutes() []p.Endpoint {
	return []p.Endpoint{}
}
