package bench_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/fvsbench/fvsbench/bench"
)

// needSerialCluster is needCluster for a test that changes the environment.
func needSerialCluster(t *testing.T) {
	if os.Getenv("FVSBENCH_TEST_SLURM") == "" {
		t.Skip(`no test cluster; start one with: eval "$(.ci/slurm start)"`)
	}
}

func needCluster(t *testing.T) {
	needSerialCluster(t)
	t.Parallel()
}

func (l *lab) submit() []string {
	l.Helper()
	ids, err := bench.Submit(l.Context(), l.spec(), l.out, nil, bench.Options{})
	l.must(err)
	return ids
}

func (l *lab) slurm(client string, args ...string) string {
	l.Helper()
	out, err := exec.Command(client, args...).CombinedOutput()
	if err != nil {
		l.Fatalf("%s: %v: %s", client, err, out)
	}
	return string(out)
}

func (l *lab) awaitJobs(ids []string) {
	l.Helper()
	l.await("the jobs have ended", func() bool { return l.slurm("squeue", "--noheader", "--jobs="+strings.Join(ids, ",")) == "" })
}

func TestSlurmSplitsArraysAndPassesLimits(t *testing.T) {
	needCluster(t)
	l := solverLab(t, "echo a", "seeds = { from = 1, to = 5 }\n[[algorithms]]\nname = 'hybrid'\n"+
		"[slurm]\npartition = 'test'\naccount = 'graphs'\ntime = '7m'\nmemory = '500MiB'")
	l.out = l.path("it's 100%a")
	ids := l.submit()
	if len(ids) != 2 { // the cluster allows four tasks an array
		t.Fatal("arrays:", ids)
	}
	job := l.slurm("scontrol", "show", "job", ids[0])
	for _, want := range []string{"Partition=test", "Account=graphs", "TimeLimit=00:07:00", "MinMemoryNode=500M"} {
		if !strings.Contains(job, want) {
			t.Errorf("the job lacks %s:\n%s", want, job)
		}
	}
	l.awaitJobs(ids)
	if s := l.status(); s.Done != 6 || l.calls() != 5 || strings.Count(l.read("it's 100%a/results.jsonl"), `"slurm_job"`) != 6 {
		t.Errorf("%s; %d calls", s, l.calls())
	}
	if again := l.submit(); again != nil {
		t.Error("finished runs were submitted as", again)
	}
}

func TestSlurmResubmitsOnlyCancelledRuns(t *testing.T) {
	needCluster(t)
	// The solver answers the SIGTERM of the cancellation, which must not count.
	l := solverLab(t, strings.Replace(gatedScript, "trap ''", "trap 'echo a; exit'", 1), "seeds = [1, 2, 3, 4]\n[slurm]\nmax_tasks = 1")
	ids := l.submit()
	l.awaitGate()
	if got := l.status().String(); got != "4 runs: 2 done, 1 running, 0 failed, 1 left (1 queued)" {
		t.Error("during:", got)
	}
	if again := l.submit(); again != nil {
		t.Error("queued runs were submitted as", again)
	}
	l.wantExecuted(0, "locally, while they are queued")

	l.slurm("scancel", ids...)
	l.awaitJobs(ids)
	if got := l.status().String(); got != "4 runs: 2 done, 0 running, 0 failed, 2 left" {
		t.Error("cancelled:", got)
	}
	l.write("open", "")
	l.awaitJobs(l.submit())
	if s := l.status(); s.Done != 4 || len(l.records()) != 4 || l.calls() != 5 {
		t.Errorf("resubmitted: %s; %d calls", s, l.calls())
	}
}

func TestSlurmSweepStopsAtItsFirstFailure(t *testing.T) {
	needCluster(t)
	l := sweepLab(t)
	// A second entry shares the run r = 2 with the sweeps.
	l.write("spec.toml", l.read("spec.toml")+"\n[[algorithms]]\ncommand = ['./solver', '{spec_dir}', '{seed}', '{r}']\nparams = { r = 2 }\n[slurm]\nmemory = '500MiB'")
	l.write("spec.toml", "timeout = '5h'"+l.read("spec.toml")) // a sweep's sum is beyond the partition's limit
	l.awaitJobs(l.submit())
	if got := l.status().String(); got != "10 runs: 7 done, 0 running, 1 failed, 0 left, 2 skipped" || l.calls() != 8 {
		t.Errorf("%s; %d calls", got, l.calls())
	}
}

func TestSlurmRefusalIsReported(t *testing.T) {
	needCluster(t)
	l := solverLab(t, "echo a", "[slurm]\npartition = 'absent'")
	if _, err := bench.Submit(t.Context(), l.spec(), l.out, nil, bench.Options{}); err == nil || !strings.Contains(err.Error(), "absent") {
		t.Error("got", err)
	}
	l.wantExecuted(1, "locally, afterwards")
}

