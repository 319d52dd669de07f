package bench

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/bench/internal/worker"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/record"
)

// A scheduler executes chains in parallel, within this machine's cores and memory.
type scheduler struct {
	Options
	dir     string
	machine process.Machine
	cpus    *process.CPUPool // nil if runs are not pinned
	// These are called by one goroutine at a time.
	save         func(record.Record) error
	showRunning  func(keys []string)
	deleteBeaten func() error // nil in a cluster's task, which has no lock

	slots, cores, memory *semaphore.Weighted
	states               map[*job]*jobState
	graphs               map[datasets.Source]*graphState
	followers            map[string][]*job // by the key of the run that they start from

	mu           sync.Mutex
	running      map[*job]*underway
	done, total  int
	faults       map[string]bool           // the causes of runs not taking place
	leaders      map[string]*record.Record // by contest
	leadersBytes int                       // written since beaten ones were last deleted
	estimator    *estimator
	estimate     time.Duration
	estimated    time.Time // when
}

type underway struct {
	since      time.Time
	overlapped bool
}

type jobState struct {
	once   sync.Once
	status record.Status // Pending unless it has run
	chains int           // those that may still reach it
}

type graphState struct {
	prepare, explain sync.Once
	failure          *worker.Result // why the graph could not be prepared
}

func newScheduler(dir string, opts Options) *scheduler {
	machine := usableMachine()
	if opts.Jobs > machine.Cores {
		opts.notef("this machine has %d cores, so at most that many runs go at once", machine.Cores)
	}
	opts.Jobs = min(cmp.Or(opts.Jobs, machine.Cores), machine.Cores)
	s := &scheduler{Options: opts, dir: dir, machine: machine, showRunning: func([]string) {}}
	// A quota grants time on cores that unseen others use too, so none is ours to pin to.
	if !opts.NoPinning && machine.Cores == runtime.NumCPU() {
		s.cpus = process.NewCPUPool()
	}
	return s
}

// usableMachine returns what the runs on this machine may use between them.
func usableMachine() process.Machine {
	machine := process.ThisMachine()
	machine.Memory = usableMemory(machine.Memory)
	return machine
}

// usableMemory leaves some for the system, this process and its workers.
func usableMemory(total int64) int64 { return total - min(max(total/16, 128<<20), total/2) }

// warnOfShortage says where the spec asks for more than the machine has.
func (s *scheduler) warnOfShortage() {
	threads, memory := 0, int64(0)
	for j := range s.states {
		threads, memory = max(threads, j.Record.Threads), max(memory, j.Record.MemoryLimit)
	}
	if threads > s.machine.Cores {
		s.notef("warning: threads = %d, but this machine has %d cores; the records say so, and such a run is slower than it should be", threads, s.machine.Cores)
	}
	if memory > s.machine.Memory {
		s.notef("warning: memory = %s, but a run can have only %s on this machine", process.FormatBytes(memory), process.FormatBytes(s.machine.Memory))
	}
}

func (s *scheduler) run(ctx context.Context, chains []chain) error {
	s.slots = semaphore.NewWeighted(int64(s.Jobs))
	s.cores, s.memory = semaphore.NewWeighted(int64(s.machine.Cores)), semaphore.NewWeighted(s.machine.Memory)
	s.states, s.graphs = map[*job]*jobState{}, map[datasets.Source]*graphState{}
	s.running, s.faults, s.leaders = map[*job]*underway{}, map[string]bool{}, map[string]*record.Record{}
	for _, c := range chains {
		for _, j := range c {
			s.states[j] = cmp.Or(s.states[j], &jobState{status: record.Pending})
			s.states[j].chains++
			s.graphs[j.Source] = cmp.Or(s.graphs[j.Source], new(graphState))
		}
	}
	s.followers = byStart(distinctJobs(chains))
	s.total, s.estimator = len(s.states), newEstimator()
	for j := range s.states {
		s.estimator.expect(j, s.share(j))
	}
	s.warnOfShortage()
	s.progress(nil)

	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(2*s.Jobs - 1) // spares fill in for chains that wait on a shared run or graph
	for _, c := range chains {
		if groupCtx.Err() == nil {
			group.Go(func() error { return s.follow(groupCtx, c) })
		}
	}
	if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
		return err
	}
	if len(s.faults) > 0 {
		return fmt.Errorf("some runs did not take place (%s); the same command resumes", strings.Join(slices.Sorted(maps.Keys(s.faults)), "; "))
	}
	return nil
}

