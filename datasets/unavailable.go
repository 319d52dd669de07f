package datasets

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/datasets/internal/download"
	"github.com/fvsbench/fvsbench/internal/safefile"
)

// An UnavailableError says that an instance's data is neither on this machine
// nor to be downloaded. Its message tells which files to put where.
type UnavailableError struct {
	Instance string
	Missing  []MissingFile
	Err      error // why the files could not be had

	alternatives [][]MissingFile // to each of Missing
}

// A MissingFile is a file to download by hand.
type MissingFile struct {
	URL  string
	Path string // where to put it
}

func (o Options) unavailable(instance string, missing []part, cause error) *UnavailableError {
	e := &UnavailableError{Instance: instance, Err: cause}
	for _, p := range missing {
		var sources []MissingFile
		for _, f := range p {
			for _, url := range f.URLs {
				sources = append(sources, MissingFile{url, o.places(f)[0]})
			}
		}
		e.Missing, e.alternatives = append(e.Missing, sources[0]), append(e.alternatives, sources[1:])
	}
	return e
}

// sources returns every source of missing file i.
func (e *UnavailableError) sources(i int) []MissingFile {
	if i >= len(e.alternatives) {
		return e.Missing[i : i+1]
	}
	return slices.Concat(e.Missing[i:i+1], e.alternatives[i])
}

func (e *UnavailableError) Error() string {
	var steps []string
	for i := range e.Missing {
		var choices []string
		for _, f := range e.sources(i) {
			choices = append(choices, f.URL+" as "+f.Path)
		}
		steps = append(steps, strings.Join(choices, " or "))
	}
	return fmt.Sprintf("%s is unavailable (%v): save %s", e.Instance, e.Err, strings.Join(steps, ", and "))
}

func (e *UnavailableError) Unwrap() error { return e.Err }

// DownloadAdvice says in a few lines how to download by hand what the failures
// lack. It lists every address in a file in the cache directory, for wget or curl.
func DownloadAdvice(failures []*UnavailableError, o Options) string {
	o = o.withDefaults()
	var urls, hosts []string
	for _, e := range failures {
		for i := range e.Missing {
			for _, f := range e.sources(i) {
				urls, hosts = append(urls, f.URL), append(hosts, download.Host(f.URL))
			}
		}
	}
	const few = 5
	dir := shellQuote(cmp.Or(o.DataDir, o.CacheDir))
	list, _ := filepath.Abs(filepath.Join(o.CacheDir, "missing-urls.txt"))
	listed := os.MkdirAll(o.CacheDir, 0o777) == nil && safefile.WriteBytes(list, []byte(strings.Join(urls, "\n")+"\n")) == nil
	slices.Sort(hosts)
	advice := "The sources are " + strings.Join(slices.Compact(hosts), ", ") + "."
	if len(urls) <= few || !listed {
		advice = "The sources are\n  " + strings.Join(urls, "\n  ")
	}
	if !listed {
		return advice + "\nSave them in " + dir
	}
	return fmt.Sprintf("%s\nTo download by hand, run one of\n  wget -nc -P %s -i %s\n  cd %[2]s && xargs -n 1 curl -fLO -C - < %[3]s", advice, dir, shellQuote(list))
}

func shellQuote(word string) string {
	if !strings.ContainsAny(word, " \t\n\"'`$&|;<>()[]{}*?!#~\\") {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
