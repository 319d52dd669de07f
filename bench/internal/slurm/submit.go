package slurm

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

// A Job is a command and what it asks for.
type Job struct {
	Command   []string
	Variables []string // NAME=value, added to this process's
	CPUs      int
	Time      time.Duration
	Memory    int64 // in bytes; 0 leaves it to the cluster
	// LikelyMemory stands in for a Memory of 0 where a site demands a figure.
	LikelyMemory int64
	Options      []string // these prevail over the site's
}

// A memoryForm is a way to ask for memory. Sites demand or forbid each of them.
type memoryForm int

const (
	undecided memoryForm = iota
	perNode
	perCPU
	noRequest
)

// Submit queues a job and returns its id. Later jobs go to the same cluster, so
// that they can depend on this one.
func (s *Site) Submit(ctx context.Context, job Job) (id string, err error) {
	form := cmp.Or(s.memory, perNode)
	if s.memory == undecided && job.Memory == 0 {
		form = noRequest
	}
	job.Memory = cmp.Or(job.Memory, job.LikelyMemory)
	reply, err := s.sbatch(ctx, job, form)
	if err != nil {
		accepted := s.acceptedForm(ctx, job, form)
		if accepted == form {
			return "", err
		}
		s.memory = accepted
		if reply, err = s.sbatch(ctx, job, accepted); err != nil {
			return "", err
		}
	}
	// A site's wrapper may print more than the id.
	lines := strings.Split(strings.TrimSpace(reply), "\n")
	id, chosen, _ := strings.Cut(lines[len(lines)-1], ";")
	if i := slices.IndexFunc(s.clusters, func(c *cluster) bool { return strings.EqualFold(c.name, chosen) }); i >= 0 {
		s.clusters = s.clusters[i : i+1]
	}
	return id, nil
}

// ForbidsMemory reports whether the site has refused every request for memory.
func (s *Site) ForbidsMemory() bool { return s.memory == noRequest }

// acceptedForm returns the form of asking for memory that makes a refused job
// acceptable, or the refused form if that was not the fault. It asks for very
// little, so that a job is never let through for wanting too much.
func (s *Site) acceptedForm(ctx context.Context, job Job, refused memoryForm) memoryForm {
	job.Memory, job.Options = int64(job.CPUs)*100<<20, append(slices.Clip(job.Options), "--test-only")
	others := slices.DeleteFunc([]memoryForm{perNode, perCPU, noRequest}, func(f memoryForm) bool { return f == refused })
	for _, form := range append([]memoryForm{refused}, others...) {
		if _, err := s.sbatch(ctx, job, form); err == nil {
			return form
		}
	}
	return refused
}

func (s *Site) sbatch(ctx context.Context, job Job, form memoryForm) (reply string, err error) {
	args := []string{"--parsable", "--export=ALL", fmt.Sprint("--cpus-per-task=", job.CPUs), fmt.Sprintf("--time=%.0f", math.Ceil(job.Time.Minutes()))}
	mebibytes := float64(job.Memory) / (1 << 20)
	switch {
	case lastValue(s.options, "--mem", "--mem-per-cpu", "--mem-per-gpu") != "": // two of these are fatal
	case form == perNode:
		args = append(args, fmt.Sprintf("--mem=%.0fM", math.Ceil(mebibytes)))
	case form == perCPU:
		args = append(args, fmt.Sprintf("--mem-per-cpu=%.0fM", math.Ceil(mebibytes/float64(job.CPUs))))
	}
	args = slices.Concat(args, s.options, job.Options)
	if s.clusters[0].remote || len(s.clusters) > 1 || lastValue(s.options, "--clusters", "--cluster", "-M") != "" {
		args = append(args, "--clusters="+strings.Join(s.Receipt().Clusters, ","))
	}
	return client(ctx, job.script(), "sbatch", args...)
}

func (j Job) script() string {
	script := "#!/bin/sh\n"
	for _, variable := range j.Variables {
		script += "export " + quote(variable) + "\n"
	}
	script += "exec"
	for _, word := range j.Command {
		script += " " + quote(word)
	}
	return script + "\n"
}

func quote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }
