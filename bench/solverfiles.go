package bench

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/record"
)

// solverFiles returns the user's files that make up the outside solvers, or that
// their commands name. filledIn has those that are named after an equals sign.
func (p *planner) solverFiles(root *experiments.Spec) (paths []string, filledIn map[string]bool) {
	filledIn = map[string]bool{}
	type setting struct {
		command *experiments.Command
		params  string
	}
	seen := map[setting]bool{}
	for _, spec := range withIncluded(root) {
		consider := func(word string, afterEquals bool) {
			path := resolve(spec.Dir, word)
			if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
				return
			}
			if target, err := filepath.EvalSymlinks(path); err == nil && !store.OfSystem(target) {
				paths, filledIn[path] = append(paths, path), filledIn[path] || afterEquals
			}
		}
		for _, run := range spec.Runs {
			c := run.Command
			if c == nil {
				continue
			}
			id := setting{c, record.Params(run.Params).String()}
			if seen[id] {
				continue
			}
			seen[id] = true
			own := p.solvers[c].files
			if !strings.Contains(c.Args[0], "/") {
				own = own[1:] // the program is on the PATH
			}
			for _, file := range own {
				consider(file.Path, false)
			}
			values := map[string]string{"spec_dir": spec.Dir}
			maps.Copy(values, run.Params)
			written := slices.Concat(c.Args, c.Env, c.Build)
			for i, word := range slices.Concat(c.Fill(values), c.FillEnv(values), c.Build) {
				if word != written[i] && !strings.Contains(written[i], "{spec_dir}") {
					continue // a parameter's value is part of the run, and stays as it is
				}
				consider(word, false)
				if _, value, found := strings.Cut(word, "="); found {
					consider(value, true)
				}
			}
		}
	}
	return paths, filledIn
}
