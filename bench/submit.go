package bench

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/bench/internal/slurm"
	"github.com/fvsbench/fvsbench/bench/internal/worker"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/safefile"
)

// CanSubmit returns why Submit cannot work on this machine, if that is plain
// without asking a cluster.
func CanSubmit() error { return slurm.CheckClients() }

// Submit hands the runs of spec that dir has no record of, and that are not
// queued already, to Slurm as job arrays. It returns the arrays' job ids without
// waiting. Unless finally is nil, one more job runs this program with those
// arguments once the arrays have ended.
func Submit(ctx context.Context, spec *experiments.Spec, dir string, finally []string, opts Options) (ids []string, err error) {
	if err := CanSubmit(); err != nil {
		return nil, err
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	site, err := slurm.Open(ctx, sbatchOptions(spec.Slurm))
	if err != nil {
		return nil, err
	}
	sub := submission{Slurm: spec.Slurm, site: site, dir: dir}
	sub.Time = cmp.Or(site.FixedTime(), sub.Time)
	if limit := site.TimeLimit; sub.Time > limit.Time {
		return nil, fmt.Errorf("[slurm] asks for %s a task, but %s allows only %s, so the tasks would never start", sub.Time, limit.Source, limit.Time)
	}
	_, err = withSession(ctx, spec, dir, opts, func(s *session) error {
		if s.queueErr != nil || len(s.chains) == 0 {
			return s.queueErr
		}
		if sub.program, err = copyProgram(dir); err != nil {
			return err
		}
		if sub.Exclusive && !site.Exclusive(true) {
			opts.notef("warning: exclusive = true, but the options or the partition let other jobs onto a task's node; the records say shared")
		}
		if warning := sub.timeWarning(distinctJobs(s.chains)); warning != "" {
			opts.notef("warning: %s", warning)
		}
		for _, array := range arrange(s.chains, cmp.Or(spec.Slurm.MaxTasks, defaultMaxTasks), site.ArrayLimit) {
			id, err := sub.submitArray(ctx, array)
			if err != nil {
				return err
			}
			ids = append(ids, id)
			opts.notef("submitted job array %s, tasks 0-%d", id, len(array)-1)
		}
		if site.ForbidsMemory() {
			opts.notef("the cluster takes no request for memory, so each task gets what comes with its CPUs")
		}
		if finally != nil {
			if err := sub.submitFinal(ctx, ids, finally); err != nil {
				opts.notef("the runs are submitted, but not the job that follows them: %v", err)
			}
		}
		return nil
	})
	return ids, err
}

// copyProgram puts this program where compute nodes see it, and where it stays
// the same while tasks wait.
func copyProgram(dir string) (string, error) {
	path := filepath.Join(dir, slurmDir, "build-"+programHash(), filepath.Base(os.Args[0]))
	if _, err := os.Stat(path); err != nil {
		self, err := process.Executable()
		if err != nil {
			return "", err
		}
		program, err := os.ReadFile(self)
		if err != nil {
			return "", err
		}
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o777), safefile.WriteProgram(path, program)); err != nil {
			return "", err
		}
	}
	return path, nil
}

// sbatchOptions returns the options that every job of a spec has. The user's
// own come last, where they prevail.
func sbatchOptions(s experiments.Slurm) (options []string) {
	for _, o := range [][2]string{{"partition", s.Partition}, {"account", s.Account}, {"qos", s.QOS}, {"constraint", s.Constraint}} {
		if o[1] != "" {
			options = append(options, "--"+o[0]+"="+o[1])
		}
	}
	// A requeued task would repeat its finished runs; resubmitting does not.
	return slices.Concat(options, []string{"--ntasks=1", "--no-requeue"}, s.Options)
}

type submission struct {
	experiments.Slurm
	site         *slurm.Site
	dir, program string
}

// timeWarning tells of the runs that may outlast even a task of their own.
func (s submission) timeWarning(jobs []*job) string {
	limit := s.site.TimeLimit
	if s.Time > 0 {
		limit = slurm.Limit{Time: s.Time, Source: "the spec's [slurm] table"}
	}
	count, longest := 0, time.Duration(0)
	for _, j := range jobs {
		if allowed := seconds(cmp.Or(j.Record.TimeLimit, j.Record.Timeout)); allowed+j.overhead() > limit.Time {
			count, longest = count+1, max(longest, allowed)
		}
	}
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("%s allows a task only %s, too little for the timeout or time_limit (up to %s) of %d of the runs. "+
		"Slurm kills a run that takes so long, which leaves no record, and every resubmission starts it again. Lower its limit, or give the tasks more time",
		limit.Source, limit.Time, longest, count)
}

func (s submission) submitArray(ctx context.Context, tasks []*task) (id string, err error) {
	name := "fvsbench-" + time.Now().Format("20060102-150405-") + strings.ToLower(rand.Text()[:6])
	arrayDir := filepath.Join(s.dir, slurmDir, name)
	if err := os.MkdirAll(filepath.Join(arrayDir, tasksDir), 0o777); err != nil {
		return "", err
	}
	var most needs
	for i, t := range tasks {
		t.Dir, t.Exclusive, most = s.dir, s.site.Exclusive(s.Exclusive), most.covering(needsOf(t.Jobs))
		text, err := json.Marshal(t)
		if err != nil {
			return "", err
		}
		if err := os.WriteFile(taskPath(arrayDir, strconv.Itoa(i)), text, 0o666); err != nil {
			return "", err
		}
	}

	indices := fmt.Sprintf("--array=0-%d", len(tasks)-1)
	if s.MaxParallel > 0 {
		indices += fmt.Sprintf("%%%d", s.MaxParallel)
	}
	job := slurm.Job{
		Command: []string{s.program, arrayDir}, Variables: []string{worker.RoleVariable + "=" + taskRole},
		CPUs: most.threads, Time: cmp.Or(s.Time, min(most.time, s.site.TimeLimit.Time)),
		Memory: cmp.Or(s.Memory, most.memory), LikelyMemory: max(most.likelyMemory, modestMemory),
		Options: []string{indices, "--job-name=" + name, logOption(arrayDir, "%a.log")},
	}
	if s.Exclusive && !slices.ContainsFunc(s.Options, func(o string) bool { return strings.HasPrefix(o, "--exclusive") }) {
		job.Options = append(job.Options, "--exclusive")
	}
	// This process may die before sbatch answers, and the job be queued all the same.
	if err := writeReceipt(arrayDir, s.site.Receipt()); err != nil {
		return "", err
	}
	if id, err = s.site.Submit(ctx, job); err != nil {
		return "", err
	}
	receipt := s.site.Receipt()
	receipt.ID = id
	return id, writeReceipt(arrayDir, receipt)
}

// modestMemory is the least that a job asks for if the site demands a figure
// and the spec has none.
const modestMemory = 1 << 30

func (s submission) submitFinal(ctx context.Context, after, args []string) error {
	_, err := s.site.Submit(ctx, slurm.Job{
		Command: append([]string{s.program}, args...),
		CPUs:    1, Time: min(10*time.Minute, s.site.TimeLimit.Time), LikelyMemory: modestMemory,
		Options: []string{"--job-name=fvsbench-final", "--dependency=afterany:" + strings.Join(after, ":"), logOption(filepath.Join(s.dir, slurmDir), "final.log")},
	})
	return err
}

func logOption(dir, pattern string) string {
	return "--output=" + filepath.Join(strings.ReplaceAll(dir, "%", "%%"), pattern)
}
