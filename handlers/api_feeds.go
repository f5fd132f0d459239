package handlers

import p "dogear/handlers/pipeline"

func (s site) apiFeedRoutes() []p.Endpoint {
	return []p.Endpoint{}
}
