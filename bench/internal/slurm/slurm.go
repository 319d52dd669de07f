// Package slurm talks to Slurm through its command-line clients.
package slurm

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

// meddling matches the variables that would filter or reformat an answer, make
// sbatch wait or submit an array, or pass the memory of a job that fvsbench is
// started in for that of its tasks. Other SBATCH_ variables are the user's defaults.
var meddling = regexp.MustCompile(`^(?:(?:SQUEUE|SCONTROL|SACCTMGR|SLURM_MEM_PER)_\w+|SLURM_(?:CLUSTERS|TIME_FORMAT|BITSTR_LEN)|SBATCH_(?:CLUSTERS|WAIT|ARRAY_INX))=`)

// CheckClients names the clients of Slurm that this machine lacks.
func CheckClients() error {
	missing := slices.DeleteFunc([]string{"sbatch", "squeue", "scontrol"}, func(name string) bool {
		_, err := exec.LookPath(name)
		return err == nil
	})
	if len(missing) == 0 {
		return nil
	}
	return fmt.Errorf("the PATH lacks Slurm's %s, which a cluster's login node has", strings.Join(missing, ", "))
}

func client(ctx context.Context, input, name string, args ...string) (string, error) {
	var complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = slices.DeleteFunc(os.Environ(), meddling.MatchString)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &complaint
	reply, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("slurm: %s failed: %w%s", name, err, strings.TrimRight("\n"+complaint.String(), "\n"))
	}
	return string(reply), nil
}

// A cluster is one Slurm controller.
type cluster struct {
	name   string
	remote bool              // not the one that this host belongs to
	config map[string]string // as scontrol shows it
}

// homeCluster returns the cluster that this host belongs to.
func homeCluster(ctx context.Context) (*cluster, error) {
	c := new(cluster)
	err := c.readConfig(ctx)
	c.name = c.config["ClusterName"]
	return c, err
}

// sibling returns the cluster of that name, which is c itself for "".
func (c *cluster) sibling(ctx context.Context, name string) (*cluster, error) {
	if name == "" || strings.EqualFold(name, c.name) {
		return c, nil // naming it would need a database, which it may lack
	}
	other := &cluster{name: name, remote: true}
	return other, other.readConfig(ctx)
}

func (c *cluster) readConfig(ctx context.Context) error {
	listing, err := c.ask(ctx, "scontrol", "show", "config")
	c.config = map[string]string{}
	for line := range strings.Lines(listing) {
		if key, value, found := strings.Cut(line, "="); found {
			c.config[strings.TrimSpace(key)] = strings.TrimSpace(value)
		}
	}
	return err
}

// has reports whether a setting, which is a list, includes item.
func (c *cluster) has(setting, item string) bool { return listed(c.config[setting], item) }

func listed(list, item string) bool { return slices.Contains(strings.Split(list, ","), item) }

func (c *cluster) ask(ctx context.Context, name string, args ...string) (string, error) {
	if c.remote {
		args = append([]string{"--clusters=" + c.name}, args...)
	}
	return client(ctx, "", name, args...)
}

// fields returns the Key=value words of a line that scontrol has printed.
func fields(line string) map[string]string {
	values := map[string]string{}
	for word := range strings.FieldsSeq(line) {
		if key, value, found := strings.Cut(word, "="); found && values[key] == "" {
			values[key] = value
		}
	}
	return values
}
