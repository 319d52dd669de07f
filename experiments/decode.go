package experiments

import (
	"encoding"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
)

// decode stores a parsed value in target. Unlike the TOML library it tracks
// array indices and matches keys case-sensitively.
func (d *document) decode(value any, target reflect.Value, path keyPath) error {
	if err := d.decodeValue(value, target, path); err != nil {
		if placed, ok := errors.AsType[*Error](err); ok {
			return placed
		}
		return d.errorAt(path, "%s: %v", lastKey(path), err)
	}
	return nil
}

func (d *document) decodeValue(value any, target reflect.Value, path keyPath) error {
	switch custom := target.Addr().Interface().(type) {
	case toml.Unmarshaler:
		return custom.UnmarshalTOML(value)
	case encoding.TextUnmarshaler:
		return custom.UnmarshalText(fmt.Append(nil, value))
	case omittable:
		if keep, ok := value.(bool); ok {
			custom.omit(!keep)
			return nil
		}
		if _, ok := value.(map[string]any); !ok {
			return fmt.Errorf("want true, false or a table, not %s", describe(reflect.ValueOf(value)))
		}
	}
	switch target.Kind() {
	case reflect.Pointer:
		target.Set(reflect.New(target.Type().Elem()))
		return d.decode(value, target.Elem(), path)
	case reflect.Slice:
		return d.decodeList(value, target, path)
	case reflect.Struct, reflect.Map:
		return d.decodeTable(value, target, path)
	}
	source := reflect.ValueOf(value)
	numeric := source.CanInt() && (target.CanInt() || target.CanFloat())
	if source.Kind() != target.Kind() && !numeric {
		return fmt.Errorf("want %s, not %s", describe(target), describe(source))
	}
	target.Set(source.Convert(target.Type()))
	return nil
}

func (d *document) decodeList(value any, target reflect.Value, path keyPath) error {
	list := reflect.ValueOf(value)
	if list.Kind() == reflect.Map {
		return fmt.Errorf("want a list; a repeated table is written [[%s]]", lastKey(path))
	}
	if list.Kind() != reflect.Slice {
		list = reflect.ValueOf([]any{value}) // one value stands for a list of one
	}
	if list.Len() == 0 {
		return errEmptyList
	}
	target.Set(reflect.MakeSlice(target.Type(), list.Len(), list.Len()))
	for i := range list.Len() {
		if err := d.decode(list.Index(i).Interface(), target.Index(i), path.index(i)); err != nil {
			return err
		}
	}
	return nil
}

// otherKeys is the tag of a map field that takes the keys no field claims.
const otherKeys = "*"

func (d *document) decodeTable(value any, target reflect.Value, path keyPath) error {
	table, ok := value.(map[string]any)
	if !ok {
		return fmt.Errorf("want a table, not %s", describe(reflect.ValueOf(value)))
	}
	fields := fieldsByKey(target)
	for _, key := range slices.Sorted(maps.Keys(table)) {
		var err error
		if field, ok := fields[key]; ok && key != otherKeys {
			err = d.decode(table[key], field, path.key(key))
		} else if others, ok := fields[otherKeys]; ok {
			element := reflect.New(others.Type().Elem()).Elem()
			err = d.decode(table[key], element, path.key(key))
			if others.IsNil() {
				others.Set(reflect.MakeMap(others.Type()))
			}
			others.SetMapIndex(reflect.ValueOf(key), element)
		} else {
			err = d.checkName(path.key(key), "key", key, slices.Sorted(maps.Keys(fields)))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// fieldsByKey returns the tagged fields of a struct, embedded ones included.
// A map is treated as a struct that has only other keys.
func fieldsByKey(table reflect.Value) map[string]reflect.Value {
	if table.Kind() == reflect.Map {
		return map[string]reflect.Value{otherKeys: table}
	}
	fields := map[string]reflect.Value{}
	for _, field := range reflect.VisibleFields(table.Type()) {
		if key := field.Tag.Get("toml"); key != "" {
			fields[key] = table.FieldByIndex(field.Index)
		}
	}
	return fields
}

func describe(v reflect.Value) string {
	switch v.Kind() {
	case reflect.String:
		return "text in quotes"
	case reflect.Bool:
		return "true or false"
	case reflect.Int, reflect.Int64:
		return "a whole number"
	case reflect.Float64:
		return "a decimal number"
	case reflect.Slice:
		return "a list"
	case reflect.Map:
		return "a table"
	}
	return "a date"
}

// lastKey returns the last element of path that is not an index.
func lastKey(path keyPath) string {
	for _, key := range slices.Backward(path) {
		if strings.Trim(key, "0123456789") != "" {
			return key
		}
	}
	return "spec"
}
