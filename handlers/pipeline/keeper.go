package pipeline

import (
	"maps"
	"net/url"
	"reflect"
	"strings"

	"dogear/app/fault"
	"dogear/components/ui"
)

// keeper copies what is to outlive a request, and adds up the memory that the copies take. A text that
// was cut or trimmed from a longer one would otherwise hold on to all of that.
type keeper struct{ size int }

// What a map takes before its keys and values, and for each of them.
const mapOverhead, mapEntryOverhead = 400, 100

// count allows for the allocator, which rounds a size up by as much as a quarter.
func (k *keeper) count(bytes int) { k.size += bytes + bytes/4 + 16 }

func (k *keeper) text(text string) string {
	k.count(len(text))
	return strings.Clone(text)
}

func keepEach[T any](k *keeper, items []T, keep func(T) T) []T {
	if items == nil {
		return nil
	}
	k.count(len(items) * int(reflect.TypeFor[T]().Size()))
	kept := make([]T, len(items))
	for i, item := range items {
		kept[i] = keep(item)
	}
	return kept
}

func keepStruct[T any](k *keeper, value T) *T {
	k.count(int(reflect.TypeFor[T]().Size()))
	return &value
}

func (k *keeper) values(values url.Values) url.Values {
	if values == nil {
		return nil
	}
	k.size += mapOverhead + len(values)*mapEntryOverhead
	kept := make(url.Values, len(values))
	for name, texts := range values {
		kept[k.text(name)] = keepEach(k, texts, k.text)
	}
	return kept
}

// args takes the strings and numbers that fill a message. Their names are constants.
func (k *keeper) args(args map[string]any) map[string]any {
	if args == nil {
		return nil
	}
	k.size += mapOverhead + len(args)*mapEntryOverhead
	kept := maps.Clone(args)
	for name, value := range args {
		if text, isText := value.(string); isText {
			kept[name] = k.text(text)
		}
	}
	return kept
}

func (k *keeper) notice(n ui.Notice) ui.Notice {
	n.Args, n.Button.Fields = k.args(n.Args), k.values(n.Button.Fields)
	for _, text := range []*string{&n.Key, &n.About, &n.Link.Href, &n.Button.Action, &n.Button.From, &n.Button.Anchor} {
		*text = k.text(*text)
	}
	return n
}

// failure drops the cause and the detail, which are for the log and could refer to anything.
func (k *keeper) failure(err *fault.Error) *fault.Error {
	if err == nil {
		return nil
	}
	for name, value := range k.args(err.Meta()) {
		err = err.With(name, value)
	}
	fields := keepEach(k, err.Fields(), func(f fault.Field) fault.Field {
		return fault.Field{In: f.In, Path: k.text(f.Path), Err: k.failure(f.Err)}
	})
	return keepStruct(k, *err.Because(nil).ForAdmin("").Blaming(fields...))
}

func (k *keeper) flash(f flash) flash {
	f.notices = keepEach(k, f.notices, k.notice)
	if sent := f.refused; sent != nil {
		f.refused = keepStruct(k, ui.Submission{
			Action: k.text(sent.Action), Values: k.values(sent.Values), Typed: keepEach(k, sent.Typed, k.text),
			Err: k.failure(sent.Err), TextKey: sent.TextKey,
		})
	}
	return f
}

// reply takes one that has no swaps or rows.
func (k *keeper) reply(c *Call, r Reply) Reply {
	r.location, r.notices = k.text(r.location), keepEach(k, r.notices, k.notice)
	if r.signIn != nil {
		user := *r.signIn
		user.Email, user.PasswordHash = k.text(user.Email), k.text(user.PasswordHash)
		r.signIn = keepStruct(k, user)
	}
	if r.content != nil {
		k.count(cap(r.content.Body))
	}
	// A function cannot be copied, and may refer to any text of the request.
	if r.page != nil || r.file != nil {
		k.count(len(c.URL) + len(c.http.Request().Header.RawHeaders()))
		k.values(c.body.form)
	}
	return r
}
