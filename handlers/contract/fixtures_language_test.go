package contract

import (
	p "dogear/handlers/pipeline"
)

func init() {
	addFixtures(map[string]fixture{
		"/language": {kind: p.PageRoute, access: p.Anyone, leadsTo: "/", invalidQuery: map[string]wrong{"lang": {"tlh", "INVALID_CHOICE"}}},
	})
}
