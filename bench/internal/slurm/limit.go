package slurm

import (
	"cmp"
	"context"
	"os"
	"os/user"
	"slices"
	"strings"
	"time"
)

// A Limit is the most time that a job may ask for. Unless the site refuses such
// jobs, one that asks for more waits for ever.
type Limit struct {
	Time   time.Duration
	Source string // such as "partition debug"
}

var unlimited = Limit{LongestJob, "Slurm"}

func byTime(a, b Limit) int { return cmp.Compare(a.Time, b.Time) }

// A row is a partition, a QOS or an association, by the names of its fields.
type row = map[string]string

// partitions returns those that a job may go to if it is submitted with options.
func (c *cluster) partitions(ctx context.Context, options []string) (partitions []row, err error) {
	listing, err := c.ask(ctx, "scontrol", "--all", "--oneliner", "show", "partition")
	wanted := cmp.Or(lastValue(options, "--partition", "-p"), os.Getenv("SBATCH_PARTITION"))
	for line := range strings.Lines(listing) {
		partition := fields(line)
		if wanted == "" && partition["Default"] == "YES" || wanted != "" && listed(wanted, partition["PartitionName"]) {
			partitions = append(partitions, partition)
		}
	}
	return partitions, err
}

// timeLimit returns the limit of a job that is submitted with options.
func (c *cluster) timeLimit(ctx context.Context, partitions []row, options []string) Limit {
	p := c.policy(ctx, options)
	var limits []Limit
	for _, partition := range partitions {
		limits = append(limits, p.limitIn(partition))
	}
	switch {
	case limits == nil:
		return unlimited // sbatch will say what is wrong
	case c.config["EnforcePartLimits"] == "ALL":
		return slices.MinFunc(limits, byTime)
	}
	return slices.MaxFunc(limits, byTime) // the job goes to a partition that takes it
}

// A policy is what the accounting database holds for a job.
type policy struct {
	qos          map[string]row // by name
	wantedQOS    string
	associations []row // of the user and the job's account
}

// policy is empty if the cluster enforces none, or keeps its database from users.
func (c *cluster) policy(ctx context.Context, options []string) policy {
	p := policy{qos: map[string]row{}, wantedQOS: cmp.Or(lastValue(options, "--qos", "-q"), os.Getenv("SBATCH_QOS"))}
	if !c.has("AccountingStorageEnforce", "limits") {
		return p
	}
	rows, _ := accounting(ctx, "qos", "format=Name,MaxWall,Flags")
	for _, qos := range rows {
		p.qos[qos["Name"]] = qos
	}
	account := "OnlyDefaults"
	if name := cmp.Or(lastValue(options, "--account", "-A"), os.Getenv("SBATCH_ACCOUNT")); name != "" {
		account = "Account=" + name
	}
	p.associations, _ = accounting(ctx, "association", "Cluster="+c.name, "User="+userName(), account, "format=Account,Partition,QOS,DefaultQOS,MaxWall")
	return p
}

// limitIn follows Slurm's resource_limits page: the first to be set of the
// partition's QOS, the job's QOS and the association counts, and the
// partition's own limit holds too unless the job's QOS lifts it.
func (p policy) limitIn(partition row) Limit {
	var association row
	for _, a := range p.associations {
		if a["Partition"] == partition["PartitionName"] || a["Partition"] == "" && association == nil {
			association = a
		}
	}
	name := cmp.Or(strings.ToLower(p.wantedQOS), association["DefaultQOS"])
	if only := association["QOS"]; name == "" && !strings.Contains(only, ",") {
		name = only
	}
	jobQOS := p.qos[cmp.Or(name, "normal")]
	first, second := p.qos[partition["QoS"]], jobQOS
	if listed(jobQOS["Flags"], "OverPartQOS") {
		first, second = second, first
	}

	limit := unlimited
	for _, candidate := range [][2]string{
		{first["MaxWall"], "QOS " + first["Name"]},
		{second["MaxWall"], "QOS " + second["Name"]},
		{association["MaxWall"], "account " + association["Account"]},
	} {
		if most, isSet := parseTime(candidate[0]); isSet {
			limit = Limit{most, candidate[1]}
			break
		}
	}
	if most, _ := parseTime(partition["MaxTime"]); most < limit.Time && !listed(jobQOS["Flags"], "PartitionTimeLimit") {
		return Limit{most, "partition " + partition["PartitionName"]}
	}
	return limit
}

// accounting returns the answer to "sacctmgr show", whose last argument is its format.
func accounting(ctx context.Context, args ...string) (rows []row, err error) {
	listing, err := client(ctx, "", "sacctmgr", append([]string{"--noheader", "--parsable2", "show"}, args...)...)
	names := strings.Split(strings.TrimPrefix(args[len(args)-1], "format="), ",")
	for line := range strings.Lines(listing) {
		if values := strings.Split(strings.TrimSpace(line), "|"); len(values) == len(names) {
			r := row{}
			for i, name := range names {
				r[name] = values[i]
			}
			rows = append(rows, r)
		}
	}
	return rows, err
}

// userName falls back on the environment, since a static binary cannot ask LDAP.
func userName() string {
	if u, err := user.Current(); err == nil {
		return u.Username
	}
	return cmp.Or(os.Getenv("USER"), os.Getenv("LOGNAME"))
}
