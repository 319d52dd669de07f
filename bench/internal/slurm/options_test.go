package slurm

import (
	"testing"
	"time"
)

// The forms are those of --time in sbatch's manual.
func TestParseTime(t *testing.T) {
	for text, want := range map[string]string{
		"90": "1h30m", "5:30": "5m30s", "10:00:00": "10h", "2-3": "51h", "1-0:10": "24h10m", "1-01:02:03": "25h2m3s",
		"UNLIMITED": "", "": "",
	} {
		got, ok := parseTime(text)
		if limit, err := time.ParseDuration(want); ok != (err == nil) || ok && got != limit {
			t.Errorf("parseTime(%q) = %s, %t; want %q", text, got, ok, want)
		}
	}
}

func TestFlagsOfAQOSChangeThePrecedence(t *testing.T) {
	partition := row{"PartitionName": "p", "MaxTime": "10:00:00", "QoS": "site"}
	for flags, want := range map[string]Limit{
		"":                               {time.Hour, "QOS site"},
		"OverPartQOS":                    {10 * time.Hour, "partition p"},
		"OverPartQOS,PartitionTimeLimit": {48 * time.Hour, "QOS long"},
	} {
		p := policy{
			qos:          map[string]row{"site": {"Name": "site", "MaxWall": "01:00:00"}, "long": {"Name": "long", "MaxWall": "2-00:00:00", "Flags": flags}},
			associations: []row{{"QOS": "long,normal", "DefaultQOS": "long", "MaxWall": "00:05:00"}},
		}
		if got := p.limitIn(partition); got != want {
			t.Errorf("with flags %q: got %v, want %v", flags, got, want)
		}
	}
}
