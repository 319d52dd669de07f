// Package bench executes the runs of a spec, on this machine or on a Slurm
// cluster, and keeps their records in a results directory.
//
// Each run gets a process of its own, which is the calling program started
// again. That program must therefore call [ServeWorker] first thing in main.
package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/bench/internal/worker"
	"github.com/fvsbench/fvsbench/experiments"
)

// Options configure Run and Submit. The callbacks may be nil.
type Options struct {
	Jobs        int  // the most runs at once on this machine; 0 means one a core
	RetryFailed bool // also execute the runs whose record is a failure
	NoPinning   bool // let the system move runs between cores

	// Rerun has the labels of entries to execute again, and RerunOtherBuilds adds
	// every run whose record another build made. An old record stays until the new
	// one is there, and any later call finishes what this one leaves.
	Rerun            []string
	RerunOtherBuilds bool
	// OptionalBuild goes on with a solver as it is if its build fails, as that of
	// a restored spec does without its sources.
	OptionalBuild bool

	// Note receives what the user should know, such as which data is missing.
	Note func(text string)
	// Progress is called at the start, with no record, and after each run. The
	// counts leave out the runs that were finished before.
	Progress func(done, total int, latest *Record)
	// Remaining is told the time that the rest will likely take, before each
	// Progress but the first.
	Remaining func(time.Duration)
	// Download is called as a data file arrives.
	Download func(file string, done, total int64)

	local bool // the runs execute on this machine
}

func (o Options) notef(format string, args ...any) {
	if o.Note != nil {
		o.Note(fmt.Sprintf(format, args...))
	}
}

// lockPatience outlasts a status or report that is collecting records.
const lockPatience = 2 * time.Second

var canServe bool

// ServeWorker returns at once, unless this process was started by Run or Submit
// to execute runs. Then it does so and exits. Call it first in main, or in TestMain.
func ServeWorker() {
	canServe = true
	role := os.Getenv(worker.RoleVariable)
	if role != worker.Role && role != taskRole {
		return
	}
	err := os.Unsetenv(worker.RoleVariable) // an outside solver may be this program too
	if role == worker.Role {
		err = errors.Join(err, worker.Serve())
	} else {
		err = errors.Join(err, serveTask(os.Args[len(os.Args)-1]))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

// Run executes those runs of spec that dir has no record of, stores each record
// as it comes, and returns the results of all. A run that fails is a record, not
// an error. When ctx ends, Run stops its workers and returns the context's error.
func Run(ctx context.Context, spec *experiments.Spec, dir string, opts Options) (*Results, error) {
	opts.local = true
	return withSession(ctx, spec, dir, opts, func(s *session) error {
		if s.queueErr != nil {
			opts.notef("cannot tell which runs are queued, so none is left to the cluster: %v", s.queueErr)
		}
		runner := newScheduler(dir, opts)
		runner.save, runner.showRunning = s.store.Append, s.store.SetRunning
		runner.deleteBeaten = func() error { return s.store.Tidy(s.plan) }
		return runner.run(ctx, s.chains)
	})
}

// A session is a locked results directory and the work that it lacks.
type session struct {
	dir      string
	store    *store.Store
	plan     *store.Plan
	chains   []chain
	queueErr error // from asking Slurm about earlier submissions
}

// withSession calls work with what is left of spec, less the runs that wait on
// a cluster and those whose data is unavailable.
func withSession(ctx context.Context, spec *experiments.Spec, dir string, opts Options, work func(*session) error) (*Results, error) {
	if !canServe {
		return nil, errors.New("bench: main must call bench.ServeWorker first")
	}
	if err := checkLabels(spec, opts.Rerun); err != nil {
		return nil, err
	}
	if err := buildSolvers(ctx, spec, dir, opts); err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	p := newPlanner(dir)
	plan, err := p.plan(spec)
	if err != nil {
		return nil, err
	}
	if err := store.Claim(dir); err != nil {
		return nil, err
	}
	s := &session{dir: dir, plan: plan}
	if s.store, err = store.Open(dir, lockPatience); err != nil {
		return nil, err
	}
	defer s.store.Close()
	s.store.Sweep()
	previous, err := previousPlan(dir)
	if err != nil {
		return nil, err
	}
	plan.Follow(previous)

	// The queue comes before the records, or a task that ends in between would be in neither.
	queued, queueErr := queuedRuns(ctx, dir, true)
	s.queueErr = queueErr
	if len(queued) > 0 {
		opts.notef("leaving the runs that an earlier submission has in Slurm's queue")
	}
	warnings, err := s.store.Load(plan)
	if err != nil {
		return nil, err
	}
	for _, warning := range warnings {
		opts.notef("%s; it is now in superseded.jsonl", warning)
	}
	r := review{Options: opts, dir: dir, plan: plan, jobs: p.jobs, stored: s.store.Contents, where: venue{taskMemory: spec.Slurm.Memory}}
	if opts.local {
		r.where.machine = new(usableMachine())
	}
	r.begin()
	if err := s.keepInputs(spec, p, previous, opts); err != nil {
		return nil, err
	}
	if err := s.store.WritePlan(plan); err != nil {
		return nil, err
	}
	s.dropOldInputs(previous)
	if err := s.store.TidyRecalled(plan); err != nil {
		return nil, err
	}
	s.chains = p.missing(plan, s.store.Contents, queued, r.isDue)
	if len(s.chains) > 0 {
		if stale := countStale(s.chains, s.store.Contents, r.where); stale > 0 {
			opts.notef("running again %d whose record is of another graph file, solver or limit, or failed on a smaller machine", stale)
		}
		for _, j := range distinctJobs(s.chains) {
			j.Stem = s.store.FreeStem(j.Record.Key)
		}
		if err = s.fetch(ctx, opts); err == nil {
			err = work(s)
		}
		if err = cmp.Or(err, s.store.Tidy(plan)); err != nil {
			return nil, err
		}
	}
	return join(dir, plan, s.store.Contents).withLogs(), nil
}

// previousPlan returns the plan that dir has, or an empty one if that is damaged.
func previousPlan(dir string) (*store.Plan, error) {
	plan, err := store.ReadPlan(dir)
	if errors.Is(err, store.ErrDamagedPlan) {
		return new(store.Plan), nil
	}
	return plan, err
}
