package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFailureKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "f")
	if err := WriteBytes(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	err := Write(path, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return io.ErrShortWrite
	})
	content, _ := os.ReadFile(path)
	if files, _ := os.ReadDir(dir); !errors.Is(err, io.ErrShortWrite) || string(content) != "old" || len(files) != 1 {
		t.Errorf("got error %v, content %.10q and files %v", err, content, files)
	}
}

func TestLinksAndPermissionsSurvive(t *testing.T) {
	target, link := filepath.Join(t.TempDir(), "target"), filepath.Join(t.TempDir(), "link")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink(target, link), WriteBytes(link, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	if info, _ := os.Stat(target); info.Size() != 3 || info.Mode().Perm() != 0o600 {
		t.Errorf("the target has %d bytes and mode %v", info.Size(), info.Mode())
	}
}

func TestRemoveLeftovers(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"f", draftPrefix("f") + "x", draftPrefix("g") + "x"} {
		if err := os.WriteFile(filepath.Join(dir, name), nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	RemoveLeftovers(filepath.Join(dir, "f"))
	if files, _ := os.ReadDir(dir); len(files) != 2 || files[0].Name() != draftPrefix("g")+"x" {
		t.Errorf("left %v", files)
	}
}

func TestErrorNamesTheRealFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "missing", "f")
	if err := WriteBytes(path, nil); !errors.Is(err, os.ErrNotExist) || !strings.Contains(err.Error(), path+":") {
		t.Errorf("got error %v", err)
	}
}

func TestSweepSparesLiveDraftsAndOtherFiles(t *testing.T) {
	dir := t.TempDir()
	live := &draft{path: filepath.Join(dir, "f"), hidden: filepath.Join(dir, draftPrefix("f")+"live")}
	dead, own := filepath.Join(dir, draftPrefix("f")+"dead"), filepath.Join(dir, ".partial-notes")
	if err := errors.Join(live.createNamed(), os.WriteFile(dead, nil, 0o666), os.WriteFile(own, nil, 0o666)); err != nil {
		t.Fatal(err)
	}
	defer live.discard()
	Sweep(dir)
	if err := live.publish(); err != nil {
		t.Fatal(err)
	}
	if files, _ := os.ReadDir(dir); len(files) != 2 || files[0].Name() != ".partial-notes" || files[1].Name() != "f" {
		t.Errorf("left %v", files)
	}
}

func TestAKillWouldLeaveNothing(t *testing.T) {
	dir := t.TempDir()
	probe := createUnnamed(filepath.Join(dir, "f"))
	if probe == nil {
		t.Skip("this file system has no unnamed files, and relies on Sweep")
	}
	probe.Close()
	err := Write(filepath.Join(dir, "f"), func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		if files, _ := os.ReadDir(dir); len(files) > 0 {
			t.Errorf("while writing, the directory has %v", files)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
