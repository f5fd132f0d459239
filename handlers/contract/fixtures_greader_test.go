package contract

import (
	"regexp"
	"strings"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

func init() {
	const api = "/reader/api/0"
	plain := fixture{kind: p.APIRoute, protocol: &protocol{
		authorization: func(_, secret string) string { return "GoogleLogin auth=" + secret }, challenge: "GoogleLogin", isError: isReaderError,
	}}
	change := func(valid func(*trial) webtest.Fields, invalid map[string]wrong, writes ...condition) fixture {
		f := plain
		f.valid, f.invalid, f.writes = valid, invalid, writes
		return f
	}
	refused := func(status int, code, field string, value func(*trial) string) condition {
		return condition{code: code, status: status, enter: func(t *trial) { t.body[field] = value(t) }}
	}
	longName, badID := wrong{strings.Repeat("é", 201), "TOO_LONG"}, wrong{"tag:google.com,2005:reader/item/xyz", "INVALID_ID"}

	signIn := change(func(t *trial) webtest.Fields { return webtest.Fields{"Email": t.owner, "Passwd": t.issue(t.owner)} },
		map[string]wrong{"Passwd": {strings.Repeat("x", 1025), "TOO_LONG"}},
		refused(401, "INVALID_APP_CREDENTIALS", "Passwd", func(*trial) string { return webtest.Password }))
	signIn.access = p.Impersonal
	signIn.limited = []condition{tooManyAppSignIns}

	stream := plain
	stream.scene = func(t *trial) { newsEntry(t) }
	stream.invalidQuery = map[string]wrong{
		"s": {"everything", "INVALID_STREAM"}, "n": {"all", "INVALID_TYPE"}, "c": {"?", "INVALID_CURSOR"}, "ot": {"yesterday", "INVALID_TYPE"},
	}
	namedStream, anyStream := stream, stream
	namedStream.openEnded, anyStream.openEnded = true, true
	namedStream.scene = func(t *trial) { t.name = "feed%2F" + followedFeed(t) }

	contents := change(func(t *trial) webtest.Fields { return webtest.Fields{"i": newsEntry(t)} }, map[string]wrong{"i": badID})
	contents.readsOnly = true

	quickAdd := change(func(t *trial) webtest.Fields { return webtest.Fields{"quickadd": t.NewFeed("New")} },
		map[string]wrong{"quickadd": {"", "REQUIRED"}}, refused(400, "VALIDATION_FAILED", "quickadd", func(t *trial) string { return t.NewArticle() }))
	quickAdd.limited = []condition{{code: "RATE_LIMITED", enter: func(t *trial) {
		untilLimited(t, func(int) error { return t.Feeds.CountSubscription(t.ownerID()) })
	}}}

	opml := plain
	opml.document = func(t *trial) string {
		return `<opml version="2.0"><body><outline text="Tides" xmlUrl="` + t.NewFeed("Tides") + `"/></body></opml>`
	}

	addFixtures(map[string]fixture{
		"POST /accounts/ClientLogin":             signIn,
		"GET " + api + "/token":                  plain,
		"GET " + api + "/user-info":              plain,
		"GET " + api + "/subscription/list":      plain,
		"GET " + api + "/tag/list":               plain,
		"GET " + api + "/unread-count":           plain,
		"GET " + api + "/stream/items/ids":       stream,
		"GET " + api + "/stream/contents":        anyStream,
		"GET " + api + "/stream/contents/:name":  namedStream,
		"POST " + api + "/stream/items/contents": contents,
		"POST " + api + "/subscription/quickadd": quickAdd,
		"POST " + api + "/subscription/import":   opml,
		"POST " + api + "/subscription/edit": change(
			func(t *trial) webtest.Fields {
				return webtest.Fields{"ac": "edit", "s": "feed/" + followedFeed(t), "t": typedTitle, "a": "user/-/label/Coast"}
			},
			map[string]wrong{"ac": {"burn", "INVALID_CHOICE"}, "s": {"42", "INVALID_STREAM"}, "a": longName},
			refused(404, "FEED_NOT_FOUND", "s", func(*trial) string { return "feed/" + absentID })),
		"POST " + api + "/rename-tag": change(
			func(t *trial) webtest.Fields {
				return webtest.Fields{"s": followFeed(t).Folder, "dest": "user/-/label/Coast"}
			},
			map[string]wrong{"dest": longName}),
		"POST " + api + "/disable-tag": change(
			func(t *trial) webtest.Fields { return webtest.Fields{"s": "user/-/label/" + followFeed(t).Folder} }, map[string]wrong{"s": longName}),
		"POST " + api + "/edit-tag": change(
			func(t *trial) webtest.Fields {
				return webtest.Fields{"i": newsEntry(t), "a": "user/-/state/com.google/read"}
			},
			map[string]wrong{"i": badID}),
		"POST " + api + "/mark-all-as-read": change(
			func(t *trial) webtest.Fields { return webtest.Fields{"s": "feed/" + followedFeed(t)} },
			map[string]wrong{"s": {"", "REQUIRED"}, "ts": {"now", "INVALID_TYPE"}}),
	})
}

// isReaderError wants a line of text for each error, and with a 401 the header that has an app sign in again.
func isReaderError(v *verdict) {
	v.require((v.answer.Header.Get("X-Reader-Google-Bad-Token") == "true") == (v.flaw.status == 401), "the bad-token header is wrong")
	isTextError(v)
}

// isTextError wants a line for each error, that names its field and its code.
func isTextError(v *verdict) {
	header, lines := v.answer.Header, strings.Split(strings.TrimSpace(v.answer.Body), "\n")
	v.require(strings.HasPrefix(header.Get("Content-Type"), "text/plain"), "is %s", header.Get("Content-Type"))
	if v.flaw.code != "VALIDATION_FAILED" {
		v.require(strings.HasPrefix(v.answer.Body, v.flaw.code+": "), "is %s", v.answer.Body)
	}
	v.require(len(lines) == max(1, len(v.flaw.fieldCodes)), "is %s", v.answer.Body)
	for path, code := range v.flaw.fieldCodes {
		_, name, _ := strings.Cut(path, ".")
		v.require(regexp.MustCompile(`(?m)^`+name+`(\.0)?: `+code+`: `).MatchString(v.answer.Body), "lacks %s on %s: %s", code, name, v.answer.Body)
	}
}
