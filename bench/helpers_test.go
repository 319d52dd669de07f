package bench_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/experiments"
)

// The test binary also plays a runner that can be killed, and solvers that a
// shell script cannot portably be.
func TestMain(m *testing.M) {
	bench.ServeWorker()
	switch args := append(os.Args, "")[1:]; args[0] {
	case "runner":
		os.Exit(runnerMain(args[1], args[2], args[3], args[4:len(args)-1]))
	case "merger":
		if _, err := bench.Merge(args[2:len(args)-1], args[1], bench.MergeOptions{}); err != nil {
			log.Fatal(err)
		}
		return
	case "hog":
		hoard := bytes.Repeat([]byte{1}, 200<<20)
		time.Sleep(time.Minute)
		runtime.KeepAlive(hoard)
	case "daemon":
		child := exec.Command("sleep", "60")
		child.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
		if child.Start() == nil {
			fmt.Println("a")
		}
		return
	}
	m.Run()
}

func runnerMain(specPath, dir, fileSizeLimit string, rerun []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if limit, _ := strconv.ParseUint(fileSizeLimit, 10, 64); limit > 0 {
		_ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: limit, Max: limit})
	}
	spec, err := experiments.Load(specPath, experiments.Options{})
	if err == nil {
		_, err = bench.Run(ctx, spec, dir, bench.Options{Rerun: rerun})
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	return 0
}

// A lab is a directory with a spec, a graph and a results directory.
type lab struct {
	testing.TB
	dir, out string
	notes    []string
}

// onTriangle starts a spec on the graph a-b-c with a tail to d.
const onTriangle = `
[[graphs]]
class = "file"
paths = ["triangle.txt"]
`

func newLab(t testing.TB, spec string) *lab {
	l := &lab{TB: t, dir: t.TempDir()}
	l.out = l.path("out")
	l.write("triangle.txt", "a b\nb c\nc a\nc d\n")
	l.write("spec.toml", spec)
	return l
}

// solverLab runs a shell script on the triangle. The script finds the lab's
// directory in $1 and the seed in $2; entry adds keys to its [[algorithms]].
func solverLab(t testing.TB, script, entry string) *lab {
	l := newLab(t, onTriangle+"[[algorithms]]\ncommand = ['./solver', '{spec_dir}', '{seed}']\n"+entry)
	self, _ := os.Executable()
	l.write("solver", fmt.Sprintf("#!/bin/sh\nself='%s'\necho $2 >> \"$1/calls\"\n%s\n", self, script))
	return l
}

func (l *lab) path(name string) string { return filepath.Join(l.dir, name) }

func (l *lab) must(err error) {
	l.Helper()
	if err != nil {
		l.Fatal(err)
	}
}

func (l *lab) write(name, text string) {
	// A fork by a parallel test would inherit the open file and make it "busy".
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	l.must(os.WriteFile(l.path(name), []byte(text), 0o755))
}

func (l *lab) read(name string) string {
	text, _ := os.ReadFile(l.path(name))
	return string(text)
}

func (l *lab) edit(name, from, to string) {
	l.write(name, strings.Replace(l.read(name), from, to, 1))
}

// calls returns how often the solver has been started.
func (l *lab) calls() int { return strings.Count(l.read("calls"), "\n") }

func (l *lab) spec() *experiments.Spec {
	l.Helper()
	spec, err := experiments.Load(l.path("spec.toml"), experiments.Options{})
	l.must(err)
	return spec
}

// run executes the spec in this process and returns the number of new records.
func (l *lab) run(opts bench.Options) (executed int) {
	l.Helper()
	opts.Note = func(text string) { l.notes = append(l.notes, text) }
	opts.Progress = func(done, _ int, _ *bench.Record) { executed = done }
	_, err := bench.Run(l.Context(), l.spec(), l.out, opts)
	l.must(err)
	return executed
}

func (l *lab) wantExecuted(want int, when string) {
	l.Helper()
	if got := l.run(bench.Options{}); got != want {
		l.Fatalf("%s: %d runs were executed, want %d", when, got, want)
	}
}

// records returns the lines of results.jsonl, which must be whole and distinct runs.
func (l *lab) records() (records []bench.Record) {
	l.Helper()
	seen := map[string]bool{}
	for line := range strings.Lines(l.read("out/results.jsonl")) {
		var r bench.Record
		l.must(json.Unmarshal([]byte(line), &r))
		if seen[r.Key] {
			l.Fatalf("%s has two records", &r)
		}
		seen[r.Key], records = true, append(records, r)
	}
	return records
}

func (l *lab) status() bench.Status {
	l.Helper()
	results, err := bench.Read(l.out, nil)
	l.must(err)
	status, err := results.Status(l.Context())
	l.must(err)
	return status
}

func (l *lab) await(what string, happened func() bool) {
	l.Helper()
	for giveUp := time.Now().Add(time.Minute); !happened(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(giveUp) {
			l.Fatal("gave up waiting until", what)
		}
	}
}

// A runner is a process that runs a lab's spec.
type runner struct {
	*lab
	*exec.Cmd
	stderr bytes.Buffer
	alive  *os.File // every descendant inherits the other end
}

func (l *lab) start(fileSizeLimit int, rerun ...string) *runner {
	return l.startSelf(append([]string{"runner", l.path("spec.toml"), l.out, strconv.Itoa(fileSizeLimit)}, rerun...)...)
}

func (l *lab) startSelf(args ...string) *runner {
	self, _ := os.Executable()
	r := &runner{lab: l, Cmd: exec.CommandContext(l.Context(), self, args...)}
	reader, writer, err := os.Pipe()
	l.must(err)
	defer writer.Close()
	l.must(os.MkdirAll(l.path("tmp"), 0o777))
	r.alive, r.ExtraFiles, r.Stderr = reader, []*os.File{writer}, &r.stderr
	r.Env = append(os.Environ(), "TMPDIR="+l.path("tmp"))
	l.must(r.Start())
	return r
}

// finish waits for the runner, and checks that no process and no scratch
// directory outlives it.
func (r *runner) finish() error {
	r.Helper()
	err := r.Wait()
	defer r.alive.Close()
	r.must(r.alive.SetReadDeadline(time.Now().Add(20 * time.Second)))
	if _, err := io.ReadAll(r.alive); err != nil {
		r.Fatal("a process outlives the runner:", err)
	}
	if left, _ := os.ReadDir(r.path("tmp")); len(left) > 0 {
		r.Errorf("scratch files are left: %v", left)
	}
	if err != nil {
		return fmt.Errorf("%w: %s", err, &r.stderr)
	}
	return nil
}

func (l *lab) gunzip(name string) string {
	l.Helper()
	unpacked, err := gzip.NewReader(strings.NewReader(l.read(name)))
	l.must(err)
	text, err := io.ReadAll(unpacked)
	l.must(err)
	return string(text)
}
