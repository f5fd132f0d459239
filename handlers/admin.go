package handlers

import p "dogear/handlers/pipeline"

func (s site) adminRoutes() []p.Endpoint {
	return []p.Endpoint{}
}
