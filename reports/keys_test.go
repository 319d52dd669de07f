package reports

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/reports/internal/chart"
	"github.com/fvsbench/fvsbench/reports/internal/figure"
)

// richStudy returns runs on which every key can show: two classes of three
// graphs, an entry a that sweeps t and v, and entries b and c that sweep nothing.
func richStudy() ([]record.Record, layout.Known) {
	random := rand.New(rand.NewPCG(1, 2))
	known := layout.Known{
		Labels:  map[string]map[string][]string{"a": {"t": {"3", "6", "12"}, "v": {"x", "y"}}, "b": {}, "c": {}},
		Classes: []string{"grid", "road"}, GraphParams: []string{"n"},
	}
	var records []record.Record
	for g, n := range []int{100, 300, 900, 110, 330, 990} {
		add := func(label string, params record.Params) {
			for seed := range 3 {
				size := n + random.IntN(n/2)
				r := solved(fmt.Sprint("g", g), known.Classes[g/3], label, size, float64(n)*(1+random.Float64())/100)
				r.Vertices, r.GraphParams, r.Params, r.Seed = 4*n, record.Params{"n": strconv.Itoa(n)}, params, uint64(seed+1)
				r.LowerBound, r.TraceUnverified = n/2, true
				r.Trace = []record.Sample{{Seconds: 0.1, Size: 2 * n, LowerBound: n / 3}, {Seconds: r.Seconds, Size: size, LowerBound: n / 2}}
				r.Iterations = []record.Iteration{{T: 3, Gain: 1 + random.IntN(9)}, {T: 3, Gain: random.IntN(9)}, {T: 6, Gain: 1 + random.IntN(9)}}
				records = append(records, r)
			}
		}
		for i := range 6 {
			add("a", record.Params{"t": known.Labels["a"]["t"][i/2], "v": known.Labels["a"]["v"][i%2]})
		}
		add("b", nil)
		add("c", nil)
	}
	return records, known
}

// The keys of each level of a spec, with a value to try.
var (
	commonKeys = []string{
		`name = "other"`, `caption = "text"`, `notes = ["text"]`, `classes = ["grid"]`, `graphs = ["g4"]`,
		`join.p = "published:table1"`, `quick = false`, `remarks = false`,
	}
	tableKeys = []string{`against = "b"`, `better = "max"`, `by = "v"`, `by = ["class", "v"]`, `summary = true`, `choose_on = ["grid"]`}
	plotKeys  = []string{
		`baseline = "c"`, `over = "graph.n"`, `by = "class"`, `by = "v"`, `share = "iterations"`, `per_graph = true`, `fit = "power"`,
		`bound = true`, `title = "text"`, `width = "5cm"`, `height = "9cm"`, `font = "mono"`, `font_size = 6`, `legend = "bottom"`,
		`spread = "stddev"`, `formats = ["png"]`, `x.label = "text"`, `x.log = true`, `x.min = 0.01`, `x.max = 1e4`,
		`y.label = "text"`, `y.log = true`, `y.min = 0.01`, `y.max = 1e4`, `color.label = "text"`, `color.log = true`, `color.min = 1`, `color.max = 1e4`,
	}
	columnKeys = []string{
		`params.v = "y"`, `value = "seconds"`, `reduce = "max"`, `reduce = "median"`, `baseline = "c"`, `italic = true`, `title = "text"`,
		`group = "text"`, `id = "text"`, `class.grid.runs = "c"`, `split = "v"`, `hidden = true`, `bold = "max"`, `digits = 5`, `percent = true`,
		`average = "median"`, `shift = 500`, `interval = true`, `color = "#123456"`, `marker = "open-diamond"`, `dashes = "long"`,
	}
)

var (
	tableKinds = []string{
		``, `summary = true`, `by = "class"`, `by = "t"`, `by = ["class", "t"]`, `kind = "paired"`, `kind = "best"`,
		`claims = [{ check = "a < b" }]`,
	}
	plotKinds = []string{
		`kind = "graphs"`, `kind = "graphs", by = "class"`, `kind = "sweep", over = "t"`, `kind = "sweep", over = "t", by = "class"`,
		`kind = "sweep", over = "v"`, `kind = "sweep", over = "vertices", classes = ["grid"]`, `kind = "scatter"`, `kind = "box"`,
		`kind = "box", over = "t", graphs = ["g0", "g1"]`, `kind = "heatmap", over = "t", by = "v"`, `kind = "profile"`, `kind = "cactus"`,
		`kind = "iterations", graphs = ["g0", "g3"]`, `kind = "shares", graphs = ["g0", "g3"]`, `kind = "trace", graphs = ["g0", "g3"]`,
	}
)

