// Package store keeps a results directory consistent under crashes, full disks
// and concurrent writers.
//
// One process at a time, the holder of the lock, appends to results.jsonl.
// Cluster tasks never touch that file: each record of theirs is a file in the
// spool, which the next holder moves over. Readers need no lock.
package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"sync"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/study"
)

// The files of a results directory.
const (
	ResultsFile    = study.ResultsFile
	supersededFile = study.SupersededFile
	planFile       = study.PlanFile
	lockFile       = ".lock"
	spoolDir       = "spool"
)

// Contents holds the records of a results directory, oldest first.
type Contents struct {
	Warnings []string // one for each line that is not a record

	dir     string
	lines   []line
	byKey   map[string][]line
	spooled []string // the spool files among lines
	untidy  bool     // results.jsonl does not end with a newline, or lacks a recalled line

	superseded *Contents // see history
	recalled   [][]byte
	imported   []line // into the history, and not yet stored
}

func newContents(dir string) *Contents { return &Contents{dir: dir, byKey: map[string][]line{}} }

// spoolName matches the whole files that Spool has written, and none of the user's.
var spoolName = regexp.MustCompile(`^\d{20}-.*\.json$`)

// A line keeps its text, so that rewriting the file preserves fields that
// others have added. Its record is nil if it is damaged.
type line struct {
	text   []byte
	record *record.Record
}

// Read returns the records in dir, also while they are being written.
func Read(dir string) (*Contents, error) {
	// The spool comes first: a record that leaves it has by then reached the file.
	entries, err := os.ReadDir(filepath.Join(dir, spoolDir))
	if ignoreMissing(err) != nil {
		return nil, err
	}
	c := newContents(dir)
	var spool [][]byte
	for _, entry := range entries {
		if !spoolName.MatchString(entry.Name()) {
			continue
		}
		path := filepath.Join(dir, spoolDir, entry.Name())
		data, err := os.ReadFile(path)
		if ignoreMissing(err) != nil {
			return nil, err
		}
		c.spooled, spool = append(c.spooled, path), append(spool, data)
	}
	results := filepath.Join(dir, ResultsFile)
	data, err := os.ReadFile(results)
	if ignoreMissing(err) != nil {
		return nil, err
	}
	c.untidy = len(data) > 0 && data[len(data)-1] != '\n'
	err = c.parse(results, bytes.TrimPrefix(data, []byte("\uFEFF")))
	for i, path := range c.spooled {
		err = errors.Join(err, c.parse(path, spool[i]))
	}
	return c, err
}

func (c *Contents) parse(path string, data []byte) error {
	lines := slices.Collect(bytes.Lines(data))
	records, failures := decodeAll(lines)
	for i, whole := range lines {
		switch r, text := &records[i], bytes.TrimSpace(whole); {
		case len(text) == 0:
		case r.Version > record.Version:
			return fmt.Errorf("%s:%d: the record has format %d, and this build reads format %d; upgrade fvsbench", path, i+1, r.Version, record.Version)
		case failures[i] == nil && r.Version > 0 && r.Status != "" && (r.Status != record.OK || r.Size != nil):
			c.add(text, r)
		case bytes.HasSuffix(whole, []byte("\n")):
			c.Warnings = append(c.Warnings, fmt.Sprintf("%s:%d: ignoring a line that is not a record", path, i+1))
			c.lines = append(c.lines, line{text: text})
		} // what remains is a last line still being written, or cut short by a crash
	}
	return nil
}

// decodeAll decodes on every core, since that is most of the cost of resuming.
func decodeAll(lines [][]byte) ([]record.Record, []error) {
	const batch = 1000
	records, failures := make([]record.Record, len(lines)), make([]error, len(lines))
	var decoders sync.WaitGroup
	for first := 0; first < len(lines); first += batch {
		decoders.Go(func() {
			for i := first; i < min(first+batch, len(lines)); i++ {
				failures[i] = json.Unmarshal(lines[i], &records[i])
				fillDefaults(&records[i])
				restoreMachineMemory(&records[i])
				records[i].Command = HideDirs(records[i].Command) // a released build did not
			}
		})
	}
	decoders.Wait()
	return records, failures
}

// restoreMachineMemory corrects a memout of the first release, which stored the
// spec's limit and named the machine's only in the reason.
func restoreMachineMemory(r *record.Record) {
	if r.Status != record.Memout || r.MemoryOfMachine {
		return
	}
	var amount float64
	var unit string
	if _, err := fmt.Sscanf(r.Reason, "needs more memory than the machine's %f %s", &amount, &unit); err == nil {
		r.MemoryLimit, r.MemoryOfMachine = int64(amount*map[string]float64{"MiB": 1 << 20, "GiB": 1 << 30}[unit]), true
	}
}

func (c *Contents) add(text []byte, r *record.Record) {
	if r.Key == "" {
		r.Key = r.Configuration()
	}
	c.lines = append(c.lines, line{text, r})
	c.byKey[r.Key] = append(c.byKey[r.Key], line{text, r})
}

// Find returns the latest record with the given key, or nil.
func (c *Contents) Find(key string) *record.Record {
	if lines := c.byKey[key]; lines != nil {
		return lines[len(lines)-1].record
	}
	return nil
}

// Records yields the latest record of every key, oldest first.
func (c *Contents) Records() iter.Seq[*record.Record] {
	return func(yield func(*record.Record) bool) {
		for _, l := range c.lines {
			if l.record != nil && c.Find(l.record.Key) == l.record && !yield(l.record) {
				return
			}
		}
	}
}

func ignoreMissing(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}
