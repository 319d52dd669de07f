package bench

import (
	"slices"
	"time"

	"github.com/fvsbench/fvsbench/bench/internal/slurm"
)

// defaultMaxTasks keeps a submission well below Slurm's default of 10,000 jobs
// for a whole cluster.
const defaultMaxTasks = 1000

// needs is what Slurm must give a task.
type needs struct {
	threads      int
	memory       int64 // 0 leaves it to the cluster
	likelyMemory int64
	time         time.Duration
}

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }

// overhead is the time that a run may take beyond its limit.
func (j *job) overhead() time.Duration {
	const margin = 30 * time.Second // reading, winding down and verifying
	if j.Command != nil {
		return margin + j.Command.Grace
	}
	return margin
}

func needsOf(jobs []*job) (n needs) {
	const loading = 5 * time.Minute // starting, and building the graph
	for _, j := range jobs {
		n.time = min(n.time+seconds(j.Record.Timeout)+j.overhead(), slurm.LongestJob)
		n.threads, n.likelyMemory = max(n.threads, j.Record.Threads), max(n.likelyMemory, j.likelyMemory())
		if memory := j.Record.MemoryLimit; memory > 0 {
			// The limit has to be reached before Slurm's, or a memout would be a lost task.
			n.memory = max(n.memory, memory+memory/8+j.likelyMemory())
		}
	}
	n.time += loading
	return n
}

func (n needs) covering(other needs) needs {
	return needs{max(n.threads, other.threads), max(n.memory, other.memory), max(n.likelyMemory, other.likelyMemory), max(n.time, other.time)}
}

// arrange packs chains into about maxTasks tasks at most, and those into arrays
// of at most arrayLimit tasks with like threads and memory limits.
func arrange(chains []chain, maxTasks, arrayLimit int) (arrays [][]*task) {
	bundles := bundle(chains)
	var kinds []needs
	bundlesOf := map[needs][][]chain{}
	for _, b := range bundles {
		var kind needs
		for _, j := range distinctJobs(b) {
			kind = kind.covering(needs{threads: j.Record.Threads, memory: j.Record.MemoryLimit})
		}
		if bundlesOf[kind] == nil {
			kinds = append(kinds, kind)
		}
		bundlesOf[kind] = append(bundlesOf[kind], b)
	}
	bundlesPerTask := (len(bundles) + maxTasks - 1) / maxTasks
	for _, kind := range kinds {
		var tasks []*task
		for share := range slices.Chunk(bundlesOf[kind], bundlesPerTask) {
			tasks = append(tasks, newTask(slices.Concat(share...)))
		}
		arrays = slices.AppendSeq(arrays, slices.Chunk(tasks, arrayLimit))
	}
	return arrays
}

// bundle groups the chains that share a job, directly or through others. They
// go to one task, since tasks know nothing of each other.
func bundle(chains []chain) (bundles [][]chain) {
	chainsWith := map[*job][]int{}
	for i, c := range chains {
		for _, j := range c {
			chainsWith[j] = append(chainsWith[j], i)
		}
	}
	placed := make([]bool, len(chains))
	for first := range chains {
		var b []chain
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			if i := queue[0]; !placed[i] {
				placed[i], b = true, append(b, chains[i])
				for _, j := range chains[i] {
					queue = append(queue, chainsWith[j]...)
				}
			}
		}
		if b != nil {
			bundles = append(bundles, b)
		}
	}
	return bundles
}

func newTask(chains []chain) *task {
	t := &task{Jobs: distinctJobs(chains), Chains: make([][]int, len(chains))}
	index := map[*job]int{}
	for i, j := range t.Jobs {
		index[j] = i
	}
	for i, c := range chains {
		for _, j := range c {
			t.Chains[i] = append(t.Chains[i], index[j])
		}
	}
	return t
}
