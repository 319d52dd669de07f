package slurm

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

// lastValue returns what sbatch takes for the option with these spellings, such
// as "--time" and "-t", or "" if options lack it.
func lastValue(options []string, spellings ...string) (value string) {
	for i, option := range options {
		for _, spelling := range spellings {
			prefix := spelling
			if strings.HasPrefix(spelling, "--") {
				prefix += "="
			}
			if option == spelling && i+1 < len(options) {
				value = options[i+1]
			} else if rest, found := strings.CutPrefix(option, prefix); found {
				value = rest
			}
		}
	}
	return value
}

// LongestJob is the most time that Slurm gives any job.
const LongestJob = 365 * 24 * time.Hour

var clockTime = regexp.MustCompile(`^(?:(\d+)-)?(\d+)(?::(\d+))?(?::(\d+))?$`)

// parseTime reads a time limit in any of Slurm's forms. It is not ok for
// "UNLIMITED", or for the empty text of a limit that is not set.
func parseTime(text string) (limit time.Duration, ok bool) {
	parts := clockTime.FindStringSubmatch(text)
	if parts == nil {
		return LongestJob, false
	}
	units := []time.Duration{24 * time.Hour, time.Hour, time.Minute, time.Second}
	if parts[1] == "" && parts[4] == "" { // minutes, or minutes:seconds
		units = []time.Duration{0, time.Minute, time.Second, 0}
	}
	for i, unit := range units {
		n, _ := strconv.Atoi(parts[i+1])
		limit += time.Duration(n) * unit
	}
	return limit, true
}
