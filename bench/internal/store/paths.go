package store

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A results directory goes to strangers, so it does not say where its maker
// keeps things.

// Near returns the way from one absolute path to another, unless it leads down
// from the root or from above the home directories, and so spells out the second.
func Near(from, to string) (way string, ok bool) {
	way, err := filepath.Rel(from, to)
	if err != nil {
		return "", false
	}
	top := from
	for part := range strings.SplitSeq(way, "/") {
		if part == ".." {
			top = filepath.Dir(top)
		}
	}
	if top != from && top != to && slices.Contains([]string{"/", "/home", "/Users"}, top) {
		return "", false
	}
	return way, true
}

var systemDirs = []string{"/bin", "/dev", "/etc", "/lib", "/nix", "/opt/homebrew", "/proc", "/sbin", "/sys", "/usr/bin", "/usr/lib", "/usr/local/bin", "/usr/sbin", "/usr/share"}

// OfSystem reports whether an absolute path belongs to the system, not to a user.
func OfSystem(path string) bool {
	return slices.ContainsFunc(systemDirs, func(dir string) bool { return strings.HasPrefix(path, dir+"/") })
}

var leadingDir = regexp.MustCompile(`(^|=)(/[^/=:]+)+/`)

// HideDirs replaces the directory of each absolute path among the arguments of
// a command, as in "/home/me/solver" or "--in=/home/me/x", by a hash of it.
func HideDirs(args []string) []string {
	args = slices.Clone(args)
	for i, arg := range args {
		if !strings.HasPrefix(arg, "/") && !strings.Contains(arg, "=/") {
			continue // every record that is read comes by here
		}
		args[i] = leadingDir.ReplaceAllStringFunc(arg, func(match string) string {
			dir := strings.TrimPrefix(match, "=")
			if OfSystem(dir) {
				return match
			}
			return fmt.Sprintf("%s<%.3x>/", strings.TrimSuffix(match, dir), sha256.Sum256([]byte(dir)))
		})
	}
	return args
}
