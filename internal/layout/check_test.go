package layout

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"

	"github.com/fvsbench/fvsbench/internal/layout/expr"
)

var known = Known{
	Labels:      map[string]map[string][]string{"2approx": {}, "ptas": {"r": {"20", "60"}, "variant": {"minimal"}}},
	Metrics:     map[string][]string{"ptas": {"nodes"}},
	Classes:     []string{"road", "grid"},
	Graphs:      []string{"NY", "grid1"},
	GraphParams: []string{"rows", "cols"},
}

func decode(t *testing.T, text string) Layout {
	t.Helper()
	var l Layout
	if meta, err := toml.Decode(text, &l); err != nil || len(meta.Undecoded()) > 0 {
		t.Fatalf("%s: %v, unknown keys %v", text, err, meta.Undecoded())
	}
	return l
}

func TestValidLayoutSurvivesJSON(t *testing.T) {
	l := decode(t, `
		[[tables]]
		graphs = ["grid*"]
		join.paper = "published:table2"
		columns = [
		  { runs = "2approx", digits = 0 },
		  { id = "x", runs = "ptas", params.r = 60, value = "stats.regions + params.r", class.grid.value = "graph.rows" },
		  { value = "x / 2approx + paper.best" },
		]
		[[plots]]
		kind = "sweep"
		over = "r"
		width = "3.3in"
		y = { log = false, min = 0 }
		series = [{ runs = "ptas" }]`)
	if err := l.Check(known); err != nil {
		t.Fatal(err)
	}
	data, _ := json.Marshal(l)
	var again Layout
	if err := json.Unmarshal(data, &again); err != nil || !reflect.DeepEqual(l, again) {
		t.Errorf("%v: %s became %+v", err, data, again)
	}
}