// heldLab returns a lab whose two runs wait in the queue until they are released.
func heldLab(t *testing.T, options string) *lab {
	l := solverLab(t, "echo a", "seeds = [1, 2]\n[slurm]\noptions = ['--hold', "+options+"]")
	l.write("spec.toml", "timeout = '1m'"+l.read("spec.toml"))
	return l
}

func (l *lab) taskFiles() int {
	files, _ := filepath.Glob(l.path("out/slurm/*/tasks/*"))
	return len(files)
}

func (l *lab) taskLogs() (text string) {
	logs, _ := filepath.Glob(l.path("out/slurm/*/*.log"))
	for _, path := range logs {
		text += l.read(strings.TrimPrefix(path, l.dir))
	}
	return text
}

// wantLeftQueued checks that the two runs of a heldLab are known to wait.
func (l *lab) wantLeftQueued(when string) {
	l.Helper()
	if again := l.submit(); again != nil || l.status().Queued != 2 || l.taskFiles() != 2 {
		l.Fatalf("%s: submitted again as %v, with %d task files; %s", when, again, l.taskFiles(), l.status())
	}
}

func TestSlurmIgnoresTheUsersFilters(t *testing.T) {
	needSerialCluster(t)
	t.Setenv("SBATCH_WAIT", "1")
	l := heldLab(t, "")
	ids := l.submit()
	for _, setting := range []string{
		"SQUEUE_PARTITION=brief", "SQUEUE_STATES=all", "SQUEUE_STATES=running", "SQUEUE_USERS=nobody", "SQUEUE_ACCOUNT=guests",
		"SQUEUE_QOS=short", "SQUEUE_FORMAT2=jobid", "SLURM_CLUSTERS=far", "SBATCH_CLUSTERS=far",
	} {
		t.Run(setting, func(t *testing.T) {
			name, value, _ := strings.Cut(setting, "=")
			t.Setenv(name, value)
			(&lab{TB: t, dir: l.dir, out: l.out}).wantLeftQueued(setting)
		})
	}
	l.slurm("scancel", ids...)
	t.Setenv("SQUEUE_STATES", "all") // lists the cancelled array, with no index
	if l.wantExecuted(2, "after cancelling"); l.taskFiles() != 0 || len(l.notes) != 0 {
		t.Errorf("%d task files are left; notes: %q", l.taskFiles(), l.notes)
	}
}

func TestSlurmFollowsTheCluster(t *testing.T) {
	needSerialCluster(t)
	for _, c := range []struct{ options, variable, value string }{
		{"'--clusters=far'", "UNUSED", ""},
		{"'-M', 'far'", "SBATCH_CLUSTERS", "near"},
		{"", "SBATCH_CLUSTERS", "far"},
		{"", "SLURM_CLUSTERS", "far"},
		{"", "SLURM_CONF", os.Getenv("FVSBENCH_TEST_SLURM") + "/far/slurm.conf"}, // a login node of far
	} {
		l := heldLab(t, c.options)
		var ids []string
		t.Run(c.options+c.variable, func(t *testing.T) {
			t.Setenv(c.variable, c.value)
			ids = l.submit()
		})
		l.edit("spec.toml", c.options+"]", "]")
		l.wantLeftQueued(c.options + c.variable)
		l.slurm("scontrol", "--clusters=far", "release", ids[0])
		defer l.await("the runs are done", func() bool { return l.taskFiles() == 0 && l.status().Done == 2 })
	}
}

func TestSlurmKeepsToOneOfSeveralClusters(t *testing.T) {
	needCluster(t)
	l := solverLab(t, "echo a", "seeds = { from = 1, to = 5 }\n[slurm]\noptions = ['-Mall']")
	l.submit()
	l.await("the runs are done", func() bool { return l.status().Done == 5 })
	receipts, _ := filepath.Glob(l.path("out/slurm/*/receipt.json"))
	var clusters []string
	for _, path := range receipts {
		var receipt struct{ Clusters []string }
		l.must(json.Unmarshal([]byte(l.read(strings.TrimPrefix(path, l.dir))), &receipt))
		clusters = append(clusters, receipt.Clusters...)
	}
	if len(clusters) != 2 || clusters[0] != clusters[1] {
		t.Error("the two arrays went to", clusters)
	}
}

