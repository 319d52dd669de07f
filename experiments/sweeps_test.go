package experiments_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/experiments"
)

func TestSweeps(t *testing.T) {
	const outside = oneGrid + "[[algorithms]]\ncommand = ['x', '{a}', '{b}']\n"
	start := func(r experiments.Run) string {
		text := fmt.Sprint(r.Label, r.Seed)
		for from := r.Initial; from != nil; from = from.Initial {
			text += fmt.Sprint("<", from.Label, from.Seed, " ", from.Graph.Name)
		}
		return text
	}
	for _, c := range []struct {
		name, text string
		field      func(experiments.Run) string
		want       string
	}{
		{"settings belong together", outside + "settings = [{ a = 1, b = 'x' }, { a = [2, 3], b = 'y' }]", params, "a=1,b=x | a=2,b=y | a=3,b=y"},
		{"settings cross with params", outside + "settings = [{ b = 2 }, { b = 1 }]\nparams.a = [7, 8]", params, "a=7,b=2 | a=8,b=2 | a=7,b=1 | a=8,b=1"},
		{"a class overrides settings", outside + "settings = [{ a = 1, b = 1 }, { a = 2, b = 1 }]\nclass.grid.params.a = 5", params, "a=5,b=1"},
		{"a class overrides params", outside + "params = { a = 1, b = 1 }\nclass.grid.settings = [{ a = 2 }, { b = 3 }]", params, "a=2,b=1 | a=1,b=3"},
		{"an empty setting is the defaults", hybrid + "settings = [{}, { frequency = 2 }]",
			func(r experiments.Run) string { return fmt.Sprint(params(r), r.Defaulted) }, "frequency=41[frequency] | frequency=2[]"},
		{"a sample counts distinct settings", hybrid + "params.frequency = [1, '01', '001', 1, 2]\nsample = 2", params, "frequency=1 | frequency=2"},
		{"patterns", "[[graphs]]\nclass = 'pace'\n" + greedy + "graphs = ['pace3?', 'pace2']", graphName, "pace2 | pace30 | pace31"},
		{"a parameter only in env", oneGrid + "[[algorithms]]\ncommand = ['x']\nenv = { B = 2, A = '{a}-{seed}' }\nparams.a = 1\n",
			func(r experiments.Run) string {
				return fmt.Sprint(r.Seed, r.Command.FillEnv(map[string]string{"a": "p", "seed": "q"}))
			}, "1 [A=p-q B=2]"},
		{"one start for all seeds", "seeds = [1, 2]\n" + valid + improver + "initial = '2approx'", start, "2approx0 | has1<2approx0 grid1 | has2<2approx0 grid1"},
		{"starts pair by seed", "seeds = [1, 2]\n" + oneGrid + "[[algorithms]]\ncommand = ['x', '{initial}']\ninitial = 'has'\n" + improver, start, "x1<has1 grid1 | x2<has2 grid1 | has1 | has2"},
		{"a parameter may be named like a later placeholder", oneGrid + "[[algorithms]]\ncommand = ['x', '{initial}', '{weights}']\nparams = { initial = 1, weights = 2 }", params, "initial=1,weights=2"},
	} {
		if got := describe(t, c.text, false, c.field); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestSample(t *testing.T) {
	const vast = "[[graphs]]\nclass = 'road'\nnames = ['NY', 'COL']\n[[algorithms]]\ncommand = ['x', '{a}{b}{c}']\n" +
		"params = { a = { from = 1, to = 9999 }, b = { from = 1, to = 9999 }, c = { from = 1, to = 9999 } }\n"
	draw := func(keys string) []string { return strings.Split(describe(t, vast+keys, false, params), " | ") }
	forty, sixty := draw("sample = 40"), draw("sample = 60")
	if len(forty) != 80 || !slices.Equal(forty[:40], forty[40:]) || len(slices.Compact(slices.Sorted(slices.Values(forty)))) != 40 {
		t.Errorf("want the same 40 settings on both graphs: %v", forty)
	}
	if slices.ContainsFunc(forty, func(setting string) bool { return !slices.Contains(sixty, setting) }) {
		t.Error("a larger sample must keep the runs of a smaller one")
	}
	if slices.Equal(forty, draw("sample = 40\nsample_seed = 2")) {
		t.Error("the seed has no effect")
	}
	// Stored runs depend on the draws, so they never change.
	if got, want := draw("sample = 1")[0], "a=5133,b=4483,c=7577"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSampleIsUniformOverSettingsOfUnequalSize(t *testing.T) {
	const trials = 500
	counts := map[string]int{}
	for seed := range trials {
		text := fmt.Sprintf("%ssettings = [{ a = 1 }, { a = [2, 3, 4, 5] }]\nsample = 1\nsample_seed = %d", command, seed)
		counts[describe(t, text, false, params)]++
	}
	for a := 1; a <= 5; a++ {
		if n := counts[fmt.Sprint("a=", a)]; n < 70 || n > 130 { // 100 ± 3.3 standard deviations
			t.Errorf("%v in %d draws", counts, trials)
		}
	}
}

func TestKeysWithoutEffectAreWarnedOf(t *testing.T) {
	for text, reason := range map[string]string{
		valid + "seeds = [1, 2] # here":                                       "takes no seed",
		"seeds = [1, 2] # here\n" + valid:                                     "no entry takes a seed",
		"repeats = 3 # here\n" + oneGrid + improver:                           "every entry takes seeds",
		"certificates = true # here\n" + command + "params.a = 1":             "{certificate}",
		"include = 'r-sweep'\nlatex = true # here":                            "included specs keep",
		valid + "class.road.timeout = '1s' # here":                            "no graph of that class",
		valid + "classes = ['road'] # here":                                   "has no runs",
		hybrid + "params.frequency = [1, 2]\nsample = 2 # here":               "only 2 settings",
		hybrid + "sample_seed = 2 # here":                                     "without sample",
		hybrid + "params.frequency = 1\nstop_on_failure = 'frequency' # here": "only one value",
		"quick.scale = 0.5 # here\n[[graphs]]\nclass = 'road'\n" + greedy:     "only generated graphs",
		command + "params.a = 1\nenv.PATH = 'bin:$PATH' # here":               "no shell",
	} {
		spec, err := experiments.Parse(strings.NewReader(text), "spec.toml", experiments.Options{})
		if err != nil {
			t.Fatal(err)
		}
		before, _, _ := strings.Cut(text, blamed)
		place := fmt.Sprintf("spec.toml:%d: ", 1+strings.Count(before, "\n"))
		if w := spec.Warnings; len(w) != 1 || !strings.HasPrefix(w[0], place) || !strings.Contains(w[0], reason) {
			t.Errorf("%q\n got %q\nwant %s%s", text, w, place, reason)
		}
	}
}

func TestShippedSpecsHaveNoWarnings(t *testing.T) {
	for _, name := range experiments.Shipped() {
		spec, err := experiments.Load(name, experiments.Options{ShippedOnly: true})
		if err != nil {
			t.Fatal(err)
		}
		if spec.Warnings != nil {
			t.Errorf("%q", spec.Warnings)
		}
	}
}
