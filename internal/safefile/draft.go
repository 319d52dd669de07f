package safefile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
)

// A draft is a file that is still being written. Where the system allows, it has
// no name until it is complete, so a kill leaves nothing. Elsewhere it has a
// hidden name, and its writer's lock tells it from one that a killed writer left.
type draft struct {
	*os.File
	path, hidden string
	named        bool // it exists as hidden
}

var draftName = regexp.MustCompile(`^\.partial-[0-9a-f]{8}-`)

// draftPrefix hashes the name of path, which may already be as long as a name can be.
func draftPrefix(path string) string {
	return fmt.Sprintf(".partial-%08x-", crc32.ChecksumIEEE([]byte(filepath.Base(path))))
}

func newDraft(path string) (*draft, error) {
	d := &draft{path: path, hidden: filepath.Join(filepath.Dir(path), draftPrefix(path)+rand.Text())}
	d.File = createUnnamed(d.hidden)
	if d.File != nil {
		d.lock()
		return d, nil
	}
	return d, d.blame(d.createNamed())
}

func (d *draft) createNamed() (err error) {
	for {
		if d.File, err = os.OpenFile(d.hidden, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
			return err
		}
		d.lock()
		if _, err := os.Stat(d.hidden); !errors.Is(err, fs.ErrNotExist) {
			d.named = true
			return err
		}
		d.Close() // a sweep came before the lock
	}
}

// lock may fail: on a file system without locks, a sweep gets none either.
func (d *draft) lock() { _ = syscall.Flock(int(d.Fd()), syscall.LOCK_EX) }

// publish gives the draft the name of its file, in one step.
func (d *draft) publish() error {
	if err := d.Sync(); err != nil {
		return err
	}
	if !d.named {
		if link(d.File, d.path) == nil {
			return nil
		}
		if err := link(d.File, d.hidden); err != nil { // a link cannot replace a file
			return err
		}
		d.named = true
	}
	return os.Rename(d.hidden, d.path)
}

func (d *draft) discard() {
	if d.named {
		os.Remove(d.hidden)
	}
	d.Close()
}

// blame makes an error about the draft name the file that the user asked for.
func (d *draft) blame(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok && e.Path == d.hidden {
		return &fs.PathError{Op: "write", Path: d.path, Err: e.Err}
	}
	return err
}

// RemoveLeftovers deletes what killed writers of path left behind.
func RemoveLeftovers(path string) { sweep(filepath.Dir(path), draftPrefix(path)) }

// Sweep deletes what killed writers left in dir. It spares the files of writers
// that are still at work.
func Sweep(dir string) { sweep(dir, "") }

func sweep(dir, prefix string) {
	files, _ := os.ReadDir(dir)
	for _, f := range files {
		if strings.HasPrefix(f.Name(), prefix) && draftName.MatchString(f.Name()) {
			removeUnlocked(filepath.Join(dir, f.Name()))
		}
	}
}

func removeUnlocked(path string) {
	f, err := os.OpenFile(path, os.O_WRONLY, 0) // NFS locks only a file that is open for writing
	if err != nil {
		return
	}
	defer f.Close()
	if syscall.Flock(int(f.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) == nil {
		os.Remove(path)
	}
}
