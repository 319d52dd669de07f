package compare

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/study"
)

type runs []record.Record

// sized returns a run of an outside solver on graph for each size: with seeds
// from 1, or deterministic if there is one size.
func sized(graph string, sizes ...int) (list runs) {
	for i, size := range sizes {
		list = append(list, record.Record{
			Graph: graph, GraphHash: graph, Label: "mine", Command: []string{"./solver", "{seed}"}, Seed: uint64(i + min(len(sizes)-1, 1)),
			Status: record.OK, Size: &size, Seconds: 1, PeakRSSBytes: 100 << 20,
		})
	}
	return list
}

// timed returns the repeats of a deterministic run.
func timed(seconds ...float64) (list runs) {
	for i, s := range seconds {
		list = append(list, sized("g", 10)...)
		list[i].Repeat, list[i].Seconds = i, s
	}
	return list
}

func (list runs) with(edit func(*record.Record)) runs {
	list = slices.Clone(list)
	for i := range list {
		edit(&list[i])
	}
	return list
}

func (list runs) ended(status record.Status) runs {
	return list.with(func(r *record.Record) { r.Status, r.Size = status, nil })
}

func (list runs) repeated(times int) (all runs) {
	for i := range times {
		all = append(all, list.with(func(r *record.Record) { r.Repeat = i })...)
	}
	return all
}

func (list runs) cutOff() runs { return list.with(func(r *record.Record) { r.TimeLimit = 1 }) }

func (list runs) spec(name string) study.Study {
	return study.Study{Experiment: record.Experiment{Name: name, Records: list}}
}

func onGraphs(n int, on func(graph string, i int) runs) (list runs) {
	for i := range n {
		list = append(list, on(fmt.Sprint("g", i), i)...)
	}
	return list
}

// outcome returns the findings, and the tables without their rules and padding.
func outcome(t *testing.T, before, after []study.Study) (findings, tables string) {
	t.Helper()
	c, err := New(before, after, 0.25)
	var out strings.Builder
	if err != nil || c.Print(&out, false) != nil {
		t.Fatal(err)
	}
	return strings.Join(c.Worse(), "; "), regexp.MustCompile(`[ │]+`).ReplaceAllString(out.String(), " ")
}

