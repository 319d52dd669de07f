package slurm

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A Site is where jobs with certain sbatch options go, and what it allows them.
type Site struct {
	ArrayLimit int // the most tasks that one job array may have
	TimeLimit  Limit

	options    []string
	clusters   []*cluster // those that sbatch may choose from
	partitions []row      // likewise
	memory     memoryForm // the one that the site has demanded, if it has
}

// Open asks about the site that options lead to. Every job gets them, and they
// prevail over what a Job asks for.
func Open(ctx context.Context, options []string) (*Site, error) {
	s := &Site{ArrayLimit: math.MaxInt, TimeLimit: unlimited, options: options}
	home, err := homeCluster(ctx)
	if err != nil {
		return nil, err
	}
	names, err := clusterNames(ctx, options)
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		c, err := home.sibling(ctx, name)
		if err != nil {
			return nil, err
		}
		partitions, err := c.partitions(ctx, options)
		if err != nil {
			return nil, err
		}
		limit := c.timeLimit(ctx, partitions, options)
		s.partitions = append(s.partitions, partitions...)
		s.clusters, s.TimeLimit = append(s.clusters, c), slices.MinFunc([]Limit{s.TimeLimit, limit}, byTime)
		s.ArrayLimit = min(s.ArrayLimit, c.arrayLimit())
		if s.ArrayLimit == 0 {
			return nil, fmt.Errorf("cluster %s does not allow job arrays (MaxArraySize)", c.name)
		}
	}
	return s, nil
}

// clusterNames returns the clusters that sbatch would choose from; "" is this host's.
func clusterNames(ctx context.Context, options []string) ([]string, error) {
	list := cmp.Or(lastValue(options, "--clusters", "--cluster", "-M"), os.Getenv("SBATCH_CLUSTERS"), os.Getenv("SLURM_CLUSTERS"))
	if list != "all" {
		return strings.Split(list, ","), nil
	}
	rows, err := accounting(ctx, "cluster", "format=Cluster,ControlHost")
	var names []string
	for _, row := range rows {
		if row["ControlHost"] != "" { // else it is down
			names = append(names, row["Cluster"])
		}
	}
	return names, err
}

var maxArrayTasks = regexp.MustCompile(`max_array_tasks=(\d+)`)

func (c *cluster) arrayLimit() int {
	limit, _ := strconv.Atoi(c.config["MaxArraySize"])
	if match := maxArrayTasks.FindStringSubmatch(c.config["SchedulerParameters"]); match != nil {
		tasks, _ := strconv.Atoi(match[1])
		return min(limit, tasks)
	}
	return limit
}

// FixedTime returns the time that the options give every job, or 0.
func (s *Site) FixedTime() time.Duration {
	if limit, ok := parseTime(lastValue(s.options, "--time", "-t")); ok {
		return limit
	}
	return 0
}

// Exclusive reports whether a job surely has its node to itself. asked says
// whether it comes with --exclusive before the site's options. A partition's
// OverSubscribe prevails over them, and --exclusive=user and its like let the
// user's other jobs in.
func (s *Site) Exclusive(asked bool) bool {
	if value, set := os.LookupEnv("SBATCH_EXCLUSIVE"); set && !asked {
		asked = value == "" || value == "exclusive"
	}
	for _, option := range s.options {
		if option == "--oversubscribe" || option == "-s" || strings.HasPrefix(option, "--exclusive") {
			asked = option == "--exclusive"
		}
	}
	for _, partition := range s.partitions {
		sharing := partition["OverSubscribe"]
		if strings.HasPrefix(sharing, "FORCE") || !asked && sharing != "EXCLUSIVE" {
			return false
		}
	}
	return len(s.partitions) > 0
}
