package handlers

import (
	"dogear/app"
	"dogear/app/links"
	p "dogear/handlers/pipeline"
)

// These routes stand in for sorts that the site does not have: for admins only, with an id in the
// body, and of the API.
func init() {
	type pick struct {
		Link int64 `body:"link,hidden" rule:"count"`
	}
	type note struct {
		Title string `body:"title" rule:"title"`
		Limit int    `query:"limit,optional" rule:"count"`
	}
	addFixtures(map[string]fixture{
		"/example/pick": {
			kind: p.ActionRoute, access: p.Admin, leadsTo: "/links", invalid: map[string]wrong{"link": {"first", "INVALID_TYPE"}},
			valid: func(t *trial) fields { return fields{"link": savedLink(t)} },
			refs:  []condition{{code: "LINK_NOT_FOUND", enter: func(t *trial) { t.body["link"] = absentID }}},
			example: func(a *app.App) p.Endpoint {
				return p.Action("/example/pick", p.Route[pick, none]{
					Access: p.Admin,
					Refs: func(c *call, in pick) (err error) {
						if in.Link != 0 {
							_, err = a.Links.Get(c, c.User.ID, in.Link)
						}
						return err
					},
					Do: func(*call, pick, none) (reply, error) { return p.Redirect(homePage), nil },
				})
			},
		},
		"PATCH /api/example/:id": {
			kind: p.APIRoute, access: p.Anyone, missing: "LINK_NOT_FOUND", shared: true,
			record:       func(*trial) string { return "1" },
			valid:        func(*trial) fields { return fields{"title": typedTitle} },
			invalid:      map[string]wrong{"title": {7, "INVALID_TYPE"}},
			invalidQuery: map[string]wrong{"limit": {0, "OUT_OF_RANGE"}},
			states:       []condition{{code: "LINK_TRASHED", enter: func(t *trial) { t.param = "2" }}},
			example: func(*app.App) p.Endpoint {
				return p.API("PATCH", "/api/example/:id", p.Route[note, bool]{
					Access: p.Anyone,
					Load: func(c *call) (trashed bool, err error) {
						if c.ID > 2 {
							return false, links.ErrNotFound
						}
						return c.ID == 2, nil
					},
					State: func(_ *call, trashed bool) error {
						if trashed {
							return p.Detour(links.ErrTrashed, "/trash")
						}
						return nil
					},
					Do: func(_ *call, in note, _ bool) (reply, error) { return p.JSON(in.Title), nil },
				})
			},
		},
	})
}
