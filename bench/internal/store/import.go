package store

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/solverlog"
)

// An Import takes the records of another directory into a store, with their files.
// It only reads that directory.
type Import struct {
	From *Contents
	// Mask, unless nil, makes the records anonymous, and returns a text of theirs
	// with what would identify the maker overwritten. It keeps the length.
	Mask func(text []byte) []byte
	// Met is told of each run that both have a record of, from separate executions.
	Met  func(kept, other *record.Record)
	Warn func(text string)
}

// Import adds the records that s lacks. Where s has a result of the same run, the
// newcomer is superseded. Nothing but their files is written until Commit.
func (s *Store) Import(in Import) error {
	for _, l := range slices.Concat(in.From.history().lines, in.From.lines) {
		if l.record == nil {
			continue
		}
		r, present := l.record, s.Find(l.record.Key)
		isCurrent := in.From.Find(r.Key) == r
		// The other directory may be a copy in which the run was executed again.
		wins := isCurrent && (present == nil || present.Status == record.Unavailable || slices.ContainsFunc(in.From.Executions(r.Key), sameExecution(present)))
		if isCurrent && !wins && r.Status != record.Unavailable {
			in.Met(present, r)
		}
		if slices.ContainsFunc(s.Executions(r.Key), sameExecution(r)) {
			continue
		}
		l, err := s.copyLine(l, in)
		if err != nil {
			return err
		}
		if wins {
			s.add(l.text, l.record)
		} else {
			s.history().add(l.text, l.record)
			s.imported = append(s.imported, l)
		}
	}
	return nil
}

func sameExecution(a *record.Record) func(*record.Record) bool {
	return func(b *record.Record) bool {
		return a.Status == b.Status && a.Started.Equal(b.Started) && a.Finished.Equal(b.Finished) && a.Seconds == b.Seconds
	}
}

// Commit stores the imported records.
func (s *Store) Commit(plan *Plan) error {
	s.superseded = nil // it has them in memory only
	if err := s.supersede(s.imported); err != nil {
		return err
	}
	s.imported, s.untidy = nil, true
	return s.Tidy(plan)
}

// copyLine copies the files of a record under free names, and returns its line here.
func (s *Store) copyLine(l line, in Import) (line, error) {
	r, stem := *l.record, s.FreeStem(l.record.Key)
	read := func(name string) []byte {
		data, err := readWithin(in.From.dir, name)
		if err != nil {
			in.Warn(fmt.Sprintf("%s: %v", &r, err))
		}
		return data
	}
	mask := func(text []byte) []byte { return text }
	if in.Mask != nil {
		mask = in.Mask
	}
	var err error
	if r.Solution != "" {
		keep := KeepAll
		if filepath.Dir(r.Solution) == bestDir {
			keep = KeepBest
		}
		err = WriteSolution(s.dir, stem, &r, keep, read(r.Solution))
	}
	if r.Certificate != "" && err == nil {
		err = WriteCertificate(s.dir, stem, &r, read(r.Certificate))
	}
	if r.Log != "" && err == nil {
		log := solverlog.Log{Text: mask(read(r.Log))}
		arrivals, _ := readWithin(in.From.dir, arrivalsPath("", &r))
		_ = json.Unmarshal(arrivals, &log.Arrivals) // the first release kept none
		err = WriteLog(s.dir, stem, &r, log)
	}
	if err != nil {
		return l, err
	}
	if in.Mask != nil {
		r.Host, r.SlurmJob, r.Reason = "", "", string(mask([]byte(r.Reason)))
	} else if r.Solution == l.record.Solution && r.Certificate == l.record.Certificate && r.Log == l.record.Log {
		return line{l.text, &r}, nil
	}
	text, err := rewrite(l.text, &r)
	return line{text, &r}, err
}

// rewrite returns the line of r, with the fields of its old line that others have added.
func rewrite(old []byte, r *record.Record) ([]byte, error) {
	text, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	var added, own map[string]json.RawMessage
	if err := errors.Join(json.Unmarshal(old, &added), json.Unmarshal(text, &own)); err != nil {
		return nil, err
	}
	maps.DeleteFunc(added, func(name string, _ json.RawMessage) bool { return own[name] != nil || name == "slurm_job" })
	if len(added) == 0 {
		return text, nil
	}
	more, err := json.Marshal(added)
	return slices.Concat(text[:len(text)-1], []byte(","), more[1:]), err
}

// ImportSpecs copies the texts that WriteSpec has kept in another directory.
func (s *Store) ImportSpecs(from string) error {
	entries, _ := os.ReadDir(filepath.Join(from, specDir))
	for _, entry := range entries {
		stem, isSpec := strings.CutSuffix(entry.Name(), ".toml")
		text, err := readWithin(from, filepath.Join(specDir, entry.Name()))
		if !isSpec || err != nil {
			continue
		}
		if _, _, err := s.WriteSpec(stem, text, func(string, []byte) bool { return false }); err != nil {
			return err
		}
	}
	return nil
}
