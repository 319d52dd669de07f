package experiments_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/experiments"
)

const takesWeights = "[[algorithms]]\ncommand = ['x', '{weights}']\n"

func TestRandomWeights(t *testing.T) {
	const text = takesWeights + oneGrid + oneGrid + "random_weights = { from = 1, to = 100 }\nweight_seed = [1, 2]\n" +
		"[[graphs]]\nclass = 'road'\nnames = 'NY'\nrandom_weights = '0..9'\nquick = { class = 'grid', rows = 2, cols = 2 }"
	const grids = "grid1 | grid1 (weights 1..100) | grid1 (weights 1..100, seed 2) | "
	for quick, want := range map[bool]string{false: grids + "NY (weights 0..9)", true: grids + "grid:rows=2,cols=2 (weights 0..9)"} {
		if got := describe(t, text, quick, graphName); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWeightsAndNamesOfFiles(t *testing.T) {
	dir := writeFiles(t, map[string]string{
		"g/a.gr": "", "g/b.gr.gz": "", "g/a.w": "", "g/b.w": "", "m.graphml": "", "r.fvs": "NAME: r\nTYPE: FVS\nNODES: 1\nNODE_WEIGHT_SECTION\n1 5\n",
		"spec.toml": `graphs = [
			{ class = "file", paths = "g/*.gr*", weights = "{dir}/{stem}.w" },
			{ class = "file", paths = "m.graphml", names = "name" },
			{ class = "file", paths = "m.graphml", weights_from = "cost" },
		]` + "\n" + takesWeights,
		"refused.toml": "[[graphs]]\nclass = 'file'\npaths = 'r.fvs'\n[[algorithms]]\nname = 'hybrid'",
	})
	spec, err := experiments.Load(filepath.Join(dir, "spec.toml"), experiments.Options{})
	if err != nil {
		t.Fatal(err)
	}
	got := describeSpec(spec, func(r experiments.Run) string {
		s := r.Graph.Source
		return fmt.Sprint(r.Graph.Name, ":", strings.TrimPrefix(s.Weights, dir), s.WeightsFrom, s.Names)
	})
	if want := "a.gr:/g/a.w | b.gr.gz:/g/b.w | m.graphml:name | m.graphml (weights cost):cost"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, err := experiments.Load(filepath.Join(dir, "refused.toml"), experiments.Options{}); err == nil || !strings.Contains(err.Error(), ":5: hybrid takes no weights") {
		t.Errorf("a file with weights of its own gives %v", err)
	}
}
