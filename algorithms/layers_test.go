package algorithms_test

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// layers gives the height of each directory under internal. A package imports only
// from its own directory and from lower ones.
var layers = map[string]int{
	"base":    0,
	"problem": 1,
	"kernel":  2,
	"dp":      3, "lp": 3,
	"proof": 4, "heuristic": 4, "branch": 4,
	"portfolio": 5,
	"scheme":    6,
}

func TestImportsPointOneWay(t *testing.T) {
	const module, prefix = "github.com/fvsbench/fvsbench/", "github.com/fvsbench/fvsbench/algorithms/internal/"
	err := filepath.WalkDir("internal", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || path == "internal" {
			return err
		}
		own := strings.Split(filepath.ToSlash(path), "/")[1]
		if _, listed := layers[own]; !listed {
			t.Errorf("%s is in no layer", path)
		}
		pkg, _ := build.ImportDir(path, 0) // a directory without code has no imports
		for _, imported := range pkg.Imports {
			rest, internal := strings.CutPrefix(imported, prefix)
			if other, _, _ := strings.Cut(rest, "/"); internal && other != own && layers[other] >= layers[own] {
				t.Errorf("%s imports %s", path, rest)
			}
			if entry.Name() == "checker" && strings.HasPrefix(imported, module) && imported != module+"algorithms/graph" {
				t.Errorf("the checker imports %s", imported)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
