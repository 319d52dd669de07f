package bench_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/bench"
)

// The status of 50 runs with 1 MB of log each, in which patterns find numbers.
func BenchmarkStatusWithLargeLogs(b *testing.B) {
	l := solverLab(b, `cat "$1/log" >&2; echo a`, "seeds = { from = 1, to = 50 }\nmetrics = { nodes = 'nodes (\\d+)' }")
	l.write("log", strings.Repeat("nodes 1234 so far\n", 60_000))
	l.run(bench.Options{})
	for b.Loop() {
		status, err := bench.ReadStatus(b.Context(), l.out, bench.Options{})
		if l.must(err); status.Done != 50 {
			b.Fatal(status)
		}
	}
}

// The time a graph must not grow with the file. Each has 500 graphs between it and the next.
func BenchmarkVerifyAFileOfManyGraphs(b *testing.B) {
	for _, graphs := range []int{100, 400} {
		b.Run(fmt.Sprint(graphs), func(b *testing.B) {
			const apart = 500
			l := newLab(b, fmt.Sprintf("[[graphs]]\nclass = 'file'\npaths = ['all.g6']\nindex = { from = 1, to = %d, step = %d }\n[[algorithms]]\nname = '2approx'", graphs*apart, apart))
			l.write("all.g6", strings.Repeat("Dhc\n", graphs*apart))
			l.run(bench.Options{})
			for b.Loop() {
				l.wantSound(graphs)
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*graphs), "µs/graph")
		})
	}
}
