package bench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/internal/record"
)

// Each job array has a directory DIR/slurm/NAME, with its receipt, a log for
// every task, and a file in tasksDir for every task not known to have ended.
const (
	slurmDir    = "slurm"
	tasksDir    = "tasks"
	receiptFile = "receipt.json"
)

// taskRole is the value of worker.RoleVariable in a task, whose last argument
// is its array's directory.
const taskRole = "task"

// A task is one element of a job array. It executes its chains one by one.
type task struct {
	Dir       string // the results directory
	Exclusive bool
	Jobs      []*job
	Chains    [][]int // indices into Jobs
}

func taskPath(arrayDir, index string) string {
	return filepath.Join(arrayDir, tasksDir, index+".json")
}

func readTask(path string) (t task, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return t, err
	}
	if err := json.Unmarshal(text, &t); err != nil {
		return t, fmt.Errorf("%s: %w", path, err)
	}
	return t, nil
}

// serveTask executes the task of an array that Slurm has given this process.
func serveTask(arrayDir string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	index := os.Getenv("SLURM_ARRAY_TASK_ID")
	t, err := readTask(taskPath(arrayDir, index))
	if err != nil {
		return err
	}
	chains := make([]chain, len(t.Chains))
	for i, indices := range t.Chains {
		for _, j := range indices {
			chains[i] = append(chains[i], t.Jobs[j])
		}
	}
	s := newScheduler(t.Dir, Options{Jobs: 1, Note: func(text string) { fmt.Println(text) }})
	s.save = func(r record.Record) error {
		// Slurm signals every process of a cancelled task, and what the solver
		// then does is no result. This process's own signal is not far behind.
		if r.Command != nil || r.Status != record.OK {
			select {
			case <-ctx.Done():
				return errors.New("the task was cancelled")
			case <-time.After(200 * time.Millisecond):
			}
		}
		r.SlurmJob, r.Shared = os.Getenv("SLURM_ARRAY_JOB_ID")+"_"+index, !t.Exclusive
		fmt.Println(r.Outcome())
		return store.Spool(t.Dir, r)
	}
	if err := s.run(ctx, chains); err != nil {
		return err
	}
	return os.Remove(taskPath(arrayDir, index)) // the best evidence that it has ended
}
