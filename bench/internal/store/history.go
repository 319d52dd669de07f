package store

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/record"
)

// history returns the contents of superseded.jsonl, which it reads once. A file
// that cannot be read has nothing to offer, and is never rewritten.
func (c *Contents) history() *Contents {
	if c.superseded == nil {
		c.superseded = newContents(c.dir)
		path := filepath.Join(c.dir, supersededFile)
		data, err := os.ReadFile(path)
		if err != nil || c.superseded.parse(path, data) != nil {
			c.superseded = newContents(c.dir)
		}
		c.superseded.untidy = len(data) > 0 && data[len(data)-1] != '\n'
	}
	return c.superseded
}

// supersede appends lines to superseded.jsonl, but for those that it has from a
// writer that was killed before it could take them out of results.jsonl.
func (s *Store) supersede(lines []line) error {
	if len(lines) == 0 {
		return nil
	}
	history := s.history()
	text := join(slices.DeleteFunc(lines, func(l line) bool {
		return l.record != nil && slices.ContainsFunc(history.byKey[l.record.Key], func(old line) bool { return bytes.Equal(old.text, l.text) })
	}))
	if history.untidy {
		text = append([]byte("\n"), text...)
	}
	s.superseded = nil
	return appendWhole(filepath.Join(s.dir, supersededFile), text, true)
}

// Executions returns every record of a key, also the superseded ones, latest first.
func (c *Contents) Executions(key string) (records []*record.Record) {
	for _, l := range slices.Backward(slices.Concat(c.history().byKey[key], c.byKey[key])) {
		records = append(records, l.record)
	}
	return records
}

// AllExecutions returns the Executions of every key.
func (c *Contents) AllExecutions() (records []*record.Record) {
	for _, l := range slices.Concat(c.history().lines, c.lines) {
		if l.record != nil {
			records = append(records, l.record)
		}
	}
	return records
}

// Recall makes one of the Executions of a key its latest record. The files
// follow at the next Tidy.
func (c *Contents) Recall(r *record.Record) {
	for _, l := range slices.Concat(c.history().byKey[r.Key], c.byKey[r.Key]) {
		if l.record == r {
			c.add(l.text, new(*r))
			c.recalled, c.untidy = append(c.recalled, l.text), true
		}
	}
}

// Forget makes it seem, to this reader only, that a key has no record.
func (c *Contents) Forget(key string) { delete(c.byKey, key) }

// TidyRecalled is Tidy if a record has been recalled since the last.
func (s *Store) TidyRecalled(plan *Plan) error {
	if s.recalled == nil {
		return nil
	}
	return s.Tidy(plan)
}

// dropRecalled takes out of superseded.jsonl the lines that are back in results.jsonl.
func (s *Store) dropRecalled() error {
	if s.recalled == nil {
		return nil
	}
	back := map[string]bool{}
	for _, text := range s.recalled {
		back[string(text)] = true
	}
	current := map[string]bool{}
	for _, l := range s.lines {
		current[string(l.text)] = back[string(l.text)]
	}
	path := filepath.Join(s.dir, supersededFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return ignoreMissing(err)
	}
	rest := slices.DeleteFunc(slices.Collect(bytes.Lines(data)), func(text []byte) bool { return current[string(bytes.TrimSpace(text))] })
	s.recalled, s.superseded = nil, nil
	return writeFile(path, bytes.Join(rest, nil))
}

// FreeStem returns how to name the files of a new execution of a key: KEY, KEY-2
// and so on. So a record keeps its own files when its run executes again.
func (c *Contents) FreeStem(key string) string {
	taken := map[string]bool{}
	for _, r := range c.Executions(key) {
		for _, name := range []string{r.Log, r.Solution, r.Certificate} {
			stem, _, _ := strings.Cut(filepath.Base(name), ".")
			taken[stem] = true
		}
	}
	if strings.Trim(key, "0123456789abcdef") != "" { // a record of another's making
		key = fmt.Sprintf("%.12x", sha256.Sum256([]byte(key)))
	}
	stem := key
	for n := 2; taken[stem]; n++ {
		stem = fmt.Sprintf("%s-%d", key, n)
	}
	return stem
}
