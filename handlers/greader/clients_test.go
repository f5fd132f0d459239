package greader_test

import (
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"dogear/app/news"
	"dogear/handlers/internal/webtest"
)

// replay is the requests of one app. Those of Reeder and FeedMe, whose sources are closed, are as other
// servers have reported them.
type replay struct {
	base, login string
	// lists are asked for first. Each has the fields that the app requires of it.
	lists map[string][]string
	// itemFields are required of each item.
	itemFields []string
	// spell gives an id as the app sends it back, and writeSuffix is what it adds to each POST.
	spell       func(id int64) string
	writeSuffix string
	// sync updates the app's copy. since is when it last did, and zero at first.
	sync func(d *device, since int64)
}

// device is an app with its copy of the news.
type device struct {
	feedApp
	replay
	copy map[int64]*heldItem
}

type heldItem struct {
	title         string
	read, starred bool
}

func (d *device) numbers(query string) (numbers []int64) {
	for _, id := range d.ids(query) {
		number, err := strconv.ParseInt(id, 10, 64)
		webtest.Check(d.T, err)
		numbers = append(numbers, number)
	}
	return numbers
}

func (d *device) form(ids ...int64) string {
	var fields []string
	for _, id := range ids {
		fields = append(fields, "i="+d.spell(id))
	}
	return strings.Join(fields, "&") + d.writeSuffix
}

func (d *device) keep(answer *webtest.Answer) itemPage {
	page := decode[itemPage](answer)
	if len(page.Items) > 0 {
		expectFields(answer, d.itemFields...)
	}
	for _, item := range page.Items {
		id, err := strconv.ParseInt(strings.TrimPrefix(item.ID, longPrefix), 16, 64)
		if webtest.Check(d.T, err); item.ID != long(id) {
			d.T.Errorf("an item's id is %s", item.ID)
		}
		d.copy[id] = &heldItem{item.Title, slices.Contains(item.Categories, read), slices.Contains(item.Categories, starred)}
	}
	return page
}

// reconcile fetches what the app lacks of three lists, and takes the marks from the first two.
func (d *device) reconcile(unreadQuery, starredQuery, otherQuery string) {
	unread, stars := d.numbers(unreadQuery), d.numbers(starredQuery)
	missing := slices.DeleteFunc(slices.Concat(unread, stars, d.numbers(otherQuery)), func(id int64) bool { return d.copy[id] != nil })
	d.keep(d.post("stream/items/contents?output=json", d.form(missing...)))
	for id, held := range d.copy {
		held.read, held.starred = !slices.Contains(unread, id), slices.Contains(stars, id)
	}
}

func long(id int64) string    { return fmt.Sprintf("%s%016x", longPrefix, id) }
func bareHex(id int64) string { return fmt.Sprintf("%016x", id) }

var (
	userFields  = []string{"userId string", "userName string", "userEmail string"}
	labelFields = []string{"tags[].id string"}
	feedFields  = []string{
		"subscriptions[].id string", "subscriptions[].title string", "subscriptions[].url string", "subscriptions[].htmlUrl string",
		"subscriptions[].iconUrl string", "subscriptions[].categories list",
		"subscriptions[].categories[].id string", "subscriptions[].categories[].label string",
	}
	countFields = []string{"unreadcounts[].id string", "unreadcounts[].count integer", "unreadcounts[].newestItemTimestampUsec string"}
	basicLists  = map[string][]string{"tag/list?output=json": labelFields, "subscription/list?output=json": feedFields}
)

const unreadList = "s=" + readingList + "&xt=" + read