func TestVerdicts(t *testing.T) {
	one := sized("g", 10)
	bound := func(b int) runs { return one.with(func(r *record.Record) { r.LowerBound = b }) }
	unseeded := func(r *record.Record) { r.Command = []string{"./solver"} }
	defaultAuto := func(r *record.Record) { r.Command, r.Algorithm = nil, "auto" }
	fast, slow := timed(1, 1.01, 1.02, 1.03, 1.04), timed(2, 2.01, 2.02, 2.03, 2.04)
	shifted := func(by int) runs {
		return onGraphs(8, func(g string, i int) runs { return sized(g, 100*(i+1)+by).cutOff() })
	}
	seeded := func(r *record.Record) { r.Seed = 1 }
	proved := func(r *record.Record) { r.Optimal = true }
	costing := func(cost float64, weights string) func(*record.Record) {
		return func(r *record.Record) { r.Cost, r.WeightsHash = &cost, weights }
	}
	level := onGraphs(40, func(g string, _ int) runs { return sized(g, 500) })
	opposed := onGraphs(40, func(g string, i int) runs { return sized(g, []int{499, 750}[i/21]) })
	lasting := func(slow int) runs {
		return onGraphs(100, func(g string, i int) runs {
			return sized(g, 5).with(func(r *record.Record) {
				r.Seconds = 10
				if i < slow {
					r.Seconds = 100
				}
			})
		})
	}
	for _, c := range []struct {
		name          string
		before, after runs
		worse, shown  string
	}{
		{"the same", one, one, "", "mine 1 0 → 0 = = = ="},
		{"another solver pairs", one, one.with(func(r *record.Record) { r.Command, r.SolverHash, r.Key = []string{"./v2"}, "2", "2" }), "", "mine 1 0 → 0 ="},
		{"deterministic, larger", one, sized("g", 11), "worse size in 1 of 1", "10 11 +10.00% repeatable, n=1 worse"},
		{"deterministic, smaller", one, sized("g", 9), "", "-10.00% repeatable, n=1 better"},
		{"larger than nothing", sized("g", 0), one, "worse size", "0 10 from 0"},
		{"a gain elsewhere is no excuse", append(sized("h", 50), one...), append(sized("h", 5), sized("g", 11)...), "worse size in 1 of 2", ""},
		{"a limit that was not reached", one.with(func(r *record.Record) { r.TimeLimit = 60 }), sized("g", 11).with(func(r *record.Record) { r.TimeLimit = 60 }), "worse size", "time_limit=60s"},
		{"one run cut off by the clock", one.cutOff(), sized("g", 11).cutOff(), "", "cannot tell whether the size of mine has changed"},
		{"auto's default limit", one.with(defaultAuto), sized("g", 11).with(defaultAuto), "", "~"},
		{"seeds that overlap", sized("g", 10, 12, 14), sized("g", 13, 11, 15), "", "12 ± 5 13 ± 5 +8.33% ~ n=3"},
		{"two seeds that lie apart", sized("g", 10, 11), sized("g", 12, 13), "", "would show with about 6 seeds, or 3 graphs"},
		{"one seed", one.with(seeded), sized("g", 11).with(seeded), "", "cannot tell"},
		{"seeds that all agree", sized("g", 10, 10, 10), sized("g", 11, 11, 11), "worse size in 1 of 1", "repeatable, n=3"},
		{"repeats of seeds", sized("g", 100, 101, 102).repeated(5), sized("g", 102, 103, 104).repeated(5), "", "101 ± 2.5 103 ± 2.5 +1.98% ~ n=3"},
		{"a randomised solver replaces a deterministic one", one, sized("g", 11, 12, 16), "", "10 13 +30.00% ~ n=1"},
		{"both directions", level, opposed, "worse size in 19 of 40 settings, and a better one in 21", "+21.11% worse: 19 up, 21 down"},
		{"both directions, one seed", level.with(seeded), opposed.with(seeded), "worse size", "worse: 19 up, 21 down"},
		{"better on average", opposed, level, "worse size in 21 of 40", "-17.43% mixed: 21 up, 19 down"},
		{"a tenth of the graphs are slow", lasting(0), lasting(10), "worse time on some graphs, most of all on g0, g1, g2", "+25.89% worse"},
		{"those were starved", lasting(0), lasting(10).with(func(r *record.Record) { r.Starved = r.Seconds > 10 }), "", "starved a run in 10 of the pairs"},
		{"a lost proof", one.with(proved), one, "worse share of proofs of optimality in 1 of 1", "-100 points"},
		{"a lost proof with seeds", sized("g", 9, 9).with(proved), sized("g", 9, 9), "worse share of proofs", ""},
		{"a proof in the last second", one.cutOff().with(proved), one.cutOff(), "", "cannot tell whether the share of proofs"},
		{"a timeout by a hair", one.with(func(r *record.Record) { r.Timeout = 1.1 }), one.ended(record.Timeout), "", "A close call"},
		{"many timeouts by a hair", level.with(func(r *record.Record) { r.Timeout = 1.1 }), level.ended(record.Timeout), "worse share of runs within the limits overall", ""},
		{"smaller but dearer", one.with(costing(2.5, "w")), sized("g", 9).with(costing(2.75, "w")), "mine has a worse cost in 1 of 1", "2.5 2.75 +10.00%"},
		{"larger but cheaper", one.with(costing(3, "w")), sized("g", 11).with(costing(2, "w")), "", "failures cost cost bound time"},
		{"other weights", append(sized("h", 1), one.with(costing(1, "w"))...), append(sized("h", 1), one.with(costing(9, "x"))...), "", "the weights have changed"},
		{"random without a seed", sized("g", 10, 11).with(unseeded), sized("g", 12, 13).with(unseeded), "", "~"},
		// scipy.stats.ttest_ind of the logarithms gives 0.0011, which has 0.7 of the level.
		{"cut off, significant", sized("g", 100, 101, 102, 103, 104).cutOff(), sized("g", 105, 106, 107, 108, 109).cutOff(), "worse size", "+4.90% p=0.002 n=5 worse"},
		// scipy.stats.wilcoxon gives 0.0078 for 8 differences of one sign, which has 0.7 of the level.
		{"a little larger everywhere", shifted(0), shifted(1), "worse size overall", "(p=0.011) worse"},
		{"a little smaller everywhere", shifted(1), shifted(0), "", "(p=0.011) better"},
		{"a weaker bound", bound(9), bound(8), "worse bound", "-11.11%"},
		{"a stronger bound", bound(8), bound(9), "", "better"},
		{"twice as slow", fast, slow, "worse time", "1.020 ± 0.020 2.020 ± 0.020 +98.04% p<0.001 n=5 worse"},
		{"twice as fast", slow, fast, "", "better"},
		{"slow once", timed(1), timed(9), "", "Try 5 repeats"},
		{"drift", fast, timed(1.1, 1.11, 1.12, 1.13, 1.14), "", "= = +9.80% ~ ="},
		{"a busy machine", fast, timed(1.1, 1.5, 2, 2.5, 3), "", "+98.04% ~ n=5"},
		{"slower everywhere", shifted(0), shifted(0).with(func(r *record.Record) { r.Seconds = 2 }), "worse time overall", "+100.00% (p=0.024) worse"},
		{"milliseconds", timed(.001, .002, .003, .004), timed(.011, .012, .013, .014), "", ""},
		{"slow on another machine", fast, slow.with(func(r *record.Record) { r.Machine = "Z80" }), "", "different hardware"},
		{"more memory", fast, fast.with(func(r *record.Record) { r.PeakRSSBytes *= 2 }), "worse memory", "100.0 200.0"},
		{"a new failure", one, one.ended(record.Timeout), "fails anew in 1 of 1", "ok → timeout worse"},
		{"a new wrong answer", one.ended(record.Timeout), one.ended(record.Invalid), "fails anew", "mine 1 1 → 1"},
		{"an old failure", one.ended(record.Memout), one.ended(record.Timeout), "", "memout → timeout"},
		{"a mended failure", one.ended(record.Error), one, "", "error → ok better"},
		{"other seeds", sized("g", 1, 1, 1, 1, 1)[:4], sized("g", 1, 1, 1, 1, 1)[3:], "", "g mine 1-3 only in OLD 3 \n g mine 5 only in NEW 1"},
		{"another graph of that name", append(sized("h", 1), one...), append(sized("h", 1), sized("g", 99).with(func(r *record.Record) { r.GraphHash = "x" })...), "", "the graph has changed"},
		{"unfinished", append(sized("h", 1), one...), append(sized("h", 1), one.ended(record.Pending)...), "no result yet for 1", "pending in NEW"},
	} {
		t.Run(c.name, func(t *testing.T) {
			worse, shown := outcome(t, []study.Study{c.before.spec("old")}, []study.Study{c.after.spec("new")})
			if (worse == "") != (c.worse == "") || !strings.Contains(worse, c.worse) || !strings.Contains(shown, c.shown) {
				t.Errorf("found %q, want %q, and %q in:\n%s", worse, c.worse, c.shown, shown)
			}
		})
	}
}

