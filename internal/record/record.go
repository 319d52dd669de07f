// Package record defines the stored outcome of a run.
// Users meet it as bench.Record, whose comment lists the fields again for go doc.
package record

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Version is the format of the records this build writes and reads.
const Version = 1

// A Status says how a run ended.
type Status string

// The statuses of stored records.
const (
	OK          Status = "ok"          // a verified solution
	Timeout     Status = "timeout"     // stopped at its timeout
	Memout      Status = "memout"      // stopped at its memory limit
	Invalid     Status = "invalid"     // the answer is not a feedback vertex set
	Error       Status = "error"       // the solver or the reading of the graph failed
	Unavailable Status = "unavailable" // the graph's data could not be had
)

// The statuses of planned runs without a record. They are never stored.
const (
	Pending Status = "pending" // not finished yet
	Skipped Status = "skipped" // after the failure that ended its sweep, or of the run it starts from
)

// Failed reports whether the run was tried and gave no accepted answer.
func (s Status) Failed() bool {
	return s == Timeout || s == Memout || s == Invalid || s == Error
}

// CommandAlgorithm is the Algorithm of a run of an outside solver.
const CommandAlgorithm = "command"

// A Record is one line of results.jsonl: what was run, how it ended, and where.
// Times are in seconds.
type Record struct {
	Version int    `json:"version"` // of the format
	Key     string `json:"key"`     // the run's identity

	Graph       string `json:"graph"`                  // its name in the spec
	GraphLabel  string `json:"graph_label,omitempty"`  // what tables and plots call it, if not Graph
	Class       string `json:"class"`                  // such as "grid", or "file"
	GraphParams Params `json:"graph_params,omitempty"` // of a generator
	ScaledDown  bool   `json:"scaled_down,omitempty"`  // made by the quick mode of a spec
	GraphHash   string `json:"graph_hash"`             // as Dataset.Hash gives it
	Vertices    int    `json:"vertices"`               // 0 if the graph was never loaded
	Edges       int    `json:"edges"`

	Algorithm  string   `json:"algorithm"`             // its name, or CommandAlgorithm
	Label      string   `json:"label"`                 // of its entry in the spec
	Params     Params   `json:"params"`                // with defaults filled in
	Defaulted  []string `json:"defaulted,omitempty"`   // the names in Params that the spec does not set
	Seed       uint64   `json:"seed"`                  // 0 for a deterministic algorithm
	Repeat     int      `json:"repeat,omitempty"`      // 0 for the first of a spec's repeats, then 1, 2, ...
	Command    []string `json:"command,omitempty"`     // an outside solver's arguments, with placeholders
	Env        []string `json:"env,omitempty"`         // of a command, as NAME=value
	SolverHash string   `json:"solver_hash,omitempty"` // the SHA-256 of that solver's files
	Kernel     *Kernel  `json:"kernel,omitempty"`
	Initial    *Start   `json:"initial,omitempty"`

	TimeLimit   float64 `json:"time_limit_seconds,omitempty"` // ends the run with its best so far
	Timeout     float64 `json:"timeout_seconds,omitempty"`    // ends the run as a failure
	MemoryLimit int64   `json:"memory_limit_bytes,omitempty"` // in bytes
	Threads     int     `json:"threads"`
	// MemoryOfMachine is set if MemoryLimit is what the machine had, which was
	// less than the spec allows.
	MemoryOfMachine bool `json:"memory_of_machine,omitempty"`
	// Cores is set if the machine had fewer cores than the run has threads.
	Cores int `json:"cores,omitempty"`

	Status Status `json:"status"`
	Reason string `json:"reason,omitempty"` // why the status is not ok
	// Size is that of a verified solution, and nil without one. A timeout may
	// have one too: the best known when the run was stopped.
	Size       *int     `json:"size"`
	LowerBound int      `json:"lower_bound"`     // proved: no solution has fewer vertices
	Optimal    bool     `json:"optimal"`         // the solution meets the bound
	Cycle      []string `json:"cycle,omitempty"` // left by an invalid answer
	// CertifiedBound is what a checked certificate proves, and nil without one.
	CertifiedBound *int `json:"certified_bound,omitempty"`

	// These are set only on a weighted graph, where Optimal refers to the cost.
	// A cost has at most 15 digits, so a float64 prints it exactly.
	WeightsHash        string   `json:"weights_hash,omitempty"`
	Cost               *float64 `json:"cost,omitempty"` // nil when Size is
	CostBound          *float64 `json:"cost_bound,omitempty"`
	CertifiedCostBound *float64 `json:"certified_cost_bound,omitempty"`

	// These are paths relative to the results directory.
	Log         string `json:"log,omitempty"` // standard error
	Solution    string `json:"solution,omitempty"`
	Certificate string `json:"certificate,omitempty"`

	Seconds      float64 `json:"seconds"`        // solving only
	CPUSeconds   float64 `json:"cpu_seconds"`    // user and system time over the same span
	PeakRSSBytes int64   `json:"peak_rss_bytes"` // peak resident memory, with the graph

	Stats      map[string]int `json:"stats,omitempty"` // the algorithm's counters
	Iterations []Iteration    `json:"iterations,omitempty"`
	Trace      []Sample       `json:"trace,omitempty"` // how an anytime algorithm improved

	// These are taken from the log of an outside solver when results are read.
	Metrics         map[string]float64 `json:"metrics,omitempty"`
	TraceUnverified bool               `json:"trace_unverified,omitempty"` // Trace is the solver's own word

	Build    string    `json:"build"`               // the version of fvsbench and a hash of its binary
	Host     string    `json:"host"`                // empty after an anonymous merge
	Machine  string    `json:"machine"`             // processor, cores, memory and system, for people to read
	Jobs     int       `json:"jobs"`                // the most runs that were allowed at once
	CPUs     []int     `json:"cpus,omitempty"`      // the logical processors it was pinned to
	Shared   bool      `json:"shared"`              // another run overlapped this one on its host
	Starved  bool      `json:"starved,omitempty"`   // other load took much of the run's processor time
	SlurmJob string    `json:"slurm_job,omitempty"` // the task, as JOB_INDEX
	Started  time.Time `json:"started,omitzero"`
	Finished time.Time `json:"finished,omitzero"`
}

