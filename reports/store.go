package reports

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/sync/errgroup"

	"github.com/fvsbench/fvsbench/internal/safefile"
	"github.com/fvsbench/fvsbench/internal/study"
)

const (
	// manifest lists the files of the last report, each with a hash of its content
	// after a tab, so that the next can tell them from the user's own.
	manifest       = ".report-files"
	manifestHeader = "fvsbench report files, version 2"
)

// written gives for each file of a report the hashes that it may have. Version 1
// of the manifest has no hashes, so its files have "", which stands for any.
type written map[string][]string

// A replacement puts a report's files in the place of the last report's. It
// replaces or removes only what a report wrote, and loses no edit.
type replacement struct {
	dir    string
	last   written
	inputs []fs.FileInfo // the joined CSV files

	notes   []string
	foreign []string // the files of the user's that are in the way
}

// store writes files under dir. Its error is a foreignError if it has written
// all but those whose names the user's own files have.
func store(dir string, files map[string][]byte, studies []study.Study) (notes []string, err error) {
	for _, sub := range []string{tablesDir, plotsDir, "."} {
		if err := os.MkdirAll(filepath.Join(dir, sub), 0o777); err != nil {
			return nil, err
		}
		safefile.Sweep(filepath.Join(dir, sub))
	}
	if lock, err := os.Open(dir); err == nil {
		defer lock.Close()
		_ = syscall.Flock(int(lock.Fd()), syscall.LOCK_EX) // without it, two reports at once may take each other's files for edits
	}
	r := replacement{dir: dir, inputs: joinedFiles(studies)}
	if r.last, err = readManifest(dir); err != nil {
		return nil, err
	}
	err = r.replace(files)
	if err == nil && r.foreign != nil {
		err = foreignError(r.foreign)
	}
	return r.notes, err
}

// A foreignError lists the files of a report that the user's own have kept out.
type foreignError []string

func (paths foreignError) Error() string {
	return "the report lacks these files, since fvsbench did not write the ones that are there: " +
		strings.Join(paths, ", ") + ". Move them away and run 'fvsbench report', or use another directory"
}

func (r *replacement) replace(files map[string][]byte) error {
	next, during := written{}, written{}
	var changed []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		sum := contentHash(files[name])
		if present, _ := r.hashOf(name); present != sum {
			free, err := r.clear(name)
			if err != nil {
				return err
			}
			if !free {
				r.foreign = append(r.foreign, filepath.Join(r.dir, name))
				continue
			}
			changed = append(changed, name)
		}
		next[name], during[name] = []string{sum}, append(r.last[name], sum)
	}
	if err := r.removeStale(files); err != nil {
		return err
	}
	// After a kill, each file has its old or its new content.
	if err := during.write(r.dir); err != nil {
		return err
	}
	var group errgroup.Group
	group.SetLimit(8) // most of the time goes on waiting for the disk
	for _, name := range changed {
		group.Go(func() error { return safefile.WriteBytes(filepath.Join(r.dir, name), files[name]) })
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return next.write(r.dir)
}

func (r *replacement) removeStale(current map[string][]byte) error {
	for _, name := range slices.Sorted(maps.Keys(r.last)) {
		parent, base := path.Split(name)
		if _, kept := current[name]; kept || parent != tablesDir && parent != plotsDir || strings.Trim(base, ".") == "" {
			continue
		}
		free, err := r.clear(name)
		if free && err == nil {
			err = os.Remove(filepath.Join(r.dir, name))
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// clear reports whether a file may be replaced or removed. If the user has edited
// a file of the last report, it first moves that aside.
func (r *replacement) clear(name string) (free bool, err error) {
	file := filepath.Join(r.dir, name)
	info, err := os.Stat(file)
	if errors.Is(err, fs.ErrNotExist) {
		return true, nil
	}
	if r.last[name] == nil || slices.ContainsFunc(r.inputs, func(input fs.FileInfo) bool { return os.SameFile(input, info) }) {
		return false, nil
	}
	sum, err := r.hashOf(name)
	if err != nil {
		return false, err
	}
	if slices.Contains(r.last[name], sum) || slices.Contains(r.last[name], "") {
		return true, nil
	}
	aside := file + ".edited"
	for n := 2; ; n++ {
		if _, err := os.Lstat(aside); err != nil {
			break
		}
		aside = fmt.Sprintf("%s.edited-%d", file, n)
	}
	r.notes = append(r.notes, fmt.Sprintf("%s was edited since the last report; that version is now %s", file, aside))
	return true, os.Rename(file, aside)
}

func (r *replacement) hashOf(name string) (string, error) {
	content, err := os.ReadFile(filepath.Join(r.dir, name))
	if err != nil {
		return "", err
	}
	return contentHash(content), nil
}

func contentHash(content []byte) string { return fmt.Sprintf("%.8x", sha256.Sum256(content)) }

func joinedFiles(studies []study.Study) (files []fs.FileInfo) {
	for _, s := range studies {
		for _, join := range s.Joins() {
			for _, source := range join {
				if !filepath.IsAbs(source) {
					source = filepath.Join(s.SpecDir, source)
				}
				if info, err := os.Stat(source); err == nil {
					files = append(files, info)
				}
			}
		}
	}
	return files
}

func readManifest(dir string) (written, error) {
	text, err := os.ReadFile(filepath.Join(dir, manifest))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	files := written{}
	for _, line := range strings.Split(string(text), "\n")[1:] {
		name, sum, _ := strings.Cut(line, "\t")
		files[name] = append(files[name], sum)
	}
	return files, nil
}

func (files written) write(dir string) error {
	text := []byte(manifestHeader + "\n")
	for _, name := range slices.Sorted(maps.Keys(files)) {
		for _, sum := range files[name] {
			text = fmt.Appendf(text, "%s\t%s\n", name, sum)
		}
	}
	return safefile.WriteBytes(filepath.Join(dir, manifest), text)
}
