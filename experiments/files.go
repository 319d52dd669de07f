package experiments

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/study"
)

// files returns the graphs in the files of an entry.
func (e *expansion) files(set graphSetText, path keyPath) (sources []datasets.Source, err error) {
	if set.Paths == nil {
		return nil, e.errorAt(path, "class %q needs paths", set.Class)
	}
	source, err := e.reading(set, path)
	if err != nil {
		return nil, err
	}
	for i, pattern := range set.Paths {
		matches, err := e.glob(pattern, path.key("paths").index(i))
		if err != nil {
			return nil, err
		}
		for _, source.Path = range matches {
			members, err := e.members(source, set.Index, path, i)
			if err != nil {
				return nil, err
			}
			sources = append(sources, members...)
			if len(sources)+len(e.graphs) > MaxRuns {
				return nil, e.errTooManyRuns(path)
			}
		}
	}
	if set.Coords != "" && len(sources) > 1 {
		return nil, e.errorAt(path.key("coords"), "coords belongs to one graph, and paths names %d", len(sources))
	}
	return sources, nil
}

// reading returns how to read the files of an entry, with a path yet to be set.
func (e *expansion) reading(set graphSetText, path keyPath) (s datasets.Source, err error) {
	s = datasets.Source{Path: "graph", DropLoops: set.DropLoops}
	if set.Coords != "" {
		if s.Coords, err = e.oneFile(set.Coords, path.key("coords")); err != nil {
			return s, err
		}
	}
	if len(set.Names) > 1 {
		return s, e.errorAt(path.key("names"), "for a file, names is the one attribute that names its vertices; list files under paths")
	}
	err = e.addOptions(&s, path, []option{
		{"format", func() { s.Format = set.Format }},
		{"columns", func() { s.Columns = string(set.Columns) }},
		{"coord_columns", func() { s.CoordColumns = string(set.CoordColumns) }},
		{"multigraph", func() { s.Multigraph = set.Multigraph }},
		{"crossings", func() { s.Crossings = set.Crossings }},
		{"names", func() { s.Names = strings.Join(set.Names, "") }},
		{"osm_ways", func() { s.OSMWays = set.OSMWays }},
	})
	return s, err
}

// An option is a key of [[graphs]], and what puts its value in a source.
type option struct {
	key string
	add func()
}

// addOptions checks s after each option, to blame the right key.
func (e *expansion) addOptions(s *datasets.Source, path keyPath, options []option) error {
	for _, o := range options {
		before := *s
		o.add()
		if *s == before {
			continue
		}
		if err := s.Check(); err != nil {
			return e.errorAt(path.key(o.key), "%v", err)
		}
	}
	return nil
}

func (d *document) oneFile(pattern string, path keyPath) (string, error) {
	matches, err := d.glob(pattern, path)
	if err != nil {
		return "", err
	}
	if len(matches) > 1 {
		return "", d.errorAt(path, "%q matches more than one file", pattern)
	}
	return matches[0], nil
}

// members returns the graphs in a file that pattern i matched: all, or those that index chooses.
func (e *expansion) members(file datasets.Source, index sweep, path keyPath, i int) (chosen []datasets.Source, err error) {
	all, err := datasets.Split(file)
	if err != nil {
		return nil, e.errorAt(path.key("paths").index(i), "%v", err)
	}
	if index == nil {
		return all, nil
	}
	for _, text := range index {
		n, err := strconv.Atoi(text)
		if err != nil || n < 1 || n > len(all) {
			return nil, e.errorAt(path.key("index"), "index = %s: want a whole number from 1 to %d, the number of graphs in %s", text, len(all), file.Name())
		}
		chosen = append(chosen, all[n-1])
	}
	return chosen, nil
}

var globQuoter = strings.NewReplacer(`\`, `\\`, `*`, `\*`, `?`, `\?`, `[`, `\[`)

// glob returns the absolute paths of the one or more files that a path or
// pattern names. ** stands for any number of directories. As in a shell, a
// pattern passes over hidden files, and ** over hidden and linked directories.
// It also passes over the copies that a results directory keeps.
func (d *document) glob(pattern string, path keyPath) (matches []string, err error) {
	defer func() {
		for _, match := range matches {
			d.matched[match] = pattern
		}
	}()
	if isFile(d.resolve(pattern)) {
		return []string{d.resolve(pattern)}, nil
	}
	absolute := strings.ReplaceAll(pattern, `\`, "/") // as written on Windows
	if !filepath.IsAbs(absolute) {
		absolute = filepath.Join(globQuoter.Replace(d.dir), absolute)
	}
	matches, err = expandPattern(absolute)
	if err != nil {
		return nil, d.errorAt(path, "%q: %v", pattern, err)
	}
	matches = slices.DeleteFunc(matches, func(match string) bool {
		isCopy := study.DirKeeping(match) != "" && !strings.Contains(pattern, study.InputDir+"/")
		return isCopy || !isFile(match) || filepath.Base(match)[0] == '.' && filepath.Base(absolute)[0] != '.'
	})
	if len(matches) == 0 {
		return nil, d.errorAt(path, "no file matches %q in %s", pattern, d.dir)
	}
	return matches, nil
}

func expandPattern(pattern string) ([]string, error) {
	before, after, recursive := strings.Cut(pattern, "**")
	if !recursive {
		return filepath.Glob(pattern)
	}
	before, after = filepath.Dir(before+"x"), before[strings.LastIndexByte(before, '/')+1:]+"**"+after
	if strings.HasPrefix(after, "**") && after != "**" && after[2] != '/' {
		after = "**/" + after[1:] // **.txt means what it seems to
	}
	roots, err := filepath.Glob(before)
	if err != nil {
		return nil, err
	}
	var matches []string
	for _, root := range roots {
		found, err := doublestar.Glob(os.DirFS(root), after, doublestar.WithNoFollow(), doublestar.WithNoHidden(), doublestar.WithFailOnIOErrors())
		if err != nil && !isFile(root) {
			return nil, err
		}
		for _, match := range found {
			matches = append(matches, filepath.Join(root, match))
		}
	}
	slices.Sort(matches)
	return matches, nil
}

func (d *document) resolve(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(d.dir, path)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// tellFilesApart renames files whose names collide: after their paths, and one
// file read in several ways also after the order of those.
func (e *expansion) tellFilesApart() {
	uses, earlier := map[string]int{}, map[string]int{}
	for _, g := range e.graphs {
		uses[g.Name]++
		if g.Source.Path == "" {
			earlier[g.Name]++
		}
	}
	for _, g := range e.graphs {
		if g.Source.Path == "" || uses[g.Name] == 1 {
			continue
		}
		g.Name = strings.TrimPrefix(filepath.Join(filepath.Dir(g.Source.Path), g.Name), e.dir+"/")
		if filepath.IsAbs(g.Name) && !filepath.IsAbs(e.matched[g.Source.Path]) {
			g.Name, _ = filepath.Rel(e.dir, g.Name)
		}
		earlier[g.Name]++
		if earlier[g.Name] > 1 {
			g.Name += fmt.Sprintf(" (%d)", earlier[g.Name])
		}
	}
}