func TestSlurmNeedsEvidenceOfAnEnd(t *testing.T) {
	needCluster(t)
	for name, hide := range map[string]func(l *lab, id, receipt string){
		"renamed":              func(l *lab, id, _ string) { l.slurm("scontrol", "update", "JobId="+id, "JobName=mine") },
		"cluster out of reach": func(l *lab, _, receipt string) { l.edit(receipt, "near", "gone") },
		"private to another": func(l *lab, _, receipt string) {
			l.edit(receipt, "near", "far") // which hides jobs
			l.edit(receipt, "root", "nobody")
		},
	} {
		l := heldLab(t, "")
		ids := l.submit()
		receipts, _ := filepath.Glob(l.path("out/slurm/*/receipt.json"))
		hide(l, ids[0], strings.TrimPrefix(receipts[0], l.dir))
		again, err := bench.Submit(t.Context(), l.spec(), l.out, nil, bench.Options{})
		if again != nil || err == nil || !strings.Contains(err.Error(), "if the jobs have ended, delete") || l.taskFiles() != 2 {
			t.Errorf("%s: submitted again as %v, with %d task files: %v", name, again, l.taskFiles(), err)
		}
		l.slurm("scancel", append(ids, again...)...)
	}
}

func TestSlurmFindsAnArrayWithoutReceipt(t *testing.T) {
	needCluster(t)
	l := heldLab(t, "")
	ids := l.submit()
	receipts, _ := filepath.Glob(l.path("out/slurm/*/receipt.json"))
	l.must(os.Remove(receipts[0]))
	l.wantLeftQueued("as the released build leaves it")
	l.slurm("scancel", ids...)
}

// trySubmit submits one run for later with the given top-level and [slurm] keys, and
// returns what Slurm shows of its job, what the user was told, and any error.
func trySubmit(t *testing.T, limits, settings string) string {
	l := solverLab(t, "echo a", "[slurm]\n"+settings)
	l.write("spec.toml", limits+l.read("spec.toml"))
	spec, told := l.spec(), ""
	spec.Slurm.Options = append(spec.Slurm.Options, "--begin=now+1hour") // a held job is not checked
	ids, err := bench.Submit(t.Context(), spec, l.out, []string{"final"}, bench.Options{Note: func(text string) { told += text + "\n" }})
	if err != nil {
		return told + "error: " + err.Error()
	}
	final := ""
	for line := range strings.Lines(l.slurm("squeue", "--noheader", "--name=fvsbench-final", "--format=%i %E")) {
		if id, dependency, _ := strings.Cut(line, " "); strings.HasPrefix(dependency, "afterany:"+ids[0]+"_") {
			final = id
		}
	}
	if final == "" {
		t.Fatal("no job follows the array:", told)
	}
	defer l.slurm("scancel", final, ids[0])
	return told + l.slurm("scontrol", "show", "job", ids[0])
}

func TestSlurmAsksForMemoryAsTheSiteWants(t *testing.T) {
	needCluster(t)
	for _, c := range []struct{ limits, settings, want string }{
		{"threads = 2", "memory = '500MiB'", "MinMemoryNode=500M"},
		{"memory = '1GiB'", "options = ['--mem-per-cpu=700M']", "MinMemoryCPU=700M"},
		{"memory = '1GiB'", "options = ['--mem-per-cpu', '700M']", "MinMemoryCPU=700M"},
		{"threads = 2", "partition = 'percpu'\nmemory = '500MiB'", "MinMemoryCPU=250M"},
		{"", "partition = 'percpu'", "MinMemoryCPU=1G"},
		{"memory = '1GiB'", "partition = 'nomem'", "takes no request for memory"},
		{"memory = '900GiB'", "", "error: slurm: sbatch failed"},
		{"memory = '900GiB'", "partition = 'percpu'", "error: slurm: sbatch failed"},
	} {
		if got := trySubmit(t, c.limits, c.settings); !strings.Contains(got, c.want) {
			t.Errorf("with %q and %q, want %q in:\n%s", c.limits, c.settings, c.want, got)
		}
	}
}

