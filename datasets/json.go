package datasets

import (
	"cmp"
	"encoding/json"
	"unicode/utf8"
)

// sourceJSON is a Source in JSON, which would replace the bytes of a file's name that are not UTF-8.
type sourceJSON struct {
	sourceFields
	PathBytes    []byte `json:"path_bytes,omitempty"`
	CoordsBytes  []byte `json:"coords_bytes,omitempty"`
	WeightsBytes []byte `json:"weights_bytes,omitempty"`
}

type sourceFields Source

// MarshalJSON writes the fields of s. A path that is not UTF-8 is also written as bytes.
func (s Source) MarshalJSON() ([]byte, error) {
	exact := func(path string) []byte {
		if utf8.ValidString(path) {
			return nil
		}
		return []byte(path)
	}
	return json.Marshal(sourceJSON{sourceFields(s), exact(s.Path), exact(s.Coords), exact(s.Weights)})
}

// UnmarshalJSON undoes MarshalJSON.
func (s *Source) UnmarshalJSON(data []byte) error {
	j := sourceJSON{sourceFields: sourceFields(*s)}
	if err := json.Unmarshal(data, &j); err != nil {
		return err
	}
	*s = Source(j.sourceFields)
	s.Path, s.Coords, s.Weights = cmp.Or(string(j.PathBytes), s.Path), cmp.Or(string(j.CoordsBytes), s.Coords), cmp.Or(string(j.WeightsBytes), s.Weights)
	return nil
}
