package handlers

import p "dogear/handlers/pipeline"

func (s site) feedRoutes() []p.Endpoint {
	return []p.Endpoint{}
}
