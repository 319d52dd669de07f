package worker

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"syscall"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/record"
)

// longestCycle bounds the vertices of a surviving cycle kept in a record.
const longestCycle = 1000

// judge settles the record and returns the lifted answer. That names its vertices
// as written does, and a surviving cycle is reported under the names of in.
func (r *run) judge(outcome process.Outcome, answer []byte, written *datasets.Dataset, in *instance) []int32 {
	rec := &r.result.Record
	rec.Seconds, rec.CPUSeconds, rec.PeakRSSBytes = (in.spent + outcome.Wall).Seconds(), (in.spent + outcome.CPU).Seconds(), outcome.Peak
	rec.Starved = process.Starved(outcome.Wall, outcome.CPU, outcome.Waited, rec.Threads)
	outOfTime := outcome.Terminated || errors.Is(outcome.Stopped, process.ErrTime)
	const killedBehindShell = 128 + int(syscall.SIGKILL)
	if outcome.Suspended > negligible(outcome.Wall) {
		r.result.Doubt = doubtStopped
	} else if outcome.Stopped == nil && !outOfTime && (process.EndedBy(outcome.State, syscall.SIGKILL, syscall.SIGTERM, syscall.SIGHUP) || outcome.State.ExitCode() == killedBehindShell) {
		r.result.Doubt = doubtKilled
	}
	switch {
	case errors.Is(outcome.Stopped, process.ErrMemory):
		r.settleMemout()
	case errors.Is(outcome.Stopped, errFlood):
		r.settle(record.Error, outcome.Stopped.Error())
	case !outOfTime && !outcome.State.Success():
		r.settle(record.Error, fmt.Sprintf("the solver failed (%v)%s", outcome.State, quoteLine(lastLine(r.result.Log.Text))))
	}
	if rec.Status != record.Pending {
		return nil
	}

	solution, wrong := written.ReadSolution(bytes.NewReader(answer), "the answer")
	if wrong == nil {
		wrong = verify(in.Dataset, solution)
	}
	if wrong == nil {
		solution, wrong = in.lift(solution)
	}
	if wrong == nil {
		in.enterAnswer(rec, solution, 0)
	}
	switch {
	case outOfTime && rec.TimeLimit == 0:
		r.settleTimeout()
	case errors.Is(outcome.Stopped, process.ErrTime):
		r.settle(record.Timeout, "still running at the end of the grace period after SIGTERM")
	case outOfTime && wrong != nil && len(answer) == 0:
		r.settle(record.Timeout, "no answer after SIGTERM at the time limit")
	case wrong == nil:
		r.settle(record.OK, "")
	default:
		r.settle(record.Invalid, wrong.Error())
		if survivor, ok := errors.AsType[*algorithms.CycleError](wrong); ok {
			for _, v := range survivor.Cycle[:min(len(survivor.Cycle), longestCycle)] {
				rec.Cycle = append(rec.Cycle, in.Name(v))
			}
			rec.Reason += quoteLine(strings.Join(rec.Cycle, " "))
		}
	}
	return solution
}

func verify(data *datasets.Dataset, solution []int32) error {
	for _, v := range solution {
		if !data.Graph.Deletable(v) {
			return errors.New("it deletes an undeletable vertex" + quoteLine(data.Name(v)))
		}
	}
	return algorithms.Verify(data.Graph, solution)
}
