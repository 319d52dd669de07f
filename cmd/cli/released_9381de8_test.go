package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// secondReleaseDir holds what the build of commit 9381de8 wrote, in /tmp/study, for
//
//	fvsbench run spec.toml --out results
//	fvsbench solve graphs/towns.csv -a exact -o towns.solution --certificate towns.certificate
//	fvsbench run cluster.toml --slurm --out cluster
//
// The last made two job arrays. The records of one are still in the spool, and
// the other was cancelled while it waited. As with releasedDir, a failure calls
// for a migration, never for a new fixture.
const (
	secondReleaseDir    = "testdata/released-9381de8"
	secondReleaseStatus = "15 runs: 15 done, 0 running, 0 failed, 0 left"
	secondReleaseProofs = "solutions verified: 13, certificates verified: 6, problems: 0"
)

func TestSecondReleaseReportsVerifiesAndResumes(t *testing.T) {
	s := copyReleased(t, secondReleaseDir)
	s.want("certified bound 1, gap 0.00% (optimal)", "verify", "graphs/towns.csv", "towns.solution", "--certificate", "towns.certificate")
	s.reportAndResume(secondReleaseStatus, func() { s.want(secondReleaseProofs, "verify", "results", "--complete") })

	// Having been run once, it stands alone.
	if kept := s.read(s.dir, "results/plan.json") + s.read(s.dir, "results/graphs.json"); strings.Contains(kept, `"/`) {
		t.Errorf("an absolute path is left:\n%s", kept)
	}
	s.want("15 runs, 0 of them missing", "run", "results", "--dry-run")
	s.want("reusing 15 records that another build", "run", "spec.toml", "--out", "results")
	s.want("[15/15]", "run", "spec.toml", "--out", "results", "--rerun-other-builds")
	s.want(secondReleaseProofs, "verify", "results", "--complete")
}

func TestReleasesCanBeMerged(t *testing.T) {
	s := copyReleased(t, secondReleaseDir)
	first, _ := filepath.Abs(releasedDir + "/results")
	s.want("32 runs: 28 done", "merge", "results", first, "--out", "all", "--anonymous") // they share two
	s.want(secondReleaseProofs, "verify", "all", "--complete")
	if kept := s.read(s.dir, "all/plan.json") + s.read(s.dir, "all/graphs.json"); strings.Contains(kept, `"/`) {
		t.Errorf("an absolute path is left:\n%s", kept)
	}
}

func TestSecondReleaseOnAClusterResumesOffIt(t *testing.T) {
	s := copyReleased(t, secondReleaseDir)
	program, err := exec.LookPath("fvsbench")
	if err != nil {
		t.Fatal(err)
	}
	s.env = []string{"PATH=" + filepath.Dir(program)} // which has none of Slurm's clients
	s.want("3 runs: 2 done, 0 running, 0 failed, 1 left", "status", "cluster")
	s.want("cannot tell which runs are queued: the PATH lacks Slurm's", "status", "cluster") // so the receipt has been read
	s.want("warning: --slurm will fail here", "run", "cluster.toml", "--out", "cluster", "--slurm", "--dry-run")
	s.want("[1/1]", "run", "cluster.toml", "--out", "cluster")
	s.want("solutions verified: 3", "verify", "cluster", "--complete")
	if spool, _ := os.ReadDir(filepath.Join(s.dir, "cluster/spool")); len(spool) > 0 {
		t.Errorf("the spool still has %v", spool)
	}
}
