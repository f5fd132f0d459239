package handlers

import p "dogear/handlers/pipeline"

func (s site) exportRoutes() []p.Endpoint {
	return []p.Endpoint{}
}
