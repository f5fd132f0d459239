package handlers

import p "dogear/handlers/pipeline"

// resetPath is the page that takes a reset link's token.
func resetPath(token string) string { return "/password/reset/" + token }

func (s site) recoveryRoutes() []p.Endpoint {
	return []p.Endpoint{}
}
