package rules

import (
	_ "embed" // the names
	"slices"
	"strings"
)

// The names in the IANA database's zone.tab. Go can load a zone, but cannot list them.
//
//go:embed zones.txt
var zoneNames string

// TimeZones lists the zones on offer, as Region/City, in alphabetical order.
var TimeZones = strings.Fields(zoneNames)

func isTimeZone(name string) bool { return slices.Contains(TimeZones, name) }
