package terminal

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode"
)

func TestNoControlPassesWhereverWritesAreCut(t *testing.T) {
	const text = "a\x1b]0;title\a\r\u009b31m\x7f é©東\t\n"
	for cut := range len(text) {
		var shown strings.Builder
		f := NewFilter(&shown)
		_, _ = f.Write([]byte(text[:cut]))
		_, _ = f.Write([]byte(text[cut:]))
		rest, kept := strings.CutSuffix(shown.String(), " é©東\t\n")
		if !kept || strings.ContainsFunc(rest, unicode.IsControl) {
			t.Errorf("cut at %d: %q", cut, &shown)
		}
	}
}

func TestJSONKeepsItsMeaning(t *testing.T) {
	const name = "\x1b\x7f\u009b\\"
	var shown strings.Builder
	var got string
	_ = json.NewEncoder(NewFilter(&shown)).Encode(name)
	if err := json.Unmarshal([]byte(shown.String()), &got); err != nil || got != name {
		t.Errorf("%s reads as %q, %v", &shown, got, err)
	}
}
