package handlers

import p "dogear/handlers/pipeline"

func (s site) newsRoutes() []p.Endpoint {
	return []p.Endpoint{}
}
