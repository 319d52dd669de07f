package cli

import (
	"encoding/csv"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// testdata/released holds what the build of commit 4a79fd0 wrote, with FVSBENCH_CACHE=cache, for
//
//	fvsbench run spec.toml --out results
//	fvsbench convert square.col square.txt --coords padded.co
//
// and, in flags.txt, its commands and flags. Users have such files, so a test
// here that fails calls for a migration, never for a new fixture.
const releasedDir = "testdata/released"

// A releasedStudy is a copy of a fixture.
type releasedStudy struct {
	*testing.T
	fixture, dir string
	env          []string
}

func copyReleased(t *testing.T, fixture string) releasedStudy {
	t.Parallel()
	s := releasedStudy{T: t, fixture: fixture, dir: t.TempDir()}
	// A fork by a parallel test would inherit the open solver and make it "busy".
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	if err := os.CopyFS(s.dir, os.DirFS(fixture)); err != nil {
		t.Fatal(err)
	}
	return s
}

// want runs fvsbench, which must succeed and print text.
func (s releasedStudy) want(text string, args ...string) {
	s.Helper()
	cmd := exec.CommandContext(s.Context(), "fvsbench", args...)
	cmd.Dir = s.dir
	cmd.Env = slices.Concat(cmd.Environ(), offline(s.dir), []string{"FVSBENCH_CACHE=" + filepath.Join(s.dir, "cache")}, s.env)
	if output, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(output), text) {
		s.Fatalf("fvsbench %s: %v; want %q in:\n%s", strings.Join(args, " "), err, text, output)
	}
}

func (s releasedStudy) read(dir, name string) string {
	s.Helper()
	text, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		s.Fatal(err)
	}
	return string(text)
}

func (s releasedStudy) write(name, text string) {
	s.Helper()
	if err := os.WriteFile(filepath.Join(s.dir, name), []byte(text), 0o666); err != nil {
		s.Fatal(err)
	}
}

// wantNothingLost checks that the records and logs are as they were, and that
// the table has every released cell.
func (s releasedStudy) wantNothingLost() {
	s.Helper()
	logs, _ := filepath.Glob(s.fixture + "/results/logs/*")
	for _, path := range append(logs, s.fixture+"/results/results.jsonl") {
		if name := strings.TrimPrefix(path, s.fixture); s.read(s.dir, name) != s.read(s.fixture, name) {
			s.Errorf("%s has changed:\n%s", name, s.read(s.dir, name))
		}
	}
	now := s.cells(s.dir)
	for place, was := range s.cells(s.fixture) {
		if now[place] != was {
			s.Errorf("the cell %q was %q, and is %q", place, was, now[place])
		}
	}
}

// cells returns the table of sizes by graph and heading.
func (s releasedStudy) cells(dir string) map[[2]string]string {
	s.Helper()
	rows, err := csv.NewReader(strings.NewReader(s.read(dir, "results/tables/sizes.csv"))).ReadAll()
	if err != nil {
		s.Fatal(err)
	}
	cells := map[[2]string]string{}
	for _, row := range rows[1:] {
		for i, cell := range row {
			cells[[2]string{row[0], rows[0][i]}] = cell
		}
	}
	return cells
}

// reportAndResume reads the results in every way, none of which may execute or
// lose anything. It calls check after each.
func (s releasedStudy) reportAndResume(status string, check func()) {
	s.Helper()
	s.want(" runs, 0 of them missing", "run", "spec.toml", "--out", "results", "--dry-run")
	for _, args := range [][]string{
		{"report", "results"}, // from the released plan
		{"report", "results", "--spec", "spec.toml"},
		{"run", "spec.toml", "--out", "results"},
		{"report", "results"}, // from this build's plan
	} {
		s.write("results/tables/sizes.csv", "stale")
		s.want(status, args...)
		s.wantNothingLost()
		check()
	}
}

const releasedStatus = "19 runs: 15 done, 0 running, 3 failed, 0 left, 1 skipped"

func TestReleasedResultsReportAndResume(t *testing.T) {
	s := copyReleased(t, releasedDir)
	s.want(releasedStatus, "status", "results")
	s.reportAndResume(releasedStatus, func() {})
	s.read(s.dir, "results/plots/normalised.svg")
}

func TestReleasedResultsTakeNewRuns(t *testing.T) {
	s := copyReleased(t, releasedDir)
	s.write("spec.toml", strings.Replace(s.read(s.dir, "spec.toml"), "[1, 2]", "[1, 2, 3]", 1))
	s.want("20 runs: 16 done", "run", "spec.toml", "--out", "results")
	added, kept := strings.CutPrefix(s.read(s.dir, "results/results.jsonl"), s.read(releasedDir, "results/results.jsonl"))
	if !kept || strings.Count(added, "\n") != 1 {
		t.Errorf("want the released records and one more, got:\n%s", added)
	}
}

func TestReleasedCacheIsRead(t *testing.T) {
	s := copyReleased(t, releasedDir)
	pattern := filepath.Join(s.dir, "cache/graphs/*.bin")
	entries, _ := filepath.Glob(pattern)
	var before []os.FileInfo
	for _, entry := range entries {
		info, _ := os.Stat(entry)
		before = append(before, info)
	}

	s.write("padded.co", s.read(s.dir, "square.co")+strings.Repeat("c\n", 40_000)) // small files are not cached
	s.want(s.read(s.dir, "square.txt"), "convert", "square.col", "-", "--coords", "padded.co")
	s.want(`"vertices":80,"edges":40`, "info", "random:n=20000,m=40", "--json")

	if now, _ := filepath.Glob(pattern); len(entries) != 2 || !slices.Equal(now, entries) {
		t.Fatalf("the cache had %q, and has %q", entries, now)
	}
	for i, entry := range entries {
		if info, _ := os.Stat(entry); !os.SameFile(info, before[i]) {
			t.Errorf("%s was built again", entry)
		}
	}
}

func TestReleasedFlagsRemain(t *testing.T) {
	s := releasedStudy{T: t}
	for line := range strings.Lines(s.read(releasedDir, "flags.txt") + s.read(secondReleaseDir, "flags.txt")) {
		words := strings.Fields(line)
		cmd, _, err := rootCommand(io.Discard).Find(words[:1])
		if err != nil {
			t.Fatal(err)
		}
		for _, flag := range words[1:] {
			name, long := strings.CutPrefix(flag, "--")
			if long && cmd.Flags().Lookup(name) == nil || !long && cmd.Flags().ShorthandLookup(flag[1:]) == nil {
				t.Errorf("%s has lost %s", cmd.CommandPath(), flag)
			}
		}
	}
}
