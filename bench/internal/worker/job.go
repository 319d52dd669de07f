// Package worker executes each run in a process of its own: this same program,
// started again.
//
// The runner writes a Job to the worker's standard input and keeps that pipe
// open. The worker enforces the limits and answers on standard output. When the
// pipe closes, as it does however the runner ends, the worker kills whatever it
// started and exits.
package worker

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"time"
	"unicode/utf8"

	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/solverlog"
)

// A Job is everything that a worker needs for one run.
type Job struct {
	Record  record.Record // pending: it says what to run, under which limits
	Source  datasets.Source
	Command *experiments.Command // with absolute paths; nil for a built-in algorithm
	SpecDir string
	Files   []Stamp // of the graph and the solver, as they went into the record's key
	// SolverFiles counts those at the end of Files that went into the solver's hash.
	SolverFiles int

	// InitialSolution is the file with the solution of Record.Initial.
	InitialSolution string

	Certify, WantSolution, LongLog bool

	Memory   int64 // the record's limit, or what the machine has if that is less
	CPUs     []int // to pin the solver to, if any
	LoadOnly bool  // build the graph into the cache, and solve nothing
}

// A Result is a finished run.
type Result struct {
	Record                record.Record
	Notes                 []string      // about how the graph was read
	Log                   solverlog.Log // standard error
	Solution, Certificate []byte        // compressed
	// Doubt, unless empty, is something that befell the solver and may have been
	// another's doing: it was stopped or killed by a signal.
	Doubt string
}

// A message is one line from a worker: what to clean up should the worker be
// killed, or its last word.
type message struct {
	Group     int     `json:",omitempty"`
	Scratch   string  `json:",omitempty"`
	Result    *Result `json:",omitempty"`
	Suspended bool    `json:",omitempty"`
	Fault     string  `json:",omitempty"` // why the run says nothing about its solver
}

// A Stamp tells cheaply whether a file has changed.
type Stamp struct {
	Path     string
	Size     int64
	Modified int64
}

// StampOf returns the present stamp of a file.
func StampOf(path string) (Stamp, error) {
	info, err := os.Stat(path)
	if err != nil {
		return Stamp{}, err
	}
	return Stamp{path, info.Size(), info.ModTime().UnixNano()}, nil
}

func (j *Job) checkFiles() error {
	firstOfSolver := len(j.Files) - j.SolverFiles
	for i, planned := range j.Files {
		if now, _ := StampOf(planned.Path); now == planned {
			continue
		}
		if i >= firstOfSolver { // a later build may have written the same program again
			if hash, _ := Hash(j.Files[firstOfSolver:]...); hash == j.Record.SolverHash {
				return nil
			}
		}
		return fmt.Errorf("%s changed after the experiment started", planned.Path)
	}
	return nil
}

// Hash returns the SHA-256 of the files' present contents, one after another.
func Hash(files ...Stamp) (string, error) {
	hash := sha256.New()
	for _, stamp := range files {
		file, err := os.Open(stamp.Path)
		if err != nil {
			return "", err
		}
		_, err = io.Copy(hash, file)
		file.Close()
		if err != nil {
			return "", err
		}
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

// memoutReason says which limit a run of j that lacks memory has met.
func (j *Job) memoutReason() string {
	limit := "the limit of "
	if j.Memory != j.Record.MemoryLimit {
		limit = "the machine's "
	}
	return "needs more memory than " + limit + process.FormatBytes(j.Memory)
}

func seconds(s float64) time.Duration {
	return time.Duration(s * float64(time.Second)).Round(time.Microsecond)
}

// stampJSON keeps the bytes of a path, which JSON would replace where they are not UTF-8.
type stampJSON struct {
	stampFields
	PathBytes []byte `json:",omitempty"`
}

type stampFields Stamp

// MarshalJSON writes a path that is not UTF-8 as bytes too.
func (s Stamp) MarshalJSON() ([]byte, error) {
	j := stampJSON{stampFields: stampFields(s)}
	if !utf8.ValidString(s.Path) {
		j.PathBytes = []byte(s.Path)
	}
	return json.Marshal(j)
}

// UnmarshalJSON undoes MarshalJSON.
func (s *Stamp) UnmarshalJSON(data []byte) error {
	var j stampJSON
	err := json.Unmarshal(data, &j)
	*s = Stamp(j.stampFields)
	s.Path = cmp.Or(string(j.PathBytes), s.Path)
	return err
}
