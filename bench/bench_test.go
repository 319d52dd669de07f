package bench_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/record"
)

func Example() {
	bench.ServeWorker() // first in main

	spec, err := experiments.Parse(strings.NewReader(`
		graphs     = [{ class = "grid", rows = 2, cols = [2, 5] }]
		algorithms = [{ name = "exact" }]`), "ladders.toml", experiments.Options{})
	if err != nil {
		log.Fatal(err)
	}
	dir, _ := os.MkdirTemp("", "ladders")
	defer os.RemoveAll(dir)
	results, err := bench.Run(context.Background(), spec, dir, bench.Options{})
	if err != nil {
		log.Panic(err)
	}
	for _, run := range results.Runs() {
		fmt.Println(run.Graph, run.Status, *run.Size)
	}
	// Output:
	// grid:rows=2,cols=2 ok 1
	// grid:rows=2,cols=5 ok 2
}

func TestRecordHasTheContractedFields(t *testing.T) {
	l := newLab(t, onTriangle+"[[algorithms]]\nname = 'has'\nparams = { iterations = 2 }")
	l.run(bench.Options{Jobs: 1})
	var fields map[string]json.RawMessage
	l.must(json.Unmarshal([]byte(l.read("out/results.jsonl")), &fields))
	for name, start := range map[string]string{
		"version": "1", "graph": `"triangle.txt"`, "class": `"file"`, "vertices": "4", "edges": "4", "graph_hash": `"`,
		"algorithm": `"has"`, "label": `"has"`, "params": `{"frequency":41,`, "seed": "1",
		"status": `"ok"`, "size": "1", "lower_bound": "1", "optimal": "true", "trace": `[{"seconds":`,
		"seconds": "", "cpu_seconds": "", "peak_rss_bytes": "", "build": `"`, "host": `"`, "jobs": "1", "shared": "false",
	} {
		if value := string(fields[name]); value == "" || value == `""` || !strings.HasPrefix(value, start) {
			t.Errorf("%s is %s, want it to start with %s", name, value, start)
		}
	}
}

// BenchmarkRunOverhead measures a whole run on a tiny graph.
func BenchmarkRunOverhead(b *testing.B) {
	l := newLab(b, fmt.Sprintf("%s[[algorithms]]\nname = 'hybrid'\nparams.frequency = { from = 1, to = %d }", onTriangle, b.N))
	l.run(bench.Options{Jobs: 1})
}

func BenchmarkResume50000(b *testing.B) {
	l := newLab(b, onTriangle+"[[algorithms]]\nname = 'has'\nseeds = { from = 1, to = 1 }")
	l.run(bench.Options{})
	finished := l.records()[0]
	l.edit("spec.toml", "to = 1", "to = 50000")
	planned, err := bench.Preview(l.spec(), l.out)
	l.must(err)
	var lines strings.Builder
	for _, run := range planned.Runs() {
		finished.Key, finished.Seed, finished.Status = run.Key, run.Seed, record.OK
		l.must(json.NewEncoder(&lines).Encode(finished))
	}
	l.write("out/results.jsonl", lines.String())
	for b.Loop() {
		l.wantExecuted(0, "on resuming")
	}
}

// BenchmarkSpread reports how much the seconds of one run vary while every core
// is busy, as a coefficient of variation.
func BenchmarkSpread(b *testing.B) {
	b.Setenv("FVSBENCH_CACHE", b.TempDir())
	for _, pin := range []bool{true, false} {
		b.Run(fmt.Sprint("pinned=", pin), func(b *testing.B) {
			l := newLab(b, fmt.Sprintf("repeats = %d\ngraphs = [{ class = 'triangu', n = 300000 }]\nalgorithms = [{ name = 'hybrid' }]", b.N))
			l.run(bench.Options{NoPinning: !pin})
			var seconds []float64
			for _, r := range l.records() {
				seconds = append(seconds, r.Seconds)
			}
			mean, deviation := stat.MeanStdDev(seconds, nil)
			b.ReportMetric(mean, "s/run")
			b.ReportMetric(100*deviation/mean, "%spread")
		})
	}
}