func keyOf(pair string) string { return strings.TrimSpace(strings.Split(pair, "=")[0]) }

func TestEveryKeyIsTried(t *testing.T) {
	for of, tried := range map[reflect.Type][]string{
		reflect.TypeFor[layout.Table]():  slices.Concat(commonKeys, tableKeys, []string{"kind", "columns", "claims"}),
		reflect.TypeFor[layout.Plot]():   slices.Concat(commonKeys, plotKeys, []string{"kind", "series"}),
		reflect.TypeFor[layout.Column](): append(columnKeys, "runs"),
	} {
		for _, field := range reflect.VisibleFields(of) {
			key := field.Tag.Get("toml")
			if key != "" && !slices.ContainsFunc(tried, func(pair string) bool { return strings.Split(keyOf(pair), ".")[0] == key }) {
				t.Errorf("no test tries the key %s of %v", key, of)
			}
		}
	}
}

// An outcome is what becomes of a spec with one table or plot.
type outcome struct {
	refused  bool
	warnings []string // the paths of their keys
	output   string
}

func try(t *testing.T, records []record.Record, known layout.Known, text string) (o outcome) {
	t.Helper()
	in := input(t, records, text)
	in.Experiment.ScaledDown = true
	known.Warn = func(path []string, _ string) { o.warnings = append(o.warnings, strings.Join(path[2:], ".")) }
	if in.Layout.Check(known) != nil {
		return outcome{refused: true}
	}
	section, err := buildSection(in, namer{}, namer{})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	for _, table := range section.Tables {
		o.output += string(table.LaTeX())
	}
	for _, plot := range section.Plots {
		figure.Harmonise([]*chart.Chart{plot.Chart})
		picture, err := plot.Render("svg")
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		o.output += fmt.Sprint(plot.Name, plot.Caption, plot.Notes, plot.Formats, string(plot.CSV()), string(picture))
	}
	if strings.Contains(o.output, fmt.Sprint(math.NaN())) {
		t.Errorf("%s has a NaN", text)
	}
	return o
}

// Each key, on each kind, is refused, or has an effect, or gets a warning that it has none.
func TestEveryKeyAgainstEveryKind(t *testing.T) {
	records, known := richStudy()
	for _, level := range []struct {
		list, members string
		kinds, keys   []string
	}{{"tables", "columns", tableKinds, tableKeys}, {"plots", "series", plotKinds, plotKeys}} {
		for _, kind := range level.kinds {
			spec := func(own, ofColumn string) string {
				join := func(pairs ...string) string {
					return strings.Join(slices.DeleteFunc(pairs, func(pair string) bool { return pair == "" }), ", ")
				}
				members := "{ " + join(`runs = "a"`, ofColumn) + " }"
				if !strings.Contains(kind, "heatmap") {
					members += `, { runs = "b", bold = "max" }, { runs = "c", hidden = true }`
				}
				return fmt.Sprintf("%s = [{ %s }]", level.list, join(kind, own, level.members+" = ["+members+"]"))
			}
			plain := try(t, records, known, spec("", ""))
			if plain.refused {
				t.Fatalf("%s is refused", spec("", ""))
			}
			check := func(text, path string) {
				o := try(t, records, known, text)
				changed, warned := o.output != plain.output, slices.Contains(o.warnings, path)
				if path == "choose_on" { // its warning says that it only leaves graphs out
					changed = changed && !warned
				}
				if !o.refused && changed == warned && (warned || !mayBeIdle(kind, path)) {
					t.Errorf("%s on %s {%s}: it has an effect: %v; it gets a warning: %v", path, level.list, kind, changed, warned)
				}
			}
			for _, pair := range slices.Concat(commonKeys, level.keys) {
				if !strings.Contains(kind, keyOf(pair)+" =") {
					check(spec(pair, ""), keyOf(pair))
				}
			}
			for _, pair := range columnKeys {
				check(spec("", pair), level.members+".0."+keyOf(pair))
			}
		}
	}
}

// mayBeIdle lists the keys that ask for what a kind does anyway.
func mayBeIdle(kind, path string) bool {
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(kind, word) })
	}
	switch path {
	case "remarks":
		return !has("summary", "class\"", "paired", "best", "claims", "heatmap", "trace") || has("classes")
	case "columns.0.hidden", "columns.0.reduce": // a claim shows no column, and this one holds as often either way
		return has("claims")
	case "x.log":
		return has("scatter", "trace")
	case "y.log":
		return has("cactus")
	}
	return false
}
