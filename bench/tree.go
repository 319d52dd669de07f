package bench

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/experiments"
)

// A tree arranges a spec and its files under one directory, so that the spec
// finds them wherever that is put. They lie to each other as they did. A
// directory that only an absolute path led through gets a neutral name, and the
// spec's absolute paths become relative.
type tree struct {
	root     *experiments.Spec
	files    map[string]bool // by absolute path
	dirs     map[string]bool // that hold files, at any depth
	filledIn map[string]bool // files that a command reaches only through {spec_dir}

	top     string            // the directory that holds all
	renamed map[string]string // the neutral names of directories
}

// absolutePath matches a path in a spec up to its first wildcard, with what
// stands before and after it.
var absolutePath = regexp.MustCompile(`(["'=])(/[^"'\n*?\[{]*)(.?)`)

func newTree(root *experiments.Spec, files []string, filledIn map[string]bool) *tree {
	t := &tree{root: root, files: map[string]bool{}, dirs: map[string]bool{}, filledIn: filledIn, top: root.Dir, renamed: map[string]string{}}
	for _, spec := range withIncluded(root) {
		files = append(files, t.pathOf(spec))
	}
	for _, file := range files {
		t.files[file] = true
		for dir := filepath.Dir(file); !t.dirs[dir]; dir = filepath.Dir(dir) {
			t.dirs[dir] = true
		}
		for !within(t.top, file) {
			t.top = filepath.Dir(t.top)
		}
	}

	anchors, relativeText := []string{root.Dir}, ""
	for _, spec := range withIncluded(root) {
		relativeText += t.replacePaths(spec.Text, func(dir, _ string) string {
			anchors = append(anchors, dir)
			return ""
		})
	}
	// A relative path may climb above all the files, and come down again.
	for _, climb := range regexp.MustCompile(`(\.\./)+`).FindAllString(relativeText, -1) {
		if dir := filepath.Join(root.Dir, climb); within(dir, t.top) {
			t.top = dir
		}
	}
	for _, anchor := range anchors {
		for dir := anchor; dir != t.top && within(t.top, dir); dir = filepath.Dir(dir) {
			if !within(root.Dir, filepath.Dir(dir)) && !strings.Contains(relativeText, filepath.Base(dir)+"/") {
				t.renamed[dir] = ""
			}
		}
	}
	for i, dir := range slices.Sorted(maps.Keys(t.renamed)) {
		t.renamed[dir] = fmt.Sprintf("_%d", i+1)
	}
	return t
}

func within(dir, path string) bool {
	way, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(way)
}

// pathOf returns the file of a spec. A shipped one counts as lying beside the
// root, where an include finds it before the one that a later build ships.
func (t *tree) pathOf(spec *experiments.Spec) string {
	if filepath.IsAbs(spec.File) {
		return spec.File
	}
	path := filepath.Join(t.root.Dir, filepath.Base(spec.File))
	if t.dirs[path] {
		path += ".toml"
	}
	return path
}

// place returns where an absolute path lies in the tree.
func (t *tree) place(path string) string {
	if path == t.top {
		return "."
	}
	name, renamed := t.renamed[path]
	if !renamed {
		name = filepath.Base(path)
	}
	return filepath.Join(t.place(filepath.Dir(path)), name)
}

// textOf returns the text of a spec as it lies in the tree.
func (t *tree) textOf(spec *experiments.Spec) string {
	return t.replacePaths(spec.Text, func(dir, rest string) string {
		way, _ := filepath.Rel(t.place(filepath.Dir(t.pathOf(spec))), t.place(dir))
		if t.filledIn[filepath.Join(dir, rest)] {
			return "{spec_dir}/" + filepath.Join(way, rest)
		}
		if way != "." {
			way = "./" + way
		}
		return way + "/" + rest
	})
}

// replacePaths replaces each absolute path in text that names one of the files,
// or starts a pattern in a directory of them.
func (t *tree) replacePaths(text string, replace func(dir, rest string) string) string {
	return absolutePath.ReplaceAllStringFunc(text, func(match string) string {
		parts := absolutePath.FindStringSubmatch(match)
		before, path, after := parts[1], parts[2], parts[3]
		dir, rest := filepath.Split(path)
		dir = filepath.Clean(dir)
		if t.files[filepath.Clean(path)] || strings.ContainsAny(after, "*?[") && dir != "/" && t.dirs[dir] {
			return before + replace(dir, rest) + after
		}
		return match
	})
}
