package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"time"

	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/solverlog"
)

const (
	// defaultGrace follows the SIGTERM at a time limit.
	defaultGrace = 5 * time.Second
	// An answer may exceed the size of the graph's file by this much.
	outputSlack = 16 << 20
	// A certificate may be this many times as large as an answer.
	certificateFactor = 16
)

var errFlood = errors.New("too much output")

// A scratch is the working directory of one run of an outside solver.
type scratch struct {
	dir, graph, output, certificate string
	outputCap                       int64
}

// solveCommand runs an outside solver and judges its answer.
func (r *run) solveCommand(ctx context.Context, data *datasets.Dataset) error {
	dir, err := os.MkdirTemp("", "fvsbench-run-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	_ = r.replies.Encode(message{Scratch: dir}) // if the runner is gone, ctx ends
	box := scratch{
		dir: dir, graph: filepath.Join(dir, "graph"+extension(r.Command.Input)),
		output: filepath.Join(dir, "solution.txt"), certificate: filepath.Join(dir, "certificate.txt"),
	}
	given := data
	if r.Certify {
		given = data.AsWritten("dimacs") // named 1..n, as in a certificate
	}
	if box.outputCap, err = writeGraph(box.graph, given, r.Command.Input); err != nil {
		if _, ok := errors.AsType[*os.PathError](err); ok {
			return err
		}
		r.settle(record.Error, err.Error()) // the format cannot hold this graph
		return nil
	}
	const worthFreeing = 100_000
	if data.Graph.NumEdges() > worthFreeing {
		debug.FreeOSMemory()
	}

	outcome, answer, err := r.supervise(ctx, box)
	if err != nil || outcome.State == nil {
		return err
	}
	solution := r.judge(outcome, answer, given.AsWritten(r.Command.Input), data)
	if r.Certify && r.result.Record.Status == record.OK {
		if err := r.judgeCertificate(box.certificate, data.Graph); err != nil {
			return err
		}
	}
	if r.result.Record.Size == nil {
		return nil
	}
	return r.keepSolution(data, solution)
}

func extension(format string) string {
	formats := datasets.Formats()
	if i := slices.IndexFunc(formats, func(f datasets.Format) bool { return f.Name == format }); i >= 0 && len(formats[i].Extensions) > 0 {
		return formats[i].Extensions[0]
	}
	return ""
}

// writeGraph returns how much the solver may print about the graph it wrote.
func writeGraph(path string, data *datasets.Dataset, format string) (outputCap int64, err error) {
	file, err := os.Create(path)
	if err != nil {
		return 0, err
	}
	_, err = data.Write(file, format)
	size, _ := file.Seek(0, io.SeekCurrent)
	return size + outputSlack, errors.Join(err, file.Close())
}

func (r *run) placeholders(box scratch) map[string]string {
	values := map[string]string{
		"graph": box.graph, "output": box.output, "certificate": box.certificate, "spec_dir": r.SpecDir,
		"seed": strconv.FormatUint(r.Record.Seed, 10), "threads": strconv.Itoa(r.Record.Threads),
		"time_limit": strconv.FormatFloat(cmp.Or(r.Record.TimeLimit, r.Record.Timeout), 'f', -1, 64),
	}
	maps.Copy(values, r.Record.Params)
	return values
}

// supervise runs the solver and returns its answer. A solver that cannot be
// started settles the record, and its outcome has no State.
func (r *run) supervise(ctx context.Context, box scratch) (outcome process.Outcome, answer []byte, err error) {
	values := r.placeholders(box)
	args := r.Command.Fill(values)
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = box.dir
	cmd.Env = slices.Concat(cmd.Environ(), []string{"TMPDIR=" + box.dir}, r.Command.FillEnv(values))
	input, err := os.Open(box.graph)
	if err != nil {
		return outcome, nil, err
	}
	defer input.Close()

	toFile := r.Command.Uses("output")
	printed, log := cappedBuffer{limit: box.outputCap}, solverlog.NewRecorder(logEnd)
	if r.LongLog {
		log = solverlog.NewRecorder(longLogEnd)
	}
	stdout, stderr := io.Writer(&printed), io.Writer(log)
	if toFile {
		stdout = stderr // it is chatter
	}
	closeStreams, err := connect(cmd, input, stdout, stderr)
	if err != nil {
		return outcome, nil, err
	}
	limits := process.Limits{
		Time: seconds(r.Record.Timeout), Grace: r.Command.Grace, Memory: r.Memory, CPUs: r.CPUs,
		Started: func(group int) { _ = r.replies.Encode(message{Group: group}) },
		Check: func() error {
			if info, err := os.Stat(box.output); printed.overflowed.Load() || err == nil && info.Size() > box.outputCap {
				return fmt.Errorf("%w: more than %s", errFlood, process.FormatBytes(box.outputCap))
			}
			if info, err := os.Stat(box.certificate); r.Certify && err == nil && info.Size() > certificateFactor*box.outputCap {
				return fmt.Errorf("%w: a certificate of more than %s", errFlood, process.FormatBytes(certificateFactor*box.outputCap))
			}
			return nil
		},
	}
	if r.Record.TimeLimit > 0 {
		limits.Time, limits.Grace = seconds(r.Record.TimeLimit), cmp.Or(limits.Grace, defaultGrace)
	}
	outcome, err = process.Supervise(ctx, cmd, limits)
	closeStreams()
	if isShortage(err) {
		return outcome, nil, err
	} else if err != nil {
		r.settle(record.Error, "cannot start the solver: "+err.Error())
		return outcome, nil, nil
	}
	outcome.Stopped = cmp.Or(limits.Check(), outcome.Stopped)
	r.result.Log, answer = log.Log(), printed.text
	if toFile && !errors.Is(outcome.Stopped, errFlood) {
		if answer, err = os.ReadFile(box.output); err != nil && outcome.Stopped == nil && !outcome.Terminated && outcome.State.Success() {
			r.settle(record.Error, "the solver wrote no file at {output}")
		}
	}
	return outcome, answer, nil
}
