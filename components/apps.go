package components

import (
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"dogear/app/rules"
)

// App is a program that can be connected, with its own English words for its menus and fields.
type App struct {
	// Name is the product's, and so the same in every language.
	Name string

	id string
	// other says that this stands for any app of its protocol.
	other bool
	// menu leads to the app's form, and ends in the type of account.
	menu []string
	// path follows the origin in the address to type.
	path   string
	fields []appField
	// notes are catalogue keys.
	notes []string
}

// appField has no label where the app's own is not known.
type appField struct {
	takes appValue
	label string
}

// appValue is what a field takes. It names our own label too.
type appValue string

const (
	takesAddress      appValue = "address"
	takesHost         appValue = "host"
	takesPort         appValue = "port"
	takesEmail        appValue = "email"
	takesPassword     appValue = "password"
	takesToken        appValue = "token"
	takesClientID     appValue = "client_id"
	takesClientSecret appValue = "client_secret"
	takesName         appValue = "name"
)

const (
	freshRSSPath = "/api/greader.php"
	wallabagPath = "/wallabag"
	opdsPath     = "/opds"
)

func signInFields(address, email, password string) []appField {
	return []appField{{takesAddress, address}, {takesEmail, email}, {takesPassword, password}}
}

func wallabagFields(address, id, secret, email, password string) []appField {
	return []appField{{takesAddress, address}, {takesClientID, id}, {takesClientSecret, secret}, {takesEmail, email}, {takesPassword, password}}
}

func linkdingFields(address, token string) []appField {
	return []appField{{takesAddress, address}, {takesToken, token}}
}

// appGroup is the apps of one protocol.
type appGroup struct {
	key  string
	apps []App
}

var feedApps = appGroup{"apps.groups.feeds", []App{
	{
		id: "netnewswire", Name: "NetNewsWire", menu: []string{"Add Account", "FreshRSS"}, path: freshRSSPath,
		fields: []appField{{takesEmail, "Username or Email"}, {takesPassword, "Password"}, {takesAddress, "API URL"}},
	},
	{id: "reeder", Name: "Reeder", path: freshRSSPath, fields: signInFields("", "", ""), notes: []string{"apps.notes.freshrss"}},
	{
		id: "read-you", Name: "Read You", menu: []string{"Settings", "Accounts", "Add accounts", "Google Reader"},
		fields: signInFields("Server URL", "Username", "Password"),
	},
	{id: "capy-reader", Name: "Capy Reader", menu: []string{"Add Account", "Reader"}, path: "/", fields: signInFields("Server", "Username", "Password")},
	{id: "feedme", Name: "FeedMe", path: freshRSSPath, fields: signInFields("", "", ""), notes: []string{"apps.notes.freshrss"}},
	// It adds freshRSSPath itself.
	{
		id: "rss-guard", Name: "RSS Guard", menu: []string{"Accounts", "Add new account", "Google Reader API", "Service: FreshRSS"},
		fields: signInFields("URL", "Username", "Password"),
	},
	{id: "google-reader", Name: "Google Reader API", other: true, fields: signInFields("", "", ""), notes: []string{"apps.notes.google_reader"}},
}}

var appGroups = []appGroup{
	feedApps,
	{"apps.groups.read_later", []App{
		{
			id: "koreader-wallabag", Name: "KOReader (wallabag)", menu: []string{"Tools", "Wallabag", "Settings", "Configure Wallabag server"},
			path: wallabagPath, fields: wallabagFields("Server URL", "Client ID", "Client secret", "Username", "Password"),
			notes: []string{"apps.notes.koreader_folder"},
		},
		{
			id: "wallabagger", Name: "Wallabagger", menu: []string{"Options"},
			path: wallabagPath, fields: wallabagFields("Wallabag URL", "Client ID", "Client secret", "User login", "User password"),
			notes: []string{"apps.notes.wallabagger"},
		},
		{
			id: "wallabag", Name: "wallabag API", other: true, path: wallabagPath, fields: wallabagFields("", "", "", "", ""),
			notes: []string{"apps.notes.wallabag", "apps.android"},
		},
	}},
	{"apps.groups.catalogue", []App{
		{
			id: "koreader-opds", Name: "KOReader (OPDS)", menu: []string{"OPDS catalog", "Add catalog"}, path: opdsPath,
			fields: append([]appField{{takesName, "Catalog name"}}, signInFields("Catalog URL", "Username (optional)", "Password (optional)")...),
		},
		{id: "opds", Name: "OPDS", other: true, path: opdsPath, fields: signInFields("", "", ""), notes: []string{"apps.notes.opds"}},
	}},
	{"apps.groups.bookmarks", []App{
		{id: "linkding-extension", Name: "linkding extension", menu: []string{"Options"}, fields: linkdingFields("Base URL", "API Authentication Token")},
		{
			id: "linkdy", Name: "Linkdy", menu: []string{"Create a connection"}, notes: []string{"apps.notes.linkdy"},
			fields: []appField{{takesHost, "IP address or domain"}, {takesPort, "Port"}, {takesToken, "Token"}},
		},
		{id: "pinkt", Name: "Pinkt", menu: []string{"Add Linkding account"}, fields: linkdingFields("Linkding Instance URL", "API Token")},
		{id: "linkding", Name: "linkding API", other: true, fields: linkdingFields("", ""), notes: []string{"apps.notes.linkding"}},
	}},
}

// UnmarshalText reads a choice of the form.
func (a *App) UnmarshalText(id []byte) error {
	for _, group := range appGroups {
		for _, app := range group.apps {
			if app.id == string(id) {
				*a = app
				return nil
			}
		}
	}
	return rules.ErrNotAChoice
}

func (a App) isIn(group appGroup) bool {
	return slices.ContainsFunc(group.apps, func(other App) bool { return other.id == a.id })
}

// serverAddress is an origin in its parts. They are empty if it cannot be read.
type serverAddress struct{ origin, scheme, host, port string }

func serverAt(origin string) serverAddress {
	parsed, err := url.Parse(origin)
	if err != nil {
		return serverAddress{origin: origin}
	}
	return serverAddress{origin, parsed.Scheme, parsed.Hostname(), parsed.Port()}
}

// isLocal reports whether the address means another machine to every device.
func (s serverAddress) isLocal() bool {
	if ip, err := netip.ParseAddr(s.host); err == nil {
		return ip.IsLoopback() || ip.IsUnspecified()
	}
	return strings.HasSuffix("."+strings.TrimSuffix(strings.ToLower(s.host), "."), ".localhost")
}

// values has what to type into each kind of field. A field without a value stays empty.
func (a App) values(server serverAddress, email, secret string) map[appValue]string {
	// wallabag's clients insist on a client's id and secret, which Dogear does not look at.
	const anyClient = "dogear"
	return map[appValue]string{
		takesAddress: server.origin + a.path, takesHost: server.host, takesPort: server.port, takesEmail: email,
		takesPassword: secret, takesToken: secret, takesClientID: anyClient, takesClientSecret: anyClient, takesName: "Dogear",
	}
}