func TestCheckNamesTheKey(t *testing.T) {
	column := func(keys string) string { return "tables = [{ columns = [{ " + keys + " }] }]" }
	table := func(keys string) string { return "tables = [{ columns = [{ runs = 'ptas' }], " + keys + " }]" }
	plot := func(keys string) string { return "plots = [{ series = [{ runs = 'ptas' }], " + keys + " }]" }
	for _, c := range []struct{ text, path, reason string }{
		{column("runs = 'pats'"), "tables.0.columns.0.runs", `did you mean "ptas"?`},
		{column("title = 'x'"), "tables.0.columns.0.runs", "give runs"},
		{column("runs = 'ptas', value = 'secnods'"), "tables.0.columns.0.value", `did you mean "seconds"?`},
		{column("value = 'seconds'"), "tables.0.columns.0.value", "say which with runs"},
		{column("value = '2approx'"), "tables.0.columns.0.value", "not an earlier column"},
		{column("value = '1 +'"), "tables.0.columns.0.value", "missing at the end"},
		{column("runs = 'ptas', reduce = 'meen'"), "tables.0.columns.0.reduce", `"mean"`},
		{column("runs = 'ptas', params.varaint = 'minimal'"), "tables.0.columns.0.params.varaint", `"variant"`},
		{column("runs = 'ptas', params.r = 61"), "tables.0.columns.0.params.r", `"60"`},
		{column("runs = 'ptas', class.gird.value = '1'"), "tables.0.columns.0.class.gird", `"grid"`},
		{column("runs = 'ptas', class.grid.value = 'graph.row'"), "tables.0.columns.0.class.grid.value", `"graph.rows"`},
		{column("runs = 'ptas', hidden = true"), "tables.0.columns", "hidden"},
		{column("runs = 'ptas', digits = -1"), "tables.0.columns.0.digits", "from 0"},
		{table("graphs = ['YN']"), "tables.0.graphs", `"NY"`},
		{table("by = 'clas'"), "tables.0.by", `"class"`},
		{table("join.p = 'published:table6'"), "tables.0.join.p", "did you mean"},
		{table("join.p = 'absent.csv'"), "tables.0.join.p", "absent.csv"},
		{table("claims = [{ check = 'pats < 1' }]"), "tables.0.claims.0.check", `"ptas"`},
		{"tables = [{ join.p = 'published:table1', columns = [{ value = 'p.opt' }] }]", "tables.0.columns", "beside measured"},
		{"tables = [{ name = 'a', columns = [{ runs = 'ptas' }] }, { name = 'a' }]", "tables.1.name", "twice"},
		{column("runs = 'ptas', value = 'metrics.ndoes'"), "tables.0.columns.0.value", `"metrics.nodes"`},
		{column("runs = '2approx', value = 'metrics.nodes'"), "tables.0.columns.0.value", "has no metrics"},
		{column("value = 'time_to(5)'"), "tables.0.columns.0.value", "say which with runs"},
		{column("runs = 'ptas', reduce = 'min', interval = true"), "tables.0.columns.0.interval", "reduced by mean"},
		{table("kind = 'paired'"), "tables.0.columns", "two columns"},
		{table("kind = 'paired', against = 'pats'"), "tables.0.against", `"ptas"`},
		{table("kind = 'best', summary = true"), "tables.0.kind", "takes no"},
		{table("better = 'max'"), "tables.0.better", "needs kind"},
		{plot("kind = 'heatmap', over = 'r'"), "plots.0.by", "two parameters"},
		{plot("over = 'r', by = ['class', 'r']"), "plots.0.by", "x axis already"},
		{plot("kind = 'trace', by = 'class'"), "plots.0.by", "not averaged"},
		{plot("over = 'vertics'"), "plots.0.over", `"vertices"`},
		{plot("over = '1 / params.t'"), "plots.0.over", `unknown parameter "t"`},
		{plot("over = 'log(graph.row)'"), "plots.0.over", `"graph.rows"`},
		{plot("kind = 'box', over = 'seconds'"), "plots.0.over", "results of runs"},
		{plot("over = 'r', fit = 'powr'"), "plots.0.fit", `"power"`},
		{table("by = ['r', 'r']"), "tables.0.by", "twice"},
		{column("runs = 'ptas', split = 't'"), "tables.0.columns.0.split", "unknown parameter"},
		{column("runs = 'ptas', split = 'r', params.r = 20"), "tables.0.columns.0.split", "both split and set"},
		{column("runs = 'ptas', split = 'r' }, { value = 'ptas'"), "tables.0.columns.1.value", "is split"},
		{column("runs = 'ptas', split = 'r' }, { value = 'ptas.21'"), "tables.0.columns.1.value", `"ptas.20"`},
		{column("runs = 'ptas', color = '#12'"), "tables.0.columns.0.color", "unknown color"},
		{column("runs = 'ptas', marker = 'sqare'"), "tables.0.columns.0.marker", `"square"`},
		{column("runs = 'ptas', shift = -1"), "tables.0.columns.0.shift", "0 or more"},
		{column("runs = 'ptas', value = 'par(1, 2, 3)'"), "tables.0.columns.0.value", "wrong number"},
		{"latex = true\n" + table("caption = 'for $n'"), "tables.0.caption", "not closed"},
		{"latex = true\n" + table(`notes = ['\emph{a']`), "tables.0.notes.0", `has no "}"`},
		{"latex = true\n" + plot(`x.label = "\textbf{n}"`), "plots.0.x.label", "single quotes"},
		{plot("kind = 'swep'"), "plots.0.kind", `"sweep"`},
		{plot("kind = 'sweep'"), "plots.0.over", "go together"},
		{plot("baseline = '2aprox'"), "plots.0.baseline", `"2approx"`},
		{plot("width = '8.5'"), "plots.0.width", "in cm, mm"},
		{plot("formats = ['pgn']"), "plots.0.formats", `"png"`},
		{plot("y = { log = true, min = 0 }"), "plots.0.y", "above 0"},
		{plot("x = { min = 2, max = 1 }"), "plots.0.x.min", "below max"},
	} {
		err := decode(t, c.text).Check(known)
		if e, ok := errors.AsType[*Error](err); !ok || strings.Join(e.Path, ".") != c.path || !strings.Contains(e.Reason, c.reason) {
			t.Errorf("%s\n got %#v\nwant %s: %s", c.text, err, c.path, c.reason)
		}
	}
}

func TestReadSheet(t *testing.T) {
	for content, want := range map[string]string{
		"graph\tx\nNY\t1\n": "",
		"\xff\xfeg\x00,\x00x\x00\n\x00N\x00Y\x00,\x001\x00": "",
		"graph,x\nNY,1\nNY,2\n":                             `s.csv:3: a second row for graph "NY"`,
		"graph,x\nNY\n":                                     "s.csv:2: wrong number of fields",
		"":                                                  "s.csv:1: want a header row",
	} {
		dir := t.TempDir()
		if err := os.WriteFile(filepath.Join(dir, "s.csv"), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		sheet, err := ReadSheet("s.csv", dir)
		if want == "" && (err != nil || sheet.Value("NY", "x") != expr.Int(1)) || want != "" && (err == nil || !strings.HasPrefix(err.Error(), want)) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}