// Configuration returns a text that two records share if they are of the same
// run but for the contents of the graph and of the solver's files.
func (r *Record) Configuration() string {
	text := fmt.Sprintf("%q %q %q %q %q %d %g %d",
		r.Graph, r.GraphParams, r.Algorithm, r.Command, r.Params, r.Seed, r.TimeLimit, r.Threads)
	if r.Repeat > 0 {
		text += fmt.Sprintf(" repeat %d", r.Repeat)
	}
	if r.Env != nil {
		text += fmt.Sprintf(" env %q", r.Env)
	}
	if r.Kernel != nil {
		text += fmt.Sprintf(" kernel %q", r.Kernel.Without)
	}
	if r.Initial != nil {
		text += " from " + r.Initial.Configuration
	}
	return text
}

var machineShare = regexp.MustCompile(`, \d+ cores, [\d.]+ [MG]iB`)

// Hardware returns the processor and system of Machine, without the cores and
// memory, which vary on one host with a container's or a task's quota.
func (r *Record) Hardware() string { return machineShare.ReplaceAllString(r.Machine, "") }

// String names the run for people, as in "grid1 ptas r=60,variant=minimal".
func (r *Record) String() string {
	words := []string{r.Graph, r.Label}
	if len(r.Params) > 0 {
		words = append(words, r.Params.String())
	}
	if r.TimeLimit > 0 {
		words = append(words, fmt.Sprintf("time_limit=%gs", r.TimeLimit))
	}
	if r.Seed > 0 {
		words = append(words, fmt.Sprintf("seed=%d", r.Seed))
	}
	if r.Repeat > 0 {
		words = append(words, fmt.Sprintf("repeat=%d", r.Repeat))
	}
	return strings.Join(words, " ")
}

// Outcome returns the run's name and how it ended, on one line.
func (r *Record) Outcome() string {
	text := fmt.Sprintf("%s: %s", r, r.Status)
	if r.Cost != nil {
		text += ", cost " + strconv.FormatFloat(*r.Cost, 'f', -1, 64)
	}
	if r.Size != nil {
		text += fmt.Sprintf(", size %d in %.3f s", *r.Size, r.Seconds)
	}
	if r.Reason != "" {
		text += " (" + r.Reason + ")"
	}
	return text
}

// An Iteration is one round of local search, which freed 1/T of the solution
// and made it smaller by Gain vertices.
type Iteration struct {
	T    int `json:"t"`
	Gain int `json:"gain"`
}

// A Sample is the best size and bound known after some time.
type Sample struct {
	Seconds    float64 `json:"seconds"`
	Size       int     `json:"size"`
	LowerBound int     `json:"lower_bound"`
	Cost       float64 `json:"cost,omitempty"` // only on a weighted graph
	CostBound  float64 `json:"cost_bound,omitempty"`
}