func (s *scheduler) follow(ctx context.Context, c chain) (err error) {
	for i, j := range c {
		state := s.states[j]
		state.once.Do(func() { err = s.execute(ctx, j) })
		if err != nil {
			return err
		}
		if state.status.Failed() || state.status == record.Pending {
			s.abandon(c[i+1:])
			break
		}
	}
	return nil
}

// abandon takes the jobs that no chain will reach out of the total.
func (s *scheduler) abandon(rest chain) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, j := range rest {
		s.states[j].chains--
		if s.states[j].chains == 0 {
			s.total--
			s.estimator.drop(j)
		}
	}
}

// execute runs a job and stores its record. Its error ends the experiment.
func (s *scheduler) execute(ctx context.Context, j *job) error {
	graph := s.graphs[j.Source]
	graph.prepare.Do(func() { graph.failure = s.prepare(ctx, j) })
	result := &worker.Result{Record: j.Record}
	var fault error
	if failure := graph.failure; failure != nil {
		result.Record.Status, result.Record.Reason, result.Log = failure.Record.Status, failure.Record.Reason, failure.Log
		if failure.Record.MemoryOfMachine {
			result.Record.MemoryLimit, result.Record.MemoryOfMachine = failure.Record.MemoryLimit, true
		}
	} else {
		result, fault = s.launchUndisturbed(ctx, j)
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	if fault != nil {
		s.total--
		s.estimator.drop(j)
		if !s.faults[fault.Error()] && ctx.Err() == nil {
			s.faults[fault.Error()] = true
			s.notef("%s did not run: %v", &j.Record, fault)
		}
		return ctx.Err()
	}
	graph.explain.Do(func() {
		for _, note := range result.Notes {
			s.notef("%s: %s", j.Record.Graph, note)
		}
	})
	if err := s.store(j, result); err != nil {
		return fmt.Errorf("cannot store a record: %w; the same command resumes", err)
	}
	s.states[j].status = result.Record.Status
	if result.Record.Status == record.OK {
		for _, follower := range s.followers[j.Record.Key] {
			follower.startFrom(s.dir, &result.Record)
		}
	}
	s.done++
	s.estimator.finish(j, result.Record.Finished.Sub(result.Record.Started))
	s.tellRemaining()
	s.progress(&result.Record)
	return nil
}

func (s *scheduler) store(j *job, result *worker.Result) error {
	r := &result.Record
	r.Jobs, r.Reason = s.Jobs, j.withoutDirs(r.Reason)
	thisProcess().sign(r)
	if err := s.keepEvidence(j, result); err != nil {
		return err
	}
	if err := s.save(*r); err != nil {
		return err
	}
	return s.makeRoom()
}

func (s *scheduler) tellRemaining() {
	if s.Remaining == nil {
		return
	}
	// An estimate looks at every graph, which is too much for each tiny run.
	if age := time.Since(s.estimated); age > time.Duration(len(s.estimator.kinds))*20*time.Microsecond {
		elapsed := map[*job]time.Duration{}
		for j, run := range s.running {
			elapsed[j] = time.Since(run.since)
		}
		s.estimate, s.estimated = s.estimator.remaining(elapsed), time.Now()
	}
	s.Remaining(s.estimate)
}

func (s *scheduler) progress(latest *record.Record) {
	if s.Progress != nil {
		s.Progress(s.done, s.total, latest)
	}
}
