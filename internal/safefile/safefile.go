// Package safefile writes files that are either complete or absent.
package safefile

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces the file at path with what fill writes, or leaves it untouched
// if anything fails. It follows a symbolic link and keeps the permissions of
// an existing file. A device or a pipe, such as /dev/stdout, is written directly.
func Write(path string, fill func(io.Writer) error) error { return write(path, 0, fill) }

// write gives the file the permissions perm, unless they are 0.
func write(path string, perm fs.FileMode, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(buffered(f, fill), f.Close())
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}

	d, err := newDraft(path)
	if err != nil {
		return err
	}
	defer d.discard()
	if exists && perm == 0 {
		perm = old.Mode().Perm()
	}
	if perm != 0 {
		_ = d.Chmod(perm) // some file systems have no permissions
	}
	if err := buffered(d.File, fill); err != nil {
		return d.blame(err)
	}
	return d.blame(d.publish())
}

// WriteBytes is Write for content that is already in memory.
func WriteBytes(path string, content []byte) error { return write(path, 0, with(content)) }

// WriteProgram is WriteBytes for a file that is to be executable.
func WriteProgram(path string, content []byte) error { return write(path, 0o755, with(content)) }

func with(content []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}
}

func buffered(f *os.File, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, 64<<10)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}

// RealPath returns an absolute path without symbolic links, also for a file that
// does not exist yet.
func RealPath(path string) string {
	path, _ = filepath.Abs(path)
	if target, err := filepath.EvalSymlinks(path); err == nil || path == filepath.Dir(path) {
		return target
	}
	return filepath.Join(RealPath(filepath.Dir(path)), filepath.Base(path))
}
