package handlers

import p "dogear/handlers/pipeline"

func (s site) tokenRoutes() []p.Endpoint {
	return []p.Endpoint{}
}
