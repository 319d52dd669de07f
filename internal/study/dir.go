package study

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// The parts of a results directory that hold its results, as against its reports.
const (
	ResultsFile    = "results.jsonl"
	SupersededFile = "superseded.jsonl"
	PlanFile       = "plan.json"
	GraphsFile     = "graphs.json"
	InputDir       = "inputs"
	LogDir         = "logs"
	SolutionDir    = "solutions"
	CertificateDir = "certificates"
)

// DirKeeping returns the results directory of whose results the file at the
// absolute path is a part, or "". The user's own files there are no part.
func DirKeeping(path string) string {
	for dir := filepath.Dir(path); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if !isKept(strings.Split(path[len(dir)+1:], "/")) {
			continue
		}
		if _, err := os.Stat(filepath.Join(dir, PlanFile)); err == nil {
			return dir
		}
	}
	return ""
}

func isKept(parts []string) bool {
	switch parts[0] {
	case InputDir: // inputs/HASH/NAME
		return len(parts) == 3 && startsWithHash(parts[1])
	case LogDir, SolutionDir, CertificateDir:
		return len(parts) > 1 && startsWithHash(parts[len(parts)-1])
	}
	return len(parts) == 1 && slices.Contains([]string{ResultsFile, SupersededFile, PlanFile, GraphsFile}, parts[0])
}

func startsWithHash(name string) bool {
	const digits = 12
	return len(name) >= digits && strings.Trim(name[:digits], "0123456789abcdef") == ""
}
