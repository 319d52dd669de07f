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
	"runtime/debug"
	"slices"
	"strconv"
	"time"

	"github.com/fvsbench/fvsbench/bench/internal/process"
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

// solveCommand runs an outside solver and judges its answer.
func (r *run) solveCommand(ctx context.Context, in *instance) error {
	if err := r.reduce(ctx, in); err != nil {
		r.settle(record.Error, err.Error())
		return nil
	}
	if in.kernel != nil && in.Graph.NumVertices() == 0 {
		return r.answerEmptyKernel(in)
	}
	box, err := newScratch(r.Command.Input)
	if err != nil {
		return err
	}
	defer os.RemoveAll(box.dir)
	_ = r.replies.Encode(message{Scratch: box.dir}) // if the runner is gone, ctx ends
	given := in.Dataset
	if r.Certify {
		given = given.AsWritten("dimacs") // named 1..n, as in a certificate
	}
	if err := box.writeInputs(r.Command, given, in.initial); err != nil {
		if _, ok := errors.AsType[*os.PathError](err); ok {
			return err
		}
		r.settle(record.Error, err.Error()) // the format cannot hold this graph
		return nil
	}
	const worthFreeing = 100_000
	if in.original.Graph.NumEdges() > worthFreeing {
		debug.FreeOSMemory()
	}

	outcome, answer, err := r.supervise(ctx, box, in)
	if err != nil || outcome.State == nil {
		return err
	}
	solution := r.judge(outcome, answer, given.AsWritten(r.Command.Input), in)
	if r.Certify && r.result.Record.Status == record.OK {
		if err := r.judgeCertificate(box.certificate, in, solution); err != nil {
			return err
		}
	}
	if r.result.Record.Size == nil {
		return nil
	}
	return r.keepSolution(in.original, solution)
}

// answerEmptyKernel does without the solver, since many refuse an empty file.
func (r *run) answerEmptyKernel(in *instance) error {
	solution, err := in.lift(nil)
	if err != nil {
		return err
	}
	rec := &r.result.Record
	in.enterAnswer(rec, solution, 0)
	rec.Seconds, rec.CPUSeconds, rec.PeakRSSBytes = in.spent.Seconds(), in.spent.Seconds(), process.OwnPeak()
	r.settle(record.OK, "")
	return r.keepSolution(in.original, solution)
}

func (r *run) placeholders(box *scratch) map[string]string {
	values := map[string]string{
		"graph": box.graph, "weights": box.weights, "initial": box.initial, "output": box.output, "certificate": box.certificate,
		"spec_dir": r.SpecDir, "seed": strconv.FormatUint(r.Record.Seed, 10), "threads": strconv.Itoa(r.Record.Threads),
		"time_limit": strconv.FormatFloat(cmp.Or(r.Record.TimeLimit, r.Record.Timeout), 'f', -1, 64),
	}
	maps.Copy(values, r.Record.Params)
	return values
}

// supervise runs the solver and returns its answer. A solver that cannot be
// started settles the record, and its outcome has no State.
func (r *run) supervise(ctx context.Context, box *scratch, in *instance) (outcome process.Outcome, answer []byte, err error) {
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
		Time: in.left(r.Record.Timeout), Grace: r.Command.Grace, Memory: r.Memory, CPUs: r.CPUs,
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
		limits.Time, limits.Grace = in.left(r.Record.TimeLimit), cmp.Or(limits.Grace, defaultGrace)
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