var replays = map[string]replay{
	"NetNewsWire": {
		base: "/api/greader.php", lists: basicLists, writeSuffix: "&T=TOKEN",
		itemFields: []string{
			"id string", "updated integer", "items[].id string", "items[].summary object", "items[].categories list",
			"items[].origin.streamId string", "items[].alternate[].href string", "items[].crawlTimeMsec string", "items[].timestampUsec string",
		},
		spell: func(id int64) string { return fmt.Sprintf("%s%x", longPrefix, id) },
		sync: func(d *device, since int64) {
			since = max(since, webtest.Epoch.AddDate(0, -3, 0).Unix())
			d.reconcile("n=1000&"+unreadList, "n=1000&s="+starred, fmt.Sprint("n=1000&s=", readingList, "&ot=", since))
		},
	},
	"Reeder": {
		lists:      map[string][]string{"user-info": userFields, "subscription/list?output=json": feedFields},
		itemFields: []string{"items[].id string", "items[].published integer", "items[].timestampUsec string", "items[].summary.content string"},
		spell:      bareHex, writeSuffix: "&T=x",
		sync: func(d *device, _ int64) {
			mine := strings.NewReplacer("user/-/", fmt.Sprintf("user/%d/", d.Server.User(webtest.Ada).ID)).Replace
			d.reconcile("n=10000&"+mine(unreadList), "n=10000&s="+mine(starred),
				fmt.Sprint("n=10000&s=", mine(read), "&ot=", webtest.Epoch.AddDate(0, -1, 0).Unix()))
		},
	},
	"Read You": {
		login:      "&output=json&client=ReadYou&accountType=HOSTED_OR_GOOGLE&service=reader",
		lists:      map[string][]string{"user-info?output=json": userFields, "subscription/list?output=json": feedFields},
		itemFields: []string{"items[].id string", "items[].origin.streamId string"},
		spell:      func(id int64) string { return strconv.FormatInt(id, 10) }, writeSuffix: "&T=TOKEN",
		sync: func(d *device, since int64) {
			readList := "s=" + read
			if since != 0 { // as in its FreshRSS mode
				readList = "s=" + readingList + "&it=" + read
			}
			d.reconcile(unreadList+"&n=10000", "s="+starred+"&n=10000", fmt.Sprint(readList, "&n=10000&ot=", webtest.Epoch.AddDate(0, -1, 0).Unix()))
		},
	},
	"Capy": {
		lists: basicLists, writeSuffix: "&T=TOKEN&output=json",
		itemFields: []string{
			"items[].id string", "items[].title string", "items[].published integer", "items[].summary object", "items[].canonical[].href string",
			"items[].origin.streamId string", "items[].origin.title string", "items[].origin.htmlUrl string",
		},
		spell: func(id int64) string { return url.QueryEscape(long(id)) },
		sync: func(d *device, _ int64) {
			escaped := strings.NewReplacer("/", "%2F").Replace
			d.reconcile("n=10000&"+escaped(unreadList), "n=10000&s="+escaped(starred), "n=10000&s="+escaped("user/-/label/Gone"))
		},
	},
	"FeedMe": {
		lists: map[string][]string{
			"user-info?output=json": userFields, "tag/list?output=json": labelFields, "subscription/list?output=json": feedFields,
			"unread-count?output=json": countFields,
		},
		itemFields: []string{"items[].id string", "items[].title string", "items[].crawlTimeMsec string", "items[].alternate[].href string"},
		spell:      long,
		sync: func(d *device, since int64) {
			address := "stream/contents?output=json&n=2&r=n&ot=&s=" + readingList
			if since != 0 {
				address = "stream/contents/?output=json&n=2&ot=0"
			}
			for page := d.keep(d.get(address + "&c=")); page.Continuation != nil; {
				page = d.keep(d.get(address + "&c=" + *page.Continuation))
			}
		},
	},
	"RSS Guard": {
		base: "/api/greader.php", lists: basicLists,
		itemFields: []string{"items[].id string", "items[].published integer", "items[].alternate[].href string", "items[].origin.streamId string"},
		spell:      long,
		sync: func(d *device, _ int64) {
			within := fmt.Sprint("n=200000&ot=", webtest.Epoch.AddDate(-1, 0, 0).Unix(), "&s=")
			d.reconcile(within+url.QueryEscape(readingList)+"&xt="+read, within+url.QueryEscape(starred), within+url.QueryEscape(readingList))
		},
	},
}

func (d *device) syncAndExpect(since int64, want string) {
	d.T.Helper()
	for address, fields := range d.lists {
		expectFields(d.get(address), fields...)
	}
	d.writeSuffix = strings.Replace(d.writeSuffix, "TOKEN", d.get("token").Expect(200, "").Body, 1)
	d.sync(d, since)
	var held []string
	for item := range maps.Values(d.copy) {
		held = append(held, item.title+map[bool]string{true: " (read)"}[item.read]+map[bool]string{true: " (starred)"}[item.starred])
	}
	if slices.Sort(held); strings.Join(held, ", ") != want {
		d.T.Errorf("the app has %q, want %q", strings.Join(held, ", "), want)
	}
}

func TestEachAppsFirstSyncAndALaterOne(t *testing.T) {
	for name, app := range replays {
		t.Run(name, func(t *testing.T) {
			s := newScene(t)
			// From here on the ids are 16 and up, whose hex is all digits and yet not their decimal.
			s.Exec(`UPDATE sqlite_sequence SET seq = 15 WHERE name = 'entries'`)
			s.PlantEntry(s.gulls.ID, news.Entry{}, "Neither title nor address.")
			s.mark("Kittiwake", news.Marks{Read: new(true), Starred: new(true)})
			d := &device{signIn(s.Server, app.base, credentials(webtest.Ada, s.Token(webtest.Ada))+app.login), app, map[int64]*heldItem{}}
			d.syncAndExpect(0, "Ebb & <flow>, Gulls, Herring gull, Kittiwake (read) (starred), Neap tide, Spring tide")

			d.change("edit-tag", "a="+read+"&"+d.form(s.entry("Spring tide").ID, 16))
			d.change("edit-tag", "r="+starred+"&"+d.form(s.entry("Kittiwake").ID))
			d.change("edit-tag", "a="+starred+"&"+d.form(s.entry("Neap tide").ID))
			s.ExpectRows(`SELECT title, read, starred FROM entries WHERE read OR starred ORDER BY 1`, "|1|0", "Kittiwake|1|0", "Neap tide|0|1", "Spring tide|1|0")

			synced := s.Now().Unix()
			s.Advance(time.Hour)
			s.mark("Herring gull", news.Marks{Read: new(true)})
			s.PlantEntry(s.tides.ID, news.Entry{Title: "Backdated", PublishedAt: s.Now().AddDate(-3, 0, 0)}, "Late.")
			d.syncAndExpect(synced, "Backdated, Ebb & <flow>, Gulls (read), Herring gull (read), Kittiwake (read), Neap tide (starred), Spring tide (read)")
		})
	}
}
