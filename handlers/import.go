package handlers

import p "dogear/handlers/pipeline"

func (s site) importRoutes() []p.Endpoint {
	return []p.Endpoint{}
}
