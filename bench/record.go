package bench

import "github.com/fvsbench/fvsbench/internal/record"

// A Record is the outcome of one run. [Read] and [Results.Runs] give those of a
// results directory, and each line of its results.jsonl decodes into one with
// encoding/json. Times are in seconds. The fields are:
//
//	Version int    // of the format
//	Key     string // the run's identity
//
//	Graph       string // its name in the spec
//	GraphLabel  string // what tables and plots call it, if not Graph
//	Class       string // such as "grid", or "file"
//	GraphParams Params // of a generator
//	ScaledDown  bool   // made by the quick mode of a spec
//	GraphHash   string // as Dataset.Hash gives it
//	Vertices    int    // 0 if the graph was never loaded
//	Edges       int
//
//	Algorithm  string   // its name, or "command"
//	Label      string   // of its entry in the spec
//	Params     Params   // with defaults filled in
//	Defaulted  []string // the names in Params that the spec does not set
//	Seed       uint64   // 0 for a deterministic algorithm
//	Repeat     int      // 0 for the first of a spec's repeats, then 1, 2, ...
//	Command    []string // an outside solver's arguments, with placeholders
//	Env        []string // of a command, as NAME=value
//	SolverHash string   // the SHA-256 of that solver's files
//	Kernel     *Kernel  // if the run had the kernel in place of the graph
//	Initial    *Start   // if it started from another run's solution
//
//	TimeLimit   float64 // ends the run with its best so far
//	Timeout     float64 // ends the run as a failure
//	MemoryLimit int64   // in bytes
//	Threads     int
//	// MemoryOfMachine is set if MemoryLimit is what the machine had, which was
//	// less than the spec allows.
//	MemoryOfMachine bool
//	// Cores is set if the machine had fewer cores than the run has threads.
//	Cores int
//
//	Status RunStatus
//	Reason string // why the status is not ok
//	// Size is that of a verified solution, and nil without one. A timeout may
//	// have one too: the best known when the run was stopped.
//	Size       *int
//	LowerBound int      // proved: no solution has fewer vertices
//	Optimal    bool     // the solution meets the bound
//	Cycle      []string // left by an invalid answer
//	// CertifiedBound is what a checked certificate proves, and nil without one.
//	CertifiedBound *int
//
//	// These are set only on a weighted graph, where Optimal refers to the cost.
//	// A cost has at most 15 digits, so a float64 prints it exactly.
//	WeightsHash        string
//	Cost               *float64 // nil when Size is
//	CostBound          *float64
//	CertifiedCostBound *float64
//
//	// These are paths relative to the results directory.
//	Log         string // standard error
//	Solution    string
//	Certificate string
//
//	Seconds      float64 // solving only
//	CPUSeconds   float64 // user and system time over the same span
//	PeakRSSBytes int64   // peak resident memory, with the graph
//
//	Stats      map[string]int // the algorithm's counters
//	Iterations []Iteration
//	Trace      []Sample // how an anytime algorithm improved
//
//	// These are taken from the log of an outside solver when results are read.
//	Metrics         map[string]float64
//	TraceUnverified bool // Trace is the solver's own word
//
//	Build    string // the version of fvsbench and a hash of its binary
//	Host     string // empty after an anonymous merge
//	Machine  string // processor, cores, memory and system, for people to read
//	Jobs     int    // the most runs that were allowed at once
//	CPUs     []int  // the logical processors it was pinned to
//	Shared   bool   // another run overlapped this one on its host
//	Starved  bool   // other load took much of the run's processor time
//	SlurmJob string // the task, as JOB_INDEX
//	Started  time.Time
//	Finished time.Time
//
// Their types are:
//
//	Params    map[string]string // values as on a command line
//	Iteration struct{ T, Gain int } // a round of has: it freed 1/T of the solution
//	Sample    struct{ Seconds float64; Size, LowerBound int; Cost, CostBound float64 }
//	Kernel    struct{ Without string; Vertices, Edges, Taken int; Offset, Seconds float64 }
//	Start     struct{ Label, Key, Configuration string; Size int; Cost *float64; Seconds float64 }
//
// The methods of *Record are:
//
//	String() string        // the run's name, as in "grid1 ptas r=60,variant=minimal"
//	Outcome() string       // that name and how the run ended
//	TotalSeconds() float64 // Seconds, with those of the runs that it started from
//	Hardware() string      // Machine without its cores and memory
//	Configuration() string // what runs share that differ only in the content of their files
type Record = record.Record

// A RunStatus says how a run ended. Its method Failed reports whether the run was
// tried and gave no accepted answer.
type RunStatus = record.Status

// The values of a Record's Status. The last two are never stored.
const (
	RunOK          = record.OK          // "ok": a verified solution
	RunTimeout     = record.Timeout     // "timeout": stopped at its timeout
	RunMemout      = record.Memout      // "memout": stopped at its memory limit
	RunInvalid     = record.Invalid     // "invalid": the answer is not a feedback vertex set
	RunError       = record.Error       // "error": the solver or the reading of the graph failed
	RunUnavailable = record.Unavailable // "unavailable": the graph's data could not be had
	RunPending     = record.Pending     // "pending": planned, and not finished yet
	RunSkipped     = record.Skipped     // "skipped": its sweep, or the run it starts from, has failed
)
