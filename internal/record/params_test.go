package record

import (
	"encoding/json"
	"maps"
	"testing"
)

func TestParamsSurviveJSON(t *testing.T) {
	params := Params{"a": "60", "b": "-0.50", "c": "007", "d": "1e3", "e": `"x"`, "f": "", "g": "9007199254740993"}
	const want = `{"a":60,"b":-0.50,"c":"007","d":"1e3","e":"\"x\"","f":"","g":"9007199254740993"}`
	text, err := json.Marshal(params)
	if err != nil || string(text) != want {
		t.Fatalf("got %s, %v", text, err)
	}
	var back Params
	if err := json.Unmarshal(text, &back); err != nil || !maps.Equal(back, params) {
		t.Errorf("read back as %v, %v", back, err)
	}
}
