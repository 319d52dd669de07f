package compare

import (
	"fmt"
	"math/rand/v2"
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
	for _, c := range []struct {
		name          string
		before, after runs
		worse, shown  string
	}{
		{"the same", one, one, "", "mine 1 0 → 0 = = = ="},
		{"another solver pairs", one, one.with(func(r *record.Record) { r.Command, r.SolverHash, r.Key = []string{"./v2"}, "2", "2" }), "", "mine 1 0 → 0 ="},
		{"deterministic, larger", one, sized("g", 11), "worse size in 1 of 1", "10 11 +10.00% repeatable, n=1 worse"},
		{"deterministic, smaller", one, sized("g", 9), "", "-10.00% repeatable, n=1 better"},
		{"larger than nothing", sized("g", 0), one, "worse size", "0 10 ?"},
		{"a gain elsewhere is no excuse", append(sized("h", 50), one...), append(sized("h", 5), sized("g", 11)...), "worse size in 1 of 2", ""},
		{"a limit that was not reached", one.with(func(r *record.Record) { r.TimeLimit = 60 }), sized("g", 11).with(func(r *record.Record) { r.TimeLimit = 60 }), "worse size", "time_limit=60s"},
		{"one run cut off by the clock", one.cutOff(), sized("g", 11).cutOff(), "", "Fewer than 4 runs"},
		{"auto's default limit", one.with(defaultAuto), sized("g", 11).with(defaultAuto), "", "~"},
		{"seeds that overlap", sized("g", 10, 12, 14), sized("g", 13, 11, 15), "", "12 13 ~ p=0.700 n=3"},
		{"seeds that lie apart", sized("g", 10, 11), sized("g", 12, 13), "worse size", "repeatable, n=2"},
		{"random without a seed", sized("g", 10, 11).with(unseeded), sized("g", 12, 13).with(unseeded), "", "~"},
		// scipy.stats.mannwhitneyu gives 0.0079 for two samples of 5 that lie apart.
		{"cut off, significant", sized("g", 100, 101, 102, 103, 104).cutOff(), sized("g", 105, 106, 107, 108, 109).cutOff(), "worse size", "+4.90% p=0.008 n=5 worse"},
		// scipy.stats.wilcoxon gives 0.0078 for 8 differences of one sign.
		{"a little larger everywhere", shifted(0), shifted(1), "worse size overall", "(p=0.008) worse"},
		{"a little smaller everywhere", shifted(1), shifted(0), "", "(p=0.008) better"},
		{"a weaker bound", bound(9), bound(8), "worse bound", "-11.11%"},
		{"a stronger bound", bound(8), bound(9), "", "better"},
		{"twice as slow", fast, slow, "worse time", "1.020 2.020 +98.04% p=0.008 n=5 worse"},
		{"twice as fast", slow, fast, "", "better"},
		{"slow once", timed(1), timed(9), "", "1.000 9.000 ~"},
		{"drift", fast, timed(1.1, 1.11, 1.12, 1.13, 1.14), "", "= = +9.80% (n=1) ="},
		{"a busy machine", fast, timed(1.1, 1.5, 2, 2.5, 3), "", "p=0.008"},
		{"slower everywhere", shifted(0), shifted(0).with(func(r *record.Record) { r.Seconds = 2 }), "worse time overall", "+100.00% (p=0.008) worse"},
		{"milliseconds", timed(.001, .002, .003, .004), timed(.011, .012, .013, .014), "", ""},
		{"slow on another machine", fast, slow.with(func(r *record.Record) { r.Machine = "Z80" }), "", "different hardware"},
		{"more memory", fast, fast.with(func(r *record.Record) { r.PeakRSSBytes *= 2 }), "worse memory", "100.0 200.0"},
		{"a new failure", one, one.ended(record.Timeout), "fails anew in 1 of 1", "ok → timeout worse"},
		{"a new wrong answer", one.ended(record.Timeout), one.ended(record.Invalid), "fails anew", "mine 1 1 → 1 –"},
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

// Without the corrections, one of 20 graphs would differ in half of the trials.
func TestNoiseRarelyFails(t *testing.T) {
	const trials = 200
	random := rand.New(rand.NewPCG(1, 2))
	session := func() []study.Study {
		drift := 1 + 0.1*random.Float64()
		return []study.Study{onGraphs(20, func(g string, _ int) runs {
			return sized(g, 0, 0, 0, 0, 0, 0).cutOff().with(func(r *record.Record) {
				r.Size, r.Seconds = new(1000+random.IntN(30)), drift*(1+0.1*random.Float64())
			})
		}).spec("s")}
	}
	alarms := 0
	for range trials {
		if c, _ := New(session(), session(), 0.25); c.Worse() != nil {
			alarms++
		}
	}
	if t.Logf("%d false alarms in %d trials", alarms, trials); alarms > trials/12 {
		t.Fail()
	}
}
