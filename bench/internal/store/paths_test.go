package store

import (
	"regexp"
	"strings"
	"testing"
)

func TestNearSpellsOutNoHome(t *testing.T) {
	for _, c := range []struct{ from, to, want string }{
		{"/home/me/study/results/a", "/home/me/study", "../.."},
		{"/home/me/results", "/home/me/study", "../study"},
		{"/study/results", "/study/specs", "../specs"},
		{"/home/me", "/home/me", "."},
		{"/scratch/results", "/home/me/study", ""},
		{"/home/you/results", "/home/me/study", ""},
	} {
		if got, ok := Near(c.from, c.to); got != c.want || ok != (c.want != "") {
			t.Errorf("from %s to %s: got %q, want %q", c.from, c.to, got, c.want)
		}
	}
}

func TestHideDirsKeepsSolversApart(t *testing.T) {
	hidden := HideDirs([]string{"/home/me/a/solver", "/home/me/b/solver", "--in=/home/me/a/x", "/usr/bin/env", "./own", "s/a/b/"})
	want := regexp.MustCompile(`^<\w{6}>/solver <\w{6}>/solver --in=<\w{6}>/x /usr/bin/env \./own s/a/b/$`)
	if got := strings.Join(hidden, " "); !want.MatchString(got) || hidden[0] == hidden[1] || strings.Join(HideDirs(hidden), " ") != got {
		t.Error(got)
	}
}
