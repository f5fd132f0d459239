package handlers

import p "dogear/handlers/pipeline"

func (s site) linkdingRoutes() []p.Endpoint {
	return []p.Endpoint{}
}
