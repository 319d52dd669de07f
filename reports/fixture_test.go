package reports

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/BurntSushi/toml"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/sealed"
	"github.com/fvsbench/fvsbench/internal/study"
)

func solved(graph, class, label string, size int, seconds float64) record.Record {
	start := time.Date(2026, 1, 2, 3, 4, 0, 0, time.UTC)
	return record.Record{
		Graph: graph, Class: class, Vertices: 1000, Edges: 2000, Algorithm: label, Label: label,
		Status: record.OK, Size: &size, Seconds: seconds,
		Build: "v1", Host: "host", Machine: "2 cores", Jobs: 1, Started: start, Finished: start.Add(time.Minute),
	}
}

func ended(r record.Record, status record.Status, reason string) record.Record {
	r.Status, r.Reason, r.Size = status, reason, nil
	return r
}

// fixture returns made-up runs with a sweep that ends in a failure on NY, a
// seed that times out on grid1, and an unavailable COL.
func fixture() []record.Record {
	var records []record.Record
	for i, g := range []struct{ name, class string }{{"NY", "road"}, {"COL", "road"}, {"triangu1", "triangu"}, {"grid1", "grid"}} {
		size, scale := 1000*(i+1), float64(i+1)
		runs := []record.Record{solved(g.name, g.class, "2approx", size, 0.01*scale)}
		for step, r := range []int{20, 40, 60, 80, 100} {
			run := solved(g.name, g.class, "ptas", size+100-30*step, 0.5*scale)
			run.Params, run.Stats = record.Params{"r": strconv.Itoa(r)}, map[string]int{"regions": size / r}
			if g.name == "NY" && r == 80 {
				run = ended(run, record.Error, "a region is too hard")
			} else if g.name == "NY" && r == 100 {
				run = ended(run, record.Skipped, "")
			}
			runs = append(runs, run)
		}
		for seed, gain := range []int{30, 50, 41} {
			run := solved(g.name, g.class, "has", size-gain, scale*float64(2+seed))
			run.Seed = uint64(seed + 1)
			run.Iterations = []record.Iteration{{T: 3, Gain: gain - 10 - i}, {T: 3}, {T: 6, Gain: 10}, {T: 9, Gain: i}}[:min(4, 3+i+seed)]
			if g.name == "grid1" && seed == 2 {
				run = ended(run, record.Timeout, "stopped after 1m")
			}
			runs = append(runs, run)
		}
		auto := solved(g.name, g.class, "auto", size-60, 10)
		auto.Optimal, auto.LowerBound = g.name == "triangu1", size-80
		if auto.Optimal {
			auto.LowerBound = *auto.Size
		}
		auto.Trace = []record.Sample{{Seconds: 0.1, Size: size - 20}, {Seconds: 1, Size: size - 50, LowerBound: size - 300}, {Seconds: 10, Size: size - 60, LowerBound: auto.LowerBound}}
		for _, run := range append(runs, auto) {
			switch g.name {
			case "COL":
				run = ended(run, record.Unavailable, "put COL.gr.gz in the data directory")
				run.Vertices, run.Edges = 0, 0
			case "grid1":
				run.GraphParams = record.Params{"rows": "300", "cols": "1500"}
			}
			records = append(records, run)
		}
	}
	return records
}

func input(t testing.TB, records []record.Record, layoutText string) study.Study {
	t.Helper()
	var l layout.Layout
	meta, err := toml.Decode(layoutText, &l)
	if err != nil || len(meta.Undecoded()) > 0 {
		t.Fatalf("layout: %v, unknown keys %v", err, meta.Undecoded())
	}
	return study.Study{Experiment: record.Experiment{Name: "test", Records: records}, Layout: l}
}

// write reports into a new directory, and returns it with what was printed.
func write(t *testing.T, inputs ...study.Study) (dir, printed string) {
	t.Helper()
	dir = t.ArtifactDir()
	var terminal bytes.Buffer
	if err := Write(dir, sealed.Seal(inputs), &terminal); err != nil {
		t.Fatal(err)
	}
	return dir, terminal.String()
}

func read(t testing.TB, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// tool runs a program in dir and returns its output, or skips the test if the
// program is not installed.
func tool(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil && os.Getenv("CI") != "true" {
		t.Skipf("%s is not installed", name)
	}
	command := exec.CommandContext(t.Context(), name, args...)
	command.Dir = dir
	var stderr bytes.Buffer
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s\n%s", name, err, out[max(0, len(out)-2000):], &stderr)
	}
	return string(out)
}
