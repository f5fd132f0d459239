package ui

import (
	"cmp"
	"fmt"
	"strings"

	"dogear/app/fault"
)

// waysForward are the pages that help with an error, by CODE.reason or CODE. A %v stands for the id
// in its meta.
var waysForward = map[string]Link{
	"LINK_ALREADY_SAVED":    {"/links/%v", "ways.open_link"},
	"LINK_TRASHED":          {"/trash", "ways.open_trash"},
	"COLLECTION_NOT_EMPTY":  {"/collections/%v/dissolve", "collection.dissolve_way"},
	"CHANGE_EXPIRED":        {"/changes", "changes.way"},
	"ENTRY_NOT_FOUND":       {"/news", "news.way"},
	"FEED_ALREADY_FOLLOWED": {"/feeds/%v", "feed.ways.open"},
	"FEED_NOT_FOUND":        {"/feeds", "feed.ways.all"},
	"HIGHLIGHT_NOT_FOUND":   {"/changes", "changes.way"},
	"TAG_NOT_FOUND":         {"/tags", "ways.open_tags"},
	"INVALID_CURSOR":        {"/links", "ways.first_page"},
	"EMAIL_TAKEN":           {"/login", "ways.sign_in"},
	"REGISTRATION_CLOSED":   {"/login", "ways.sign_in"},
	"RESET_LINK_UNKNOWN":    {"/password/forgot", "recovery.ask_again"},
	"RESET_LINK_EXPIRED":    {"/password/forgot", "recovery.ask_again"},
	"RESET_LINK_USED":       {"/password/forgot", "recovery.ask_again"},

	"OIDC_NOT_CONFIGURED":   {"/login", "ways.sign_in"},
	"PASSWORD_SIGN_IN_OFF":  {"/login", "ways.sign_in"},
	"LAST_WAY_IN.identity":  {"/settings/password", "set_password.title"},
	"LAST_WAY_IN.password":  {"/settings/sso", "sso.title"},
	"TWO_FACTOR_ALREADY_ON": {"/settings/two-factor", "two_factor.title"},

	"SAVED_SEARCH_NOT_FOUND":      {"/searches", "searches.title"},
	"PRIVATE_FEED_NOT_FOUND":      {"/settings/feeds", "private_feeds.all"},
	"TOKEN_NOT_FOUND":             {"/settings/tokens", "tokens.yours"},
	"LINK_ALREADY_SAVED.trashed":  {"/trash", "ways.open_trash"},
	"INVALID_URL.several":         {"/import", "ways.import"},
	"USER_NOT_FOUND":              {"/admin/users", "admin.way"},
	"CONFLICT.last_admin":         {"/admin/users", "admin.way"},
	"INVITATION_NOT_FOUND.closed": {"/admin/users", "admin.way"},
}

func wayForward(page *Page, err *fault.Error) Link {
	reason, _ := err.Meta()["reason"].(string)
	way := cmp.Or(waysForward[err.Code()+"."+reason], waysForward[err.Code()])
	if err.Code() == "INVALID_CURSOR" && strings.HasPrefix(page.URL, "/news") {
		way.Href = "/news"
	}
	if err.Code() == "INVALID_CURSOR" && strings.HasPrefix(page.URL, "/highlights") {
		way = Link{"/highlights", "highlights.way"}
	}
	if way.Href == "/login" && (page.User.ID != 0 || page.Sent != nil && page.Sent.Action == way.Href) {
		return Link{}
	}
	if strings.Contains(way.Href, "%v") {
		way.Href = fmt.Sprintf(way.Href, err.Meta()["id"])
	}
	return way
}
