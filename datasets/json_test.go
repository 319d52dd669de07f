package datasets

import (
	"encoding/json"
	"errors"
	"testing"
)

func TestSourceSurvivesJSON(t *testing.T) {
	for _, want := range []Source{
		{Path: "caf\xe9.txt", Coords: "café.xy", Weights: "\xff", Index: 2},
		{Builtin: "NY", RandomWeights: WeightRange{Min: 1, Max: 9, Seed: 3}},
	} {
		var got Source
		text, err := json.Marshal(want)
		if err := errors.Join(err, json.Unmarshal(text, &got)); err != nil || got != want {
			t.Errorf("%s: got %+v, %v", text, got, err)
		}
	}
}
