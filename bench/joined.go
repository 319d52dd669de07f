package bench

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/layout"
)

// keepJoined copies the CSV files that tables and plots join.
func (k *keeper) keepJoined(root *experiments.Spec, plan *store.Plan) error {
	for i, spec := range specsWithRuns(root) {
		planned := &plan.Specs[i]
		planned.Copies = map[string]string{}
		var failure error
		planned.Layout = renameJoined(planned.Layout, func(source string) string {
			path := resolve(spec.Dir, source)
			if !exists(path) {
				return source // a published table
			}
			failure = cmp.Or(failure, k.keep([]string{path}, graphBudget))
			if name := k.files[path].Copy; filepath.IsAbs(source) && name != "" {
				way, _ := store.Near(spec.Dir, path)
				source = cmp.Or(way, name)
			}
			planned.Copies[source] = k.files[path].Copy
			return source
		})
		if failure != nil {
			return failure
		}
	}
	return nil
}

// withJoinedFiles returns the layout of spec and where the paths of its CSV files
// start: the user's own files if they are all here, or else the copies in dir.
func withJoinedFiles(spec *store.PlannedSpec, dir string) (l layout.Layout, start string) {
	allHere := true
	for source := range spec.Copies {
		allHere = allHere && spec.Dir != "" && exists(resolve(spec.Dir, source))
	}
	if allHere {
		return spec.Layout, spec.Dir
	}
	return renameJoined(spec.Layout, func(source string) string {
		if name := spec.Copies[source]; filepath.IsLocal(name) {
			return name
		}
		return source
	}), dir
}

// renameJoined returns a layout like l with other names for its CSV files.
func renameJoined(l layout.Layout, rename func(source string) string) layout.Layout {
	renamed := func(join map[string]string) map[string]string {
		join = maps.Clone(join)
		for prefix, source := range join {
			join[prefix] = rename(source)
		}
		return join
	}
	l.Tables, l.Plots = slices.Clone(l.Tables), slices.Clone(l.Plots)
	for i := range l.Tables {
		l.Tables[i].Join = renamed(l.Tables[i].Join)
	}
	for i := range l.Plots {
		l.Plots[i].Join = renamed(l.Plots[i].Join)
	}
	return l
}
