package syndication

import (
	"encoding/json"
	"strings"
)

// jsonObject is read a member at a time, so that one of the wrong shape costs only itself.
type jsonObject struct {
	members map[string]json.RawMessage
	remarks *Remarks
}

// objectOf has no members if raw is no object.
func objectOf(raw json.RawMessage, remarks *Remarks) jsonObject {
	var written map[string]json.RawMessage
	_ = json.Unmarshal(raw, &written)
	object := jsonObject{members: written, remarks: remarks}
	for name, value := range written {
		if lower := strings.ToLower(name); written[lower] == nil {
			object.members[lower] = value
		}
	}
	return object
}

// scalar reads a string, or a number as it is written.
func scalar(raw json.RawMessage) (text string, ok bool) {
	if len(raw) > 0 && (raw[0] == '-' || raw[0] >= '0' && raw[0] <= '9') {
		return string(raw), true
	}
	err := json.Unmarshal(raw, &text)
	return withoutControls(text), err == nil
}

// list takes a single value for a list of one.
func (o jsonObject) list(name string) []json.RawMessage {
	var values []json.RawMessage
	if raw := o.members[name]; raw != nil && json.Unmarshal(raw, &values) != nil && string(raw) != "false" {
		return []json.RawMessage{raw}
	}
	return values
}

// text also finds a text that is wrapped in a list, or in an object under a likely name.
func (o jsonObject) text(name string) string {
	values := o.list(name)
	if len(values) == 0 {
		return ""
	}
	text, ok := scalar(values[0])
	if !ok {
		inner := objectOf(values[0], o.remarks)
		for _, wrapper := range []string{"url", "href", "src", "rendered", "value", "text"} {
			if text, ok = scalar(inner.members[wrapper]); ok {
				break
			}
		}
	}
	if !ok || len(values) > 1 {
		o.remarks.Add(ErrValueIgnored.With("name", name))
	}
	return strings.TrimSpace(text)
}

// objects reads a list of objects. A bare text stands for an object with only that member.
func (o jsonObject) objects(name, member string, limit int) []jsonObject {
	var objects []jsonObject
	values := o.list(name)
	for _, raw := range values[:min(len(values), limit)] {
		object := objectOf(raw, o.remarks)
		switch {
		case raw[0] == '"':
			object.members = map[string]json.RawMessage{member: raw}
		case raw[0] != '{' && string(raw) != "null":
			o.remarks.Add(ErrValueIgnored.With("name", name))
		}
		objects = append(objects, object)
	}
	return objects
}
