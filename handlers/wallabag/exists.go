package wallabag

import (
	"cmp"

	"dogear/app/fault"
	"dogear/app/rules"
	p "dogear/handlers/pipeline"
)

type existsQuery struct {
	URL      string   `query:"url,optional" rule:"text"`
	Hash     string   `query:"hashed_url,optional" rule:"text"`
	URLs     []string `query:"urls[],optional" rule:"text"`
	Hashes   []string `query:"hashed_urls[],optional" rule:"text"`
	ReturnID flag     `query:"return_id,optional"`
}

func (s site) findEntries() p.Route[existsQuery, none] {
	return p.Route[existsQuery, none]{
		Do: func(c *call, in existsQuery, _ none) (reply, error) {
			ids, err := s.savedAmong(c, in)
			if in.ReturnID.isSet() {
				return p.JSON(mapValues(ids, p.NullIfZero)), err
			}
			return p.JSON(mapValues(ids, func(id int64) bool { return id != 0 })), err
		},
	}
}

// savedAmong has the members of the answer: each of a list's items, or else "exists".
func (s site) savedAmong(c *call, in existsQuery) (map[string]int64, error) {
	switch {
	case len(in.URLs)+len(in.Hashes) > 0:
		return s.Wallabag.Saved(c, c.User.ID, in.URLs, in.Hashes)
	case in.Hash != "":
		in.Hashes = []string{in.Hash}
	case in.URL != "":
		in.URLs = []string{in.URL}
	default:
		return nil, fault.Invalid(fault.Field{In: p.InQuery, Path: "url", Err: rules.ErrRequired})
	}
	ids, err := s.Wallabag.Saved(c, c.User.ID, in.URLs, in.Hashes)
	return map[string]int64{"exists": ids[cmp.Or(in.Hash, in.URL)]}, err
}

func mapValues[T any](ids map[string]int64, show func(int64) T) map[string]T {
	shown := make(map[string]T, len(ids))
	for name, id := range ids {
		shown[name] = show(id)
	}
	return shown
}
