package store

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"

	"github.com/fvsbench/fvsbench/internal/safefile"
)

// signatures match the start of the files that the store writes under fixed
// names, also as a tool for JSON may have rewritten them.
var signatures = []struct {
	name  string
	start *regexp.Regexp
}{
	{planFile, regexp.MustCompile(`^\{\s*"version":\s*\d+,\s*"quick"`)},
	{graphsFile, regexp.MustCompile(`^\{\s*"version":\s*\d+,\s*"graphs"`)},
	{ResultsFile, recordStart},
	{supersededFile, recordStart},
	{lockFile, regexp.MustCompile(`^[0-9a-f \n]*$`)},
}

var recordStart = regexp.MustCompile(`"version":\s*\d+,\s*"key"|"algorithm":.*"status":.*"version":`)

// Claim creates dir if need be. It refuses one in which the store would write
// to a file of the user's.
func Claim(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	if isPlan(filepath.Join(dir, planFile)) {
		return nil // the directory has been claimed, and Load deals with damage
	}
	for _, file := range signatures {
		path := filepath.Join(dir, file.name)
		if head := readHead(path); len(bytes.TrimSpace(head)) > 0 && !file.start.Match(head) {
			return fmt.Errorf("results need the name %s, and fvsbench did not write that file; move it away, or use another directory", path)
		}
	}
	return nil
}

func isPlan(path string) bool {
	if signatures[0].start.Match(readHead(path)) {
		return true
	}
	var plan Plan
	text, _ := os.ReadFile(path)
	return json.Unmarshal(text, &plan) == nil && plan.Version > 0 && len(plan.Specs) > 0 && plan.Specs[0].Runs != nil
}

func readHead(path string) []byte {
	const headBytes = 64 << 10
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, headBytes))
	return head
}

// Sweep deletes the unfinished files that killed writers have left.
func (s *Store) Sweep() {
	for _, sub := range []string{".", specDir, spoolDir, solutionDir, bestDir, certificateDir} {
		safefile.Sweep(filepath.Join(s.dir, sub))
	}
}
