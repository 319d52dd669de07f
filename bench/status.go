package bench

import (
	"context"
	"fmt"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/internal/record"
)

// A Status counts the distinct runs of an experiment by their state.
type Status struct {
	Total       int `json:"total"`
	Done        int `json:"done"`
	Running     int `json:"running"`
	Failed      int `json:"failed"`
	Unavailable int `json:"unavailable"`
	Skipped     int `json:"skipped"` // after the failure that ended their sweep
	Left        int `json:"left"`
	Queued      int `json:"queued"` // those of Left that wait on a cluster

	InProgress []*Record `json:"-"`
	Failures   []*Record `json:"-"`
}

// ReadStatus returns the state of the runs in dir. Unlike Read, it opens no log.
// What may make the counts incomplete goes to the Note of opts.
func ReadStatus(ctx context.Context, dir string, opts Options) (Status, error) {
	results, err := readWithoutLogs(dir, nil)
	if err != nil {
		return Status{}, err
	}
	for _, warning := range results.Warnings {
		opts.notef("%s", warning)
	}
	status, err := results.Status(ctx)
	if err != nil {
		opts.notef("cannot tell which runs are queued: %v", err)
	}
	return status, nil
}

// Status returns the state of the runs. If the cluster cannot be asked, it
// counts that cluster's runs as left, and returns the error too.
func (r *Results) Status(ctx context.Context) (Status, error) {
	places, err := queuedRuns(ctx, r.dir, false)
	for _, key := range store.Running(r.dir) {
		places[key] = underWay
	}
	var s Status
	busyTasks := map[placeInQueue]bool{}
	for _, run := range r.Runs() {
		s.Total++
		place := places[run.Key]
		switch {
		case place == underWay || run.Status == record.Pending && place > underWay && !busyTasks[place]:
			busyTasks[place] = true // a task is at its first unfinished run
			s.InProgress = append(s.InProgress, run)
		case run.Status == record.Pending:
			s.Left++
			if place != notQueued {
				s.Queued++
			}
		case run.Status == record.OK:
			s.Done++
		case run.Status == record.Unavailable:
			s.Unavailable++
		case run.Status == record.Skipped:
			s.Skipped++
		default:
			s.Failures = append(s.Failures, run)
		}
	}
	s.Running, s.Failed = len(s.InProgress), len(s.Failures)
	return s, err
}

func (s Status) String() string {
	text := fmt.Sprintf("%d runs: %d done, %d running, %d failed, %d left", s.Total, s.Done, s.Running, s.Failed, s.Left)
	if s.Queued > 0 {
		text += fmt.Sprintf(" (%d queued)", s.Queued)
	}
	if s.Unavailable > 0 {
		text += fmt.Sprintf(", %d unavailable", s.Unavailable)
	}
	if s.Skipped > 0 {
		text += fmt.Sprintf(", %d skipped", s.Skipped)
	}
	return text
}
