package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/safefile"
)

// A Store is a results directory that this process has locked for writing.
// It is not safe for concurrent use.
type Store struct {
	*Contents
	dir  string
	lock *os.File
}

// Open locks dir, waiting up to patience for another holder. The error is
// ErrBusy if that one stays. The store has contents once Load has been called.
func Open(dir string, patience time.Duration) (*Store, error) {
	lock, err := acquire(dir, patience)
	if err != nil {
		return nil, err
	}
	return &Store{dir: dir, lock: lock}, nil
}

// Close releases the lock.
func (s *Store) Close() error { return s.lock.Close() }

// Append stores r. If it cannot, the file is left as it was.
func (s *Store) Append(r record.Record) error {
	text, err := json.Marshal(r)
	if err != nil {
		return err
	}
	if err := appendWhole(filepath.Join(s.dir, ResultsFile), append(text, '\n'), worthFlushing(&r)); err != nil {
		return err
	}
	s.add(text, &r)
	return nil
}

// worthFlushing is false for a tiny run, which costs less to redo after a power
// cut than to flush.
func worthFlushing(r *record.Record) bool { return r.Finished.Sub(r.Started) >= 200*time.Millisecond }

// appendWhole appends all of data to a file or none of it.
func appendWhole(path string, data []byte, flush bool) (err error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	size, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil && flush {
		err = file.Sync()
	}
	if err != nil {
		_ = file.Truncate(size) // failing that, the next Load drops the partial line
	}
	return err
}

// Load reads and tidies the directory. It returns a warning for each damaged line.
func (s *Store) Load(plan *Plan) (warnings []string, err error) {
	if s.Contents, err = Read(s.dir); err != nil {
		return nil, err
	}
	warnings, s.Warnings = s.Warnings, nil
	return warnings, s.Tidy(plan)
}

// Tidy leaves results.jsonl with one whole line a run. It takes in the spool,
// and moves to superseded.jsonl damaged lines and each record that a later one
// replaces: one with the same key, or, unless a spec run here still wants the
// earlier one, the same configuration. It deletes the solutions that are no
// longer the best.
func (s *Store) Tidy(plan *Plan) error {
	kept, superseded := s.sift(plan)
	beaten := s.forgetBeaten(kept, plan)
	if len(kept) == len(s.lines) && len(beaten) == 0 && len(s.spooled) == 0 && !s.untidy {
		return nil
	}
	if err := s.supersede(superseded); err != nil {
		return err
	}
	if err := writeFile(filepath.Join(s.dir, ResultsFile), join(kept)); err != nil {
		return err
	}
	for _, path := range slices.Concat(s.spooled, beaten) {
		if err := ignoreMissing(os.Remove(path)); err != nil {
			return err
		}
	}
	s.lines, s.spooled, s.untidy = kept, nil, false
	clear(s.byKey)
	for _, l := range kept {
		s.byKey[l.record.Key] = []line{l}
	}
	return s.dropRecalled()
}

func (s *Store) sift(plan *Plan) (kept, superseded []line) {
	wanted := plan.wanted()
	laterText := map[string][]byte{}
	laterConfiguration := map[string]bool{}
	for _, l := range slices.Backward(s.lines) {
		if l.record == nil {
			superseded = append(superseded, l)
			continue
		}
		key, configuration := l.record.Key, l.record.Configuration()
		switch later := laterText[key]; {
		case later == nil && (wanted[key] || !laterConfiguration[configuration]):
			kept, laterText[key], laterConfiguration[configuration] = append(kept, l), l.text, true
		case l.record.Status != record.Unavailable && !bytes.Equal(later, l.text):
			superseded = append(superseded, l)
		}
	}
	slices.Reverse(kept)
	slices.Reverse(superseded)
	return kept, superseded
}

func join(lines []line) []byte {
	var text []byte
	for _, l := range lines {
		text = append(append(text, l.text...), '\n')
	}
	return text
}

// Spool stores r without the lock, from any host that shares dir.
func Spool(dir string, r record.Record) error {
	text, err := json.Marshal(r)
	if err != nil {
		return err
	}
	name := fmt.Sprintf("%020d-%s.json", time.Now().UnixNano(), r.Key)
	return writeFile(filepath.Join(dir, spoolDir, name), append(text, '\n'))
}

// Collect moves what is in the spool of dir to results.jsonl.
func Collect(dir string, plan *Plan, patience time.Duration) error {
	if entries, _ := os.ReadDir(filepath.Join(dir, spoolDir)); len(entries) == 0 {
		return nil
	}
	s, err := Open(dir, patience)
	if err != nil {
		return err
	}
	_, err = s.Load(plan)
	return errors.Join(err, s.Close())
}

// writeFile replaces a file in one step, creating its directory if need be.
func writeFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return safefile.WriteBytes(path, data)
}
