package pipeline

import (
	"encoding"
	"errors"
	"iter"
	"reflect"
	"strconv"
	"strings"
	"time"

	"dogear/app/fault"
	"dogear/app/rules"
)

var textUnmarshaler = reflect.TypeFor[encoding.TextUnmarshaler]()

// valueType is the field's type without its pointer.
func (f Field) valueType() reflect.Type {
	if f.Type.Kind() == reflect.Pointer {
		return f.Type.Elem()
	}
	return f.Type
}

// Required reports whether leaving the input out is an error.
func (f Field) Required() bool { return !f.Optional && f.Type.Kind() != reflect.Pointer }

// asOf gives the field the time by which its rule tells past from future.
func (f Field) asOf(now time.Time) Field {
	f.now = now
	return f
}

func (f Field) isList() bool { return f.valueType().Kind() == reflect.Slice }

// fill stores a given value in target, and yields each problem with its dotted path.
func (f Field) fill(target reflect.Value, value given) iter.Seq2[string, *fault.Error] {
	return func(report func(string, *fault.Error) bool) {
		if value.shape == absent {
			if f.Required() {
				report(f.Name, rules.ErrRequired)
			}
			return
		}
		if target.Kind() == reflect.Pointer {
			target.Set(reflect.New(f.Type.Elem()))
			target = target.Elem()
		}
		if f.isList() {
			f.fillList(target, value, report)
			return
		}
		empty, err := f.convert(target, value)
		if empty && !f.Optional {
			err = rules.ErrRequired
		}
		if err != nil {
			report(f.Name, err)
		}
	}
}

// fillList leaves out empty items.
func (f Field) fillList(target reflect.Value, list given, report func(string, *fault.Error) bool) {
	if list.shape != aList {
		report(f.Name, wrongType(aList))
		return
	}
	if most := f.Rule.MaxItems; most > 0 && len(list.items) > most {
		report(f.Name, rules.ErrTooMany.With("max", most))
		return
	}
	target.Set(reflect.MakeSlice(target.Type(), 0, len(list.items)))
	flawed := false
	for i, value := range list.items {
		item := reflect.New(target.Type().Elem()).Elem()
		empty, err := f.convert(item, value)
		if err != nil {
			flawed = true
			if !report(f.Name+"."+strconv.Itoa(i), err) {
				return
			}
		} else if !empty {
			target.Set(reflect.Append(target, item))
		}
	}
	if target.Len() == 0 && !f.Optional && !flawed {
		report(f.Name, rules.ErrRequired)
	}
}

// shapeOf is the JSON type that a Go type takes.
func shapeOf(t reflect.Type) shape {
	switch {
	case reflect.PointerTo(t).Implements(textUnmarshaler), t.Kind() == reflect.String:
		return aString
	case t.Kind() == reflect.Bool:
		return aBoolean
	case t.Kind() == reflect.Float64:
		return aDecimal
	}
	return aNumber
}

func wrongType(want shape) *fault.Error { return rules.ErrInvalidType.With("expected", string(want)) }

func (f Field) convert(target reflect.Value, value given) (empty bool, problem *fault.Error) {
	want := shapeOf(target.Type())
	if value.shape != want && value.shape != untyped && (want != aDecimal || value.shape != aNumber) {
		return false, wrongType(want)
	}
	if want == aString {
		return f.convertText(target, value.text)
	}
	text := strings.ToLower(strings.TrimSpace(value.text))
	if text == "" {
		return true, nil
	}
	if want == aBoolean {
		truth, err := strconv.ParseBool(text)
		if err != nil && text != "on" {
			return false, wrongType(want)
		}
		target.SetBool(truth || text == "on")
		return false, nil
	}
	if want == aDecimal {
		number, err := strconv.ParseFloat(text, 64)
		if errors.Is(err, strconv.ErrSyntax) {
			return false, wrongType(want)
		}
		if problem = f.Rule.CheckDecimal(number); problem == nil {
			target.SetFloat(number)
		}
		return false, problem
	}
	number, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return false, wrongType(want)
	}
	if problem := f.Rule.CheckNumber(number); problem != nil {
		return false, problem
	}
	target.SetInt(number)
	return false, nil
}

func (f Field) convertText(target reflect.Value, raw string) (empty bool, problem *fault.Error) {
	text, problem := f.Rule.CheckText(raw)
	if problem != nil || text == "" {
		return problem == nil, problem
	}
	if moment, ok := reflect.TypeAssert[*time.Time](target.Addr()); ok {
		if *moment, problem = rules.ParseTime(text); problem != nil {
			return false, problem
		}
		return false, f.Rule.CheckTime(*moment, f.now)
	}
	parser, ok := reflect.TypeAssert[encoding.TextUnmarshaler](target.Addr())
	if !ok {
		target.SetString(text)
		return false, nil
	}
	if err := parser.UnmarshalText([]byte(text)); err != nil {
		target.SetZero()
		return false, fault.From(err)
	}
	return false, nil
}
