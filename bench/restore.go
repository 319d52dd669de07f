package bench

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/safefile"
)

// restoredDir is hidden, so that no spec's pattern takes its files for more graphs.
const restoredDir = ".source"

// Restore returns the spec last run in dir, to run it again in the results
// directory out. It unpacks there the spec, graphs and solvers that dir keeps,
// and executes nothing. A file that dir has no copy of is looked for in fileDir,
// if that is given, and where it was. The spec is in quick mode if opts or dir is.
func Restore(dir, out, fileDir string, opts experiments.Options) (*experiments.Spec, error) {
	plan, err := readPlanOf(dir)
	if err != nil {
		return nil, err
	}
	if plan.Sources == nil {
		return nil, fmt.Errorf("%s does not keep all that its spec needs, since an earlier release or --only made it; run the spec there once, which executes only what is missing", dir)
	}
	var files []string
	for _, source := range plan.Sources {
		file, err := unpack(source, dir, filepath.Join(out, restoredDir), fileDir)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	opts.Quick = opts.Quick || plan.Quick
	if len(files) == 1 {
		return experiments.Load(files[0], opts)
	}
	for i := range files {
		files[i], _ = filepath.Rel(filepath.Join(out, restoredDir), files[i])
	}
	name, _ := json.Marshal(plan.Name) // TOML reads JSON's strings and lists
	list, _ := json.Marshal(files)
	text := fmt.Sprintf("name = %s\ninclude = %s\n", name, list)
	return experiments.Parse(strings.NewReader(text), filepath.Join(out, restoredDir, "merged.toml"), opts)
}

// unpack writes the files of source in a directory of their own under parent,
// and returns the path of its spec. It leaves those that are there, since a
// solver's build may have replaced them.
func unpack(source store.Source, dir, parent, fileDir string) (string, error) {
	listing, err := json.Marshal(source)
	if err != nil {
		return "", err
	}
	top := filepath.Join(parent, fmt.Sprintf("%.4x", sha256.Sum256(listing)))
	for _, file := range source.Files {
		if !filepath.IsLocal(file.Path) || !filepath.IsLocal(source.Spec) {
			return "", fmt.Errorf("%s: the plan names %s, which is outside its directory", dir, file.Path)
		}
		path := filepath.Join(top, file.Path)
		if exists(path) {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return "", err
		}
		if file.Copy != "" {
			err = unpackCopy(file, dir, path)
		} else {
			err = linkOriginal(file, fileDir, path)
		}
		if err != nil {
			return "", err
		}
	}
	return filepath.Join(top, source.Spec), nil
}

func unpackCopy(file store.File, dir, path string) error {
	content, err := store.ReadInput(dir, file.Copy)
	if err != nil {
		return err
	}
	if file.Executable {
		return safefile.WriteProgram(path, content)
	}
	return safefile.WriteBytes(path, content)
}

func linkOriginal(file store.File, fileDir, path string) error {
	original := file.Origin
	if given := filepath.Join(fileDir, filepath.Base(file.Path)); fileDir != "" && exists(given) {
		original, _ = filepath.Abs(given)
	}
	if info, err := os.Stat(original); err != nil || !info.Mode().IsRegular() || info.Size() != file.Size {
		return fmt.Errorf("%s, of %d bytes, was too large to keep with the results; name a directory that has it with --graphs", filepath.Base(file.Path), file.Size)
	}
	_ = os.Remove(path) // a link whose target has moved
	return os.Symlink(original, path)
}
