// Package safefile writes files that are either complete or absent.
package safefile

import (
	"bufio"
	"errors"
	"io"
	"os"
	"path/filepath"
)

// Write replaces the file at path with what fill writes, or leaves it untouched
// if anything fails. It follows a symbolic link and keeps the permissions of
// an existing file. A device or a pipe, such as /dev/stdout, is written directly.
func Write(path string, fill func(io.Writer) error) error {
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
	if exists {
		_ = d.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := buffered(d.File, fill); err != nil {
		return d.blame(err)
	}
	return d.blame(d.publish())
}

// WriteBytes is Write for content that is already in memory.
func WriteBytes(path string, content []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

func buffered(f *os.File, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, 64<<10)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}
