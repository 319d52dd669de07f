package store

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/solverlog"
	"github.com/fvsbench/fvsbench/internal/study"
)

// The values of a spec's solutions.
const (
	KeepAll  = "all"
	KeepBest = "best"
	KeepNone = "none"
)

const (
	logDir         = study.LogDir
	certificateDir = study.CertificateDir
	solutionDir    = study.SolutionDir
	// bestDir has the only solutions that are ever deleted, when they are beaten.
	bestDir = solutionDir + "/best"
)

// WriteSolution stores a compressed solution and enters it in r. Here and below,
// stem comes from FreeStem.
func WriteSolution(dir, stem string, r *record.Record, keep string, data []byte) error {
	r.Solution = filepath.Join(solutionDir, stem+".txt.gz")
	if keep == KeepBest {
		r.Solution = filepath.Join(bestDir, stem+".txt.gz")
	}
	return writeRunFile(filepath.Join(dir, r.Solution), data, worthFlushing(r))
}

// WriteCertificate stores a compressed certificate and enters it in r.
func WriteCertificate(dir, stem string, r *record.Record, data []byte) error {
	r.Certificate = filepath.Join(certificateDir, stem+".txt.gz")
	return writeRunFile(filepath.Join(dir, r.Certificate), data, worthFlushing(r))
}

// WriteLog stores the standard error of a run and enters it in r.
func WriteLog(dir, stem string, r *record.Record, log solverlog.Log) error {
	name := filepath.Join(logDir, stem+".log")
	if err := writeRunFile(filepath.Join(dir, name), log.Text, false); err != nil {
		return err
	}
	r.Log = name
	arrivals, err := json.Marshal(log.Arrivals)
	if err != nil {
		return err
	}
	return writeRunFile(arrivalsPath(dir, r), arrivals, false)
}

// ReadLog returns as much as there is of the log of r.
func ReadLog(dir string, r *record.Record) (log solverlog.Log) {
	if filepath.IsLocal(r.Log) {
		log.Text, _ = os.ReadFile(filepath.Join(dir, r.Log))
		arrivals, _ := os.ReadFile(arrivalsPath(dir, r))
		_ = json.Unmarshal(arrivals, &log.Arrivals) // the first release kept none
	}
	return log
}

func arrivalsPath(dir string, r *record.Record) string {
	return filepath.Join(dir, strings.TrimSuffix(r.Log, ".log")+".times")
}

// Lost reports whether a file that a record names is missing or empty.
func Lost(dir, name string) bool {
	if name == "" {
		return false
	}
	info, err := os.Stat(filepath.Join(dir, name))
	return err != nil || info.Size() == 0
}

// writeRunFile needs no atomic step: the record that names the file comes after it.
func writeRunFile(path string, data []byte, flush bool) error {
	if flush {
		return writeFile(path, data)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}

// Beats reports whether the solution of a is better than that of b. One that
// came within its run's limits beats one that did not.
func Beats(a, b *record.Record) bool {
	if aOK, bOK := a.Status == record.OK, b.Status == record.OK; aOK != bOK {
		return aOK
	}
	if a.Cost != nil && b.Cost != nil {
		return *a.Cost < *b.Cost
	}
	return *a.Size < *b.Size
}

// Contest names the runs of a plan among which one solution is the best.
func Contest(spec int, r *record.Record) string {
	return fmt.Sprintf("%d %q %q", spec, r.Graph, r.Label)
}

// forgetBeaten takes out of lines the solutions that were kept as the best so
// far and no longer are. It returns their paths.
func (s *Store) forgetBeaten(lines []line, plan *Plan) (paths []string) {
	best, beaten := map[string]*record.Record{}, map[string]bool{}
	for i, spec := range plan.Specs {
		for j := range spec.Runs {
			run := &spec.Runs[j].Record
			stored := s.Find(run.Key)
			if stored == nil || stored.Solution == "" || stored.Size == nil {
				continue
			}
			contest := Contest(i, run)
			if spec.Keep == KeepAll {
				contest = run.Key
			} else if spec.Keep == KeepBest && filepath.Dir(stored.Solution) == bestDir {
				beaten[run.Key] = true
			}
			if best[contest] == nil || Beats(stored, best[contest]) {
				best[contest] = stored
			}
		}
	}
	for _, r := range best {
		delete(beaten, r.Key)
	}
	for i, l := range lines {
		if !beaten[l.record.Key] {
			continue
		}
		field := fmt.Appendf(nil, `"solution":%q,`, l.record.Solution)
		if before, after, found := bytes.Cut(l.text, field); found {
			paths = append(paths, filepath.Join(s.dir, l.record.Solution))
			lines[i].text, l.record.Solution = append(bytes.Clone(before), after...), ""
		}
	}
	return paths
}
