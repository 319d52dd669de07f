package slurm

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A Receipt says where to ask about a job array. The zero value means this
// host's cluster and this user.
type Receipt struct {
	Clusters []string `json:"clusters"` // more than one until sbatch has chosen
	User     string   `json:"user"`
	ID       string   `json:"id"` // "" until sbatch has answered
}

// Receipt returns the receipt of a job that is submitted now, without its id.
func (s *Site) Receipt() Receipt {
	r := Receipt{User: userName()}
	for _, c := range s.clusters {
		r.Clusters = append(r.Clusters, c.name)
	}
	return r
}

// A Task is an element of a job array that has not ended.
type Task struct {
	Array string // the job's name
	Index int
	State string
}

// Running reports whether the task is at work, rather than waiting or suspended.
func (t Task) Running() bool { return t.State == "RUNNING" }

// Ending reports whether Slurm is clearing up after the task, which will not
// finish another run.
func (t Task) Ending() bool { return t.State == "COMPLETING" }

// hasEnded takes a state that it does not know for one that has not.
func hasEnded(state string) bool {
	return listed("BOOT_FAIL,CANCELLED,COMPLETED,DEADLINE,FAILED,NODE_FAIL,OUT_OF_MEMORY,PREEMPTED,TIMEOUT", state)
}

// Queue returns the tasks left of the given arrays, and fails unless it is sure
// that all others have ended. Names identify arrays because a name is known
// before submitting, and Slurm reuses ids.
func Queue(ctx context.Context, arrays map[string]Receipt) (tasks []Task, err error) {
	home, err := homeCluster(ctx)
	if err != nil {
		return nil, err
	}
	byCluster := map[string]map[string]Receipt{}
	for array, receipt := range arrays {
		if receipt.Clusters == nil {
			receipt.Clusters = []string{home.name}
		}
		for _, name := range receipt.Clusters {
			if byCluster[name] == nil {
				byCluster[name] = map[string]Receipt{}
			}
			byCluster[name][array] = receipt
		}
	}
	for name, arrays := range byCluster {
		c, err := home.sibling(ctx, name)
		if err != nil {
			return nil, err
		}
		left, err := c.queue(ctx, arrays)
		if err != nil {
			return nil, err
		}
		tasks = append(tasks, left...)
	}
	return tasks, nil
}

func (c *cluster) queue(ctx context.Context, arrays map[string]Receipt) (tasks []Task, err error) {
	names := strings.Join(slices.Sorted(maps.Keys(arrays)), ",")
	listing, err := c.ask(ctx, "squeue", "--noheader", "--all", "--array", "--states=all", "--format=%j %K %T", "--name="+names)
	if err != nil {
		return nil, err
	}
	unlisted := maps.Clone(arrays)
	for line := range strings.Lines(listing) {
		words := strings.Fields(line)
		if len(words) == 0 || words[0] == "CLUSTER:" {
			continue
		}
		if _, known := arrays[words[0]]; !known || len(words) != 3 {
			return nil, fmt.Errorf("squeue: cannot read %q", line)
		}
		delete(unlisted, words[0])
		if hasEnded(words[2]) {
			continue
		}
		index, err := strconv.Atoi(words[1])
		if err != nil {
			return nil, fmt.Errorf("squeue: cannot read %q", line)
		}
		tasks = append(tasks, Task{words[0], index, words[2]})
	}
	for array, receipt := range unlisted {
		if err := c.confirmEnd(ctx, array, receipt); err != nil {
			return nil, err
		}
	}
	return tasks, nil
}

// confirmEnd fails unless an array that squeue does not list has really ended.
// Slurm forgets a job some minutes after its end, but may also hide it.
func (c *cluster) confirmEnd(ctx context.Context, array string, r Receipt) error {
	if r.User != "" && r.User != userName() && c.has("PrivateData", "jobs") {
		return fmt.Errorf("slurm: cluster %s hides the jobs of %s, who submitted %s", c.name, r.User, array)
	}
	if r.ID == "" {
		return nil
	}
	listing, err := c.ask(ctx, "scontrol", "--all", "--oneliner", "show", "job", r.ID)
	if err != nil && !strings.Contains(err.Error(), "Invalid job id") {
		return err
	}
	for line := range strings.Lines(listing) {
		// The name is also in the path of the log, where a renamed job keeps it.
		if state := fields(line)["JobState"]; strings.Contains(line, array) && !hasEnded(state) {
			return fmt.Errorf("slurm: job %s is %s, but squeue does not list it as %s", r.ID, state, array)
		}
	}
	return nil
}
