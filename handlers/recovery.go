package handlers

import p "dogear/handlers/pipeline"

func (s site) recoveryRoutes() []p.Endpoint {
	return []p.Endpoint{}
}
