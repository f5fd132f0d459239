package contract

import (
	"dogear/app"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// This route stands in for a sort that the site does not have: for admins only, with an id in the body.
func init() {
	type pick struct {
		Link int64 `body:"link,hidden" rule:"count"`
	}
	addFixtures(map[string]fixture{
		"/example/pick": {
			kind: p.ActionRoute, access: p.Admin, leadsTo: "/links", invalid: map[string]wrong{"link": {"first", "INVALID_TYPE"}},
			valid: func(t *trial) webtest.Fields { return webtest.Fields{"link": savedLink(t)} },
			refs:  []condition{{code: "LINK_NOT_FOUND", enter: func(t *trial) { t.body["link"] = absentID }}},
			example: func(a *app.App) p.Endpoint {
				return p.Action("/example/pick", p.Route[pick, p.None]{
					Access: p.Admin,
					Refs: func(c *p.Call, in pick) (err error) {
						if in.Link != 0 {
							_, err = a.Links.Get(c, c.User.ID, in.Link)
						}
						return err
					},
					Do: func(*p.Call, pick, p.None) (p.Reply, error) { return p.Redirect("/links"), nil },
				})
			},
		},
	})
}