func TestSlurmTellsOfTimeLimits(t *testing.T) {
	needCluster(t)
	for _, c := range []struct{ timeout, settings, want string }{
		{"40m", "partition = 'brief'", `^warning: partition brief allows a task only 30m0s.* 40m0s.*TimeLimit=00:30:00`},
		{"40m", "options = ['-p', 'brief']", `^warning: partition brief .*TimeLimit=00:30:00`},
		{"40m", "qos = 'short'", `^warning: QOS short allows a task only 20m0s.*TimeLimit=00:20:00`},
		{"40m", "partition = 'rationed'", `^warning: QOS short .*TimeLimit=00:20:00`},
		{"40m", "account = 'guests'", `^warning: account guests allows a task only 15m0s.*TimeLimit=00:15:00`},
		{"40m", "account = 'guests'\nqos = 'short'", `^warning: QOS short .*TimeLimit=00:20:00`},
		{"40m", "time = '10m'", `^warning: the spec's \[slurm\] table allows a task only 10m0s`},
		{"40m", "options = ['--time=0-0:10']", `^warning: the spec's \[slurm\] table allows a task only 10m0s`},
		{"40m", "partition = 'brief,test'", `^submitted.*TimeLimit=00:46:00`},
		{"28m", "partition = 'brief'", `^submitted.*TimeLimit=00:30:00`},
		{"1m", "qos = 'short'\ntime = '21m'", `^error: .*QOS short allows only 20m0s`},
		{"1m", "partition = 'brief'\noptions = ['-t1:00:00']", `^error: .*1h0m0s a task, but partition brief`},
	} {
		if got := trySubmit(t, "timeout = '"+c.timeout+"'", c.settings); !regexp.MustCompile("(?s)" + c.want).MatchString(got) {
			t.Errorf("with %q, want %q in:\n%s", c.settings, c.want, got)
		}
	}
}

func TestSlurmSuspensionIsNoTimeout(t *testing.T) {
	needCluster(t)
	l := solverLab(t, gatedScript, "seeds = [1, 2, 3]\ntimeout = '8s'\n[slurm]\nmax_tasks = 1")
	ids := l.submit()
	l.awaitGate()
	l.slurm("scontrol", "suspend", ids[0])
	time.Sleep(9 * time.Second)
	if again := l.submit(); again != nil {
		t.Error("suspended runs were submitted as", again)
	}
	l.slurm("scontrol", "resume", ids[0])
	time.Sleep(time.Second) // the solver is still at work when its timeout is seen to have passed
	l.write("open", "")
	l.awaitJobs(ids)
	if s := l.status(); s.Done != 3 {
		t.Error(s, l.taskLogs())
	}
}

func TestSlurmTasksMemoryIsNotTheSolversFault(t *testing.T) {
	needCluster(t)
	l := solverLab(t, `[ -e "$1/open" ] || "$self" hog; echo a`, "memory = '2GiB'\n[slurm]\nmemory = '256MiB'")
	l.awaitJobs(l.submit())
	if s := l.status(); s.Failed != 1 || s.Failures[0].Status != "memout" || !s.Failures[0].MemoryOfMachine || s.Failures[0].MemoryLimit > 256<<20 {
		t.Fatalf("%s: %+v\n%s", s, l.records(), l.taskLogs())
	}
	if again := l.submit(); again != nil {
		t.Error("with the same memory, it was submitted as", again)
	}
	l.edit("spec.toml", "256MiB", "1GiB")
	l.write("open", "")
	if l.awaitJobs(l.submit()); l.status().Done != 1 {
		t.Error("with more memory:", l.status())
	}
}

func TestSlurmRecordsWhetherTheNodeWasShared(t *testing.T) {
	needSerialCluster(t) // an exclusive job would keep the others waiting
	for settings, shared := range map[string]bool{
		"exclusive = true":                                 false,
		"options = ['--exclusive']":                        false,
		"exclusive = true\noptions = ['--exclusive=user']": true,
		"exclusive = true\npartition = 'crowded'":          true,
	} {
		l := solverLab(t, "echo a", "[slurm]\n"+settings)
		l.awaitJobs(l.submit())
		if r := l.results().Runs()[0]; r.Status != "ok" || r.Shared != shared {
			t.Errorf("%s: %s, and shared is %t", settings, r.Outcome(), r.Shared)
		}
	}
}

func TestSlurmRerunsAndLeavesNoPath(t *testing.T) {
	needCluster(t)
	l := solverLab(t, "echo a", "label = 'mine'")
	l.run(bench.Options{})
	ids, err := bench.Submit(t.Context(), l.spec(), l.out, nil, bench.Options{Rerun: []string{"mine"}})
	l.must(err)
	l.awaitJobs(ids)
	if l.submit() != nil || l.calls() != 2 || l.records()[0].SlurmJob == "" {
		t.Errorf("%d calls, and the record is %+v", l.calls(), l.records()[0])
	}
	l.wantSound(1)
	for path, text := range l.files(l.out) {
		if strings.Contains(text, l.dir) {
			t.Errorf("%s has:\n%s", path, text)
		}
	}
}

func TestMissingSlurmClientsAreNamedFirst(t *testing.T) {
	l := solverLab(t, "echo a", "build = ['false']")
	t.Setenv("PATH", t.TempDir())
	_, err := bench.Submit(t.Context(), l.spec(), l.out, nil, bench.Options{})
	if _, made := os.Stat(l.out); err == nil || !strings.Contains(err.Error(), "lacks Slurm's sbatch, squeue, scontrol") || made == nil {
		t.Error("got", err)
	}
}
