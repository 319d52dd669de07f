package experiments

import (
	"time"

	"github.com/fvsbench/fvsbench/internal/memory"
)

// Slurm says how to submit a spec's runs to a cluster. A zero field is left to
// the cluster or derived from the runs.
type Slurm struct {
	Partition, Account, QOS, Constraint string

	Time        time.Duration // of a task
	Memory      int64         // of a task, in bytes
	Exclusive   bool          // give each task a node to itself
	MaxTasks    int           // beyond this many, tasks take several runs each
	MaxParallel int           // tasks of an array that run at once
	Options     []string      // further arguments of sbatch
}

// slurmText mirrors the [slurm] table as it is written.
type slurmText struct {
	Partition   string      `toml:"partition"`
	Account     string      `toml:"account"`
	QOS         string      `toml:"qos"`
	Constraint  string      `toml:"constraint"`
	Time        duration    `toml:"time"`
	Memory      memory.Size `toml:"memory"`
	Exclusive   bool        `toml:"exclusive"`
	MaxTasks    count       `toml:"max_tasks"`
	MaxParallel count       `toml:"max_parallel"`
	Options     []string    `toml:"options"`
}

func (s slurmText) settings() Slurm {
	return Slurm{
		Partition: s.Partition, Account: s.Account, QOS: s.QOS, Constraint: s.Constraint,
		Time: time.Duration(s.Time), Memory: int64(s.Memory), Exclusive: s.Exclusive,
		MaxTasks: int(s.MaxTasks), MaxParallel: int(s.MaxParallel), Options: s.Options,
	}
}
