package experiments

import (
	"cmp"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/internal/memory"
)

// The types in this file mirror a spec as it is written.

type specText struct {
	limitsText
	layout.Layout
	Name        string          `toml:"name"`
	Description string          `toml:"description"`
	Include     []string        `toml:"include"`
	Solutions   string          `toml:"solutions"`
	Quick       quickText       `toml:"quick"`
	Slurm       slurmText       `toml:"slurm"`
	Graphs      []graphsText    `toml:"graphs"`
	Algorithms  []algorithmText `toml:"algorithms"`
}

// limitsText may be set for the spec, and overridden at each narrower level.
type limitsText struct {
	Timeout duration    `toml:"timeout"`
	Memory  memory.Size `toml:"memory"`
	Seeds   seedList    `toml:"seeds"`
	Threads count       `toml:"threads"`
	Repeats count       `toml:"repeats"`

	Certificates *bool       `toml:"certificates"`
	Kernel       *kernelText `toml:"kernel"`
}

func (l *limitsText) override(by limitsText) {
	l.Timeout, l.Memory, l.Threads = cmp.Or(by.Timeout, l.Timeout), cmp.Or(by.Memory, l.Memory), cmp.Or(by.Threads, l.Threads)
	l.Repeats, l.Certificates = cmp.Or(by.Repeats, l.Repeats), cmp.Or(by.Certificates, l.Certificates)
	l.Kernel = cmp.Or(by.Kernel, l.Kernel)
	if by.Seeds != nil {
		l.Seeds = by.Seeds
	}
}

type quickText struct {
	limitsText
	Scale *float64 `toml:"scale"`
}

type algorithmText struct {
	settingsText
	layout.Selection
	Name          string                   `toml:"name"`
	Label         string                   `toml:"label"`
	Command       []string                 `toml:"command"`
	Env           map[string]layout.Scalar `toml:"env"`
	Initial       string                   `toml:"initial"`
	Input         string                   `toml:"input"`
	Grace         duration                 `toml:"grace"`
	Depends       []string                 `toml:"depends"`
	Build         []string                 `toml:"build"`
	Metrics       map[string]string        `toml:"metrics"`
	Trace         string                   `toml:"trace"`
	StopOnFailure string                   `toml:"stop_on_failure"`
	Class         map[string]settingsText  `toml:"class"`
	Quick         struct {
		settingsText
		layout.Selection
		omission
	} `toml:"quick"`
}

type settingsText struct {
	limitsText
	Params     grid       `toml:"params"`
	Settings   []grid     `toml:"settings"`
	Sample     count      `toml:"sample"`
	SampleSeed *seed      `toml:"sample_seed"`
	TimeLimit  []duration `toml:"time_limit"`
}