func TestIncludedSpecsMayShareALabel(t *testing.T) {
	keyed := func(key string, size int) runs { return sized("g", size).with(func(r *record.Record) { r.Key = key }) }
	before := []study.Study{keyed("1", 10).spec("a"), keyed("2", 20).spec("b")}
	after := []study.Study{keyed("2", 21).spec("b"), keyed("1", 10).spec("a")}
	if worse, shown := outcome(t, before, after); worse != "mine (b) has a worse size in 1 of 1 settings" {
		t.Errorf("found %q in:\n%s", worse, shown)
	}
}

func TestMissingRuns(t *testing.T) {
	all := onGraphs(10, func(g string, _ int) runs { return sized(g, 5) })
	before, after := []study.Study{all.spec("s")}, []study.Study{all[:1].spec("s")}
	if worse, shown := outcome(t, before, after); worse != "" || !strings.Contains(shown, "warning: NEW's plan leaves out 9") {
		t.Errorf("with a plan: found %q in:\n%s", worse, shown)
	}
	after[0].Unplanned = true
	if worse, _ := outcome(t, before, after); !strings.HasPrefix(worse, "NEW lacks 9 of the runs") {
		t.Errorf("without a plan: found %q", worse)
	}
}

func TestRunsPairOnWhatTheSpecSets(t *testing.T) {
	of := func(algorithm string, defaulted []string, frequencies ...string) (list runs) {
		for _, frequency := range frequencies {
			list = append(list, sized("g", 5).with(func(r *record.Record) {
				r.Command, r.Algorithm, r.Defaulted = nil, algorithm, defaulted
				if frequency != "" {
					r.Params = record.Params{"frequency": frequency}
				}
			})...)
		}
		return list
	}
	left := []string{"frequency"}
	for name, c := range map[string]struct {
		before, after runs
		pairs         int
	}{
		"another algorithm":         {of("2approx", nil, ""), of("hybrid", left, "41"), 1},
		"records that do not say":   {of("2approx", nil, ""), of("hybrid", nil, "41"), 1},
		"a changed default":         {of("hybrid", left, "30"), of("hybrid", left, "41"), 1},
		"a changed value":           {of("hybrid", nil, "30"), of("hybrid", nil, "20"), 0},
		"a value against a default": {of("hybrid", left, "41"), of("hybrid", nil, "20"), 0},
		"a default within a sweep":  {of("hybrid", left, "41"), of("hybrid", nil, "20", "41"), 1},
		"two sweeps":                {of("hybrid", nil, "41", "20", "5"), of("hybrid", nil, "20", "41"), 2},
	} {
		if pairs, _ := match([]study.Study{c.before.spec("s")}, []study.Study{c.after.spec("s")}); len(pairs) != c.pairs {
			t.Errorf("%s: %d pairs, want %d", name, len(pairs), c.pairs)
		}
	}
}
