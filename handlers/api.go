package handlers

import p "dogear/handlers/pipeline"

func (s site) apiRoutes() []p.Endpoint {
	return []p.Endpoint{}
}
