package layout

import (
	"strings"
	"testing"
)

func TestChooseOnIsChecked(t *testing.T) {
	for name, c := range map[string]struct {
		chooseOn, reduce string
		values           []string // as both modes of a spec list them
		want             string
	}{
		"a pattern":         {"g*", BestSetting, []string{"1", "2", "1", "2"}, ""},
		"a class":           {"road", BestSetting, []string{"1", "2"}, ""},
		"an unknown graph":  {"h", BestSetting, []string{"1", "2"}, `the spec has no graph "h"`},
		"no sweep":          {"g1", BestSetting, []string{"1", "1"}, "choose_on has no effect"},
		"nothing to choose": {"g1", Mean, []string{"1", "2"}, "choose_on has no effect"},
	} {
		said := ""
		known := Known{Labels: map[string]map[string][]string{"a": {"x": c.values}}, Classes: []string{"road"}, Graphs: []string{"g1", "g2"}}
		known.Warn = func(_ []string, reason string) { said = reason }
		l := Layout{Tables: []Table{{ChooseOn: []string{c.chooseOn}, Columns: []Column{{Formula: Formula{Runs: "a", Reduce: c.reduce}}}}}}
		if err := l.Check(known); err != nil {
			said = err.Error()
		}
		if !strings.HasPrefix(said, c.want) || (said == "") != (c.want == "") {
			t.Errorf("%s: got %q, want %q", name, said, c.want)
		}
	}
}
