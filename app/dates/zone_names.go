package dates

import "strings"

// zoneMinutes has the abbreviations with one meaning, or with one that RFC 822 or common use gives them.
var zoneMinutes = func() map[string]int {
	zones := map[string]int{}
	for minutes, names := range map[int]string{
		-600: "hst hast", -540: "akst hdt hadt", -480: "pst akdt", -420: "mst pdt", -360: "cst mdt",
		-300: "est cdt cot pet", -240: "edt vet bot clt", -210: "nst", -180: "adt art brt uyt clst", -150: "ndt",
		-120: "brst", -60: "azot cvt",
		0:   "z ut utc uct gmt wet wez tu",
		60:  "cet met mez bst west wesz wat hnec",
		120: "cest cedt mest mesz eet oez sast cat haec",
		180: "msk мск eest eedt oesz eat trt tsi idt", 210: "irst", 240: "msd samt azt", 270: "irdt aft",
		300: "pkt yekt uzt", 330: "slst", 345: "npt", 360: "omst", 390: "mmt", 420: "ict wib krat novt",
		480: "hkt sgt myt pht awst wita irkt", 540: "jst kst wit yakt", 570: "acst", 600: "aest chst pgt vlat",
		630: "acdt", 660: "aedt", 720: "nzst fjt", 780: "nzdt",
	} {
		for name := range strings.FieldsSeq(names) {
			zones[name] = minutes
		}
	}
	zones["india standard time"], zones["china standard time"] = 330, 480
	return zones
}()

// likeliestZones has the abbreviations that several much used zones share.
var likeliestZones = map[string]int{"ist": 330, "ast": -240, "gst": 240}

// localZones has what an abbreviation means in a region (in capitals) or a language.
var localZones = map[[2]string]int{
	{"cst", "zh"}: 480, {"cst", "CN"}: 480, {"cst", "TW"}: 480, {"pst", "PH"}: 480, {"bst", "BD"}: 360, {"bst", "bn"}: 360,
	{"ist", "IN"}: 330, {"ist", "hi"}: 330, {"ist", "IE"}: 60, {"ist", "ga"}: 60, {"ist", "IL"}: 120, {"ist", "he"}: 120,
	{"ast", "ar"}: 180, {"ast", "CA"}: -240, {"ast", "PR"}: -240, {"gst", "ar"}: 240, {"gst", "AE"}: 240,
	{"est", "AU"}: 600,
}

// seasonalZones has the names that stand for both summer and winter time.
var seasonalZones = map[string]string{
	"et": "America/New_York", "ct": "America/Chicago", "mt": "America/Denver", "pt": "America/Los_Angeles",
	"aet": "Australia/Sydney", "nzt": "Pacific/Auckland",
}

var spelledZones = map[string]string{
	"met dst": "cest", "cet dst": "cest", "eet dst": "eest", "wet dst": "west", "gmt daylight time": "bst",
	"greenwich mean time": "gmt", "coordinated universal time": "utc", "universal time": "utc", "british summer time": "bst",
	"central european time": "cet", "central european standard time": "cet", "central european summer time": "cest",
	"eastern european time": "eet", "eastern european standard time": "eet", "eastern european summer time": "eest",
	"eastern time": "et", "eastern": "et", "eastern standard time": "est", "eastern daylight time": "edt",
	"central time": "ct", "central": "ct", "central standard time": "cst", "central daylight time": "cdt",
	"mountain time": "mt", "mountain": "mt", "mountain standard time": "mst", "mountain daylight time": "mdt",
	"pacific time": "pt", "pacific": "pt", "pacific standard time": "pst", "pacific daylight time": "pdt",
	"moscow standard time": "msk", "japan standard time": "jst",
	"australian eastern standard time": "aest", "australian eastern daylight time": "aedt",
}
