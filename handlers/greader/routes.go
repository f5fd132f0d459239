// Package greader is the Google Reader API, as today's feed apps speak it. docs/apps.md says
// how it maps to the news.
package greader

import (
	"net/http"
	"strings"

	"dogear/app"
	"dogear/app/fault"
	p "dogear/handlers/pipeline"
)

// Short names for what every route mentions.
type (
	call  = p.Call
	reply = p.Reply
	none  = p.None
)

// site gives the routes their services.
type site struct{ *app.App }

const (
	loginPath    = "/accounts/ClientLogin"
	apiPath      = "/reader/api/0"
	contentsPath = apiPath + "/stream/contents"
	// freshRSSPath is where the apps that know only FreshRSS expect all of these.
	freshRSSPath = "/api/greader.php"
)

// Routes is the route table. The app may be nil when the routes are only to be listed.
func Routes(a *app.App) []p.Endpoint {
	s := site{a}
	return []p.Endpoint{
		post(loginPath, signIn()),
		get(apiPath+"/token", writeToken()),
		get(apiPath+"/user-info", userInfo()),

		get(apiPath+"/subscription/list", s.listSubscriptions()),
		post(apiPath+"/subscription/quickadd", s.quickAdd()),
		post(apiPath+"/subscription/edit", s.editSubscriptions()),
		post(apiPath+"/subscription/import", s.importSubscriptions()),

		get(apiPath+"/tag/list", s.listLabels()),
		post(apiPath+"/rename-tag", s.renameLabel()),
		post(apiPath+"/disable-tag", s.removeLabel()),
		get(apiPath+"/unread-count", s.countUnread()),

		get(apiPath+"/stream/items/ids", s.listItemIDs()),
		post(apiPath+"/stream/items/contents", s.showItems()),
		get(contentsPath, s.showStream()),
		get(contentsPath+"/:name", s.showStream()),

		post(apiPath+"/edit-tag", s.markItems()),
		post(apiPath+"/mark-all-as-read", s.markAllRead()),
	}
}

var protocol = p.Protocol{
	Prefixes: []string{loginPath, "/reader", freshRSSPath}, Scheme: p.GoogleLoginScheme,
	ErrorResponse: errorBody, Canonical: canonical, MergesQuery: true,
}

func get[In any](path string, route p.Route[In, none]) p.Endpoint {
	return p.Imitate(&protocol, http.MethodGet, path, route)
}

func post[In any](path string, route p.Route[In, none]) p.Endpoint {
	return p.Imitate(&protocol, http.MethodPost, path, route)
}

// canonical makes one segment of a stream's name. It takes FreshRSS's prefix off as often as it is
// there, since some apps add it to an address that may have it.
func canonical(path string) string {
	for strings.HasPrefix(path, freshRSSPath+"/") {
		path = "/" + strings.TrimLeft(strings.TrimPrefix(path, freshRSSPath), "/")
	}
	if stream, found := strings.CutPrefix(path, contentsPath+"/"); found {
		return contentsPath + "/" + strings.ReplaceAll(stream, "/", "%2F")
	}
	return path
}

// errorBody tells an app by a header that it must sign in again.
func errorBody(c *call, status int, err *fault.Error) reply {
	answer := p.ErrorAsText(c, status, err)
	if err.Kind() == fault.Unauthorized {
		return answer.WithHeader("X-Reader-Google-Bad-Token", "true").WithHeader("Google-Bad-Token", "true")
	}
	return answer
}

// ok is the answer to every change. Newsboat compares it.
func ok() reply { return p.Text("OK") }
