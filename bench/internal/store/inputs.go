package store

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/fvsbench/fvsbench/datasets"
)

const (
	specDir    = "spec"
	inputDir   = "inputs"
	graphsFile = "graphs.json"

	graphsVersion = 1
)

// A Graph says how to load a graph that records name.
type Graph struct {
	Name     string          `json:"name"`
	Identity string          `json:"identity"`
	Source   datasets.Source `json:"source"`
	// Copies gives, for files of Source, their copies within the results directory.
	Copies map[string]string `json:"copies,omitempty"`
}

type graphList struct {
	Version int     `json:"version"`
	Graphs  []Graph `json:"graphs"`
}

// ReadGraphs returns every graph that has been planned in dir, oldest first.
func ReadGraphs(dir string) ([]Graph, error) {
	path := filepath.Join(dir, graphsFile)
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, ignoreMissing(err)
	}
	var list graphList
	err = json.Unmarshal(text, &list)
	if list.Version > graphsVersion {
		return nil, fmt.Errorf("%s: the list has format %d, and this build reads format %d; upgrade fvsbench", path, list.Version, graphsVersion)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w; delete it and run the spec again", path, err)
	}
	return list.Graphs, nil
}

// WriteGraphs replaces the directory's list of graphs.
func (s *Store) WriteGraphs(graphs []Graph) error {
	text, err := json.Marshal(graphList{graphsVersion, graphs})
	if err != nil {
		return err
	}
	return writeFile(filepath.Join(s.dir, graphsFile), append(text, '\n'))
}

// WriteSpec keeps the text of a spec under a file name.
func (s *Store) WriteSpec(name, text string) error {
	path := filepath.Join(s.dir, specDir, name)
	if old, err := os.ReadFile(path); err == nil && string(old) == text {
		return nil
	}
	return writeFile(path, []byte(text))
}

// CopyInput keeps a copy of a file, and returns its path within the directory.
// The copy has the same name, since that may tell its format.
func (s *Store) CopyInput(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	sum := sha256.Sum256(data)
	name := filepath.Join(inputDir, fmt.Sprintf("%x", sum[:6]), filepath.Base(path))
	if info, err := os.Stat(filepath.Join(s.dir, name)); err == nil && info.Size() == int64(len(data)) {
		return name, nil
	}
	return name, writeRunFile(filepath.Join(s.dir, name), data, false) // thousands of flushes would take minutes
}

// InputBytes returns the size of all copies.
func (s *Store) InputBytes() (total int64) {
	inputs := os.DirFS(filepath.Join(s.dir, inputDir))
	names, _ := fs.Glob(inputs, "*/*")
	for _, name := range names {
		if info, err := fs.Stat(inputs, name); err == nil {
			total += info.Size()
		}
	}
	return total
}
