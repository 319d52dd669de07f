package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/study"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

const (
	specDir    = "spec"
	inputDir   = study.InputDir
	graphsFile = study.GraphsFile

	graphsVersion = 1
)

// A Graph says how to load a graph that records name.
type Graph struct {
	Name     string          `json:"name"`
	Identity string          `json:"identity"`
	Source   datasets.Source `json:"source"`
	// Copies gives, for files of Source, their copies within the results directory.
	// Only a released build leaves in Source the path of a file that it has copied.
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
	if err == nil && list.Version == 0 {
		return nil, fmt.Errorf("fvsbench did not write %s, and results need that name; move it away", path)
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

// A Source is a spec with the files that it needs.
type Source struct {
	Spec  string `json:"spec"` // the Path of one of Files
	Files []File `json:"files"`
}

// A File is a part of a Source.
type File struct {
	Path       string `json:"path"`             // in a tree in which the spec finds it
	Copy       string `json:"copy,omitempty"`   // within the results directory
	Origin     string `json:"origin,omitempty"` // where it was, if it is too large to copy
	Size       int64  `json:"size"`
	Executable bool   `json:"executable,omitempty"`
}

// WriteSpec keeps the text of a spec for people to read, as spec/STEM.toml. If a
// file with another text has that name and may not be replaced, it adds a number.
// It returns the file's name, and whether it had to write it.
func (s *Store) WriteSpec(stem string, text []byte, replace func(name string, old []byte) bool) (name string, wrote bool, err error) {
	for n, name := 2, stem+".toml"; ; n, name = n+1, fmt.Sprintf("%s-%d.toml", stem, n) {
		path := filepath.Join(s.dir, specDir, name)
		old, err := os.ReadFile(path)
		if err == nil && bytes.Equal(old, text) {
			return name, false, nil
		}
		if err != nil || replace(name, old) {
			return name, true, writeFile(path, text)
		}
	}
}

// HasInput reports whether the directory keeps a copy with the given content.
func (s *Store) HasInput(content []byte) bool {
	_, err := os.Stat(filepath.Join(s.dir, filepath.Dir(inputName("any", content))))
	return err == nil
}

// inputName keeps the name of the original, since that may tell its format.
func inputName(original string, content []byte) string {
	return filepath.Join(inputDir, fmt.Sprintf("%.6x", sha256.Sum256(content)), textfile.PortableName(filepath.Base(original)))
}

// KeepInput stores the content of a file, and returns the copy's path within the directory.
func (s *Store) KeepInput(original string, content []byte) (string, error) {
	name := inputName(original, content)
	if info, err := os.Stat(filepath.Join(s.dir, name)); err == nil && info.Size() == int64(len(content)) {
		return name, nil
	}
	return name, writeRunFile(filepath.Join(s.dir, name), content, false) // thousands of flushes would take minutes
}

// ReadInput returns the content of a copy that KeepInput has made in dir, if it is unchanged.
func ReadInput(dir, name string) ([]byte, error) {
	content, err := readWithin(dir, name)
	if err == nil && inputName(name, content) != name {
		err = fmt.Errorf("%s has changed since it was copied", filepath.Join(dir, name))
	}
	return content, err
}

// readWithin refuses a name that leads out of dir, also by a symbolic link.
func readWithin(dir, name string) ([]byte, error) {
	file, err := os.OpenInRoot(dir, name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", dir, err)
	}
	defer file.Close()
	return io.ReadAll(file)
}

// RemoveInput deletes a copy that KeepInput has made, and nothing else.
func (s *Store) RemoveInput(name string) {
	if _, err := ReadInput(s.dir, name); err == nil {
		os.Remove(filepath.Join(s.dir, name))
		os.Remove(filepath.Join(s.dir, filepath.Dir(name))) // if it is empty
	}
}

// Files returns the files of all of a plan's Sources.
func (p *Plan) Files() (files []File) {
	for _, source := range p.Sources {
		files = append(files, source.Files...)
	}
	return files
}
