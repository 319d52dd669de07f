package record

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// Params maps parameter names to values as written on a command line. In JSON
// a value that is a number is stored as one, so that scripts can sort by it.
type Params map[string]string

var number = regexp.MustCompile(`^-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?$`)

// MarshalJSON implements json.Marshaler.
func (p Params) MarshalJSON() ([]byte, error) {
	values := make(map[string]json.RawMessage, len(p))
	for name, value := range p {
		values[name] = json.RawMessage(value)
		if !number.MatchString(value) {
			values[name], _ = json.Marshal(value) // a string always encodes
		}
	}
	return json.Marshal(values)
}

// UnmarshalJSON implements json.Unmarshaler.
func (p *Params) UnmarshalJSON(data []byte) error {
	var values map[string]json.RawMessage
	if err := json.Unmarshal(data, &values); err != nil {
		return err
	}
	*p = make(Params, len(values))
	for name, raw := range values {
		text := string(raw)
		if raw[0] == '"' {
			if err := json.Unmarshal(raw, &text); err != nil {
				return err
			}
		}
		(*p)[name] = text
	}
	return nil
}

// String returns the parameters as "a=1,b=2", in order of name.
func (p Params) String() string {
	pairs := slices.Sorted(maps.Keys(p))
	for i, name := range pairs {
		pairs[i] = name + "=" + p[name]
	}
	return strings.Join(pairs, ",")
}
