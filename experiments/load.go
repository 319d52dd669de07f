package experiments

import (
	"bytes"
	"cmp"
	"embed"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/internal/sealed"
	"github.com/fvsbench/fvsbench/internal/suggest"
)

//go:embed specs/*.toml
var shipped embed.FS

// Shipped returns the names of the specs built into the program.
func Shipped() (names []string) {
	entries, _ := shipped.ReadDir("specs") // embedded, so it cannot fail
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ".toml"))
	}
	return names
}

// ShippedText returns the TOML text of a shipped spec.
func ShippedText(name string) ([]byte, error) {
	text, err := shipped.ReadFile("specs/" + name + ".toml")
	if err != nil {
		return nil, &Error{name, 0, "no such file or shipped spec; " + suggest.Hint(name, Shipped())}
	}
	return text, nil
}

// Options select how a spec is expanded.
type Options struct {
	Quick       bool // use the spec's scaled-down mode
	ShippedOnly bool // take every name for a shipped spec's, even if a file has it
}

// Load reads the spec in the named file or, if there is none, the shipped spec
// of that name. A mistake in it is an *Error.
func Load(name string, opts Options) (*Spec, error) {
	l := loader{Options: opts}
	return l.finish(l.open(name, name))
}

// Parse is Load for the text in r. Errors name file, and relative paths start
// in its directory.
func Parse(r io.Reader, file string, opts Options) (*Spec, error) {
	l := loader{Options: opts}
	return l.finish(l.parse(r, file))
}

// A loader reads a spec and those it includes.
type loader struct {
	Options
	seen     []string // files and shipped names, so that each is read once
	included []*Spec
	runs     int
	warnings []string
}

func (l *loader) finish(spec *Spec, err error) (*Spec, error) {
	if err != nil {
		return nil, err
	}
	spec.Included, spec.Warnings = l.included, l.warnings
	return spec, nil
}

// open reads the file at path, or else the shipped spec of the given name. It
// returns nil for a spec that it has met before.
func (l *loader) open(path, name string) (*Spec, error) {
	var text io.Reader
	identity := name
	if info, err := os.Stat(path); err == nil && !info.IsDir() && !l.ShippedOnly {
		file, err := os.Open(path)
		if err != nil {
			return nil, &Error{path, 0, errors.Unwrap(err).Error()}
		}
		defer file.Close()
		text = file
		if identity, err = filepath.Abs(path); err != nil {
			return nil, err
		}
	} else {
		data, err := ShippedText(name)
		if err != nil {
			return nil, err
		}
		text, path = bytes.NewReader(data), name
	}
	if slices.Contains(l.seen, identity) {
		return nil, nil
	}
	l.seen = append(l.seen, identity)
	spec, err := l.parse(text, path)
	if err == nil {
		spec.File = identity
	}
	return spec, err
}

func (l *loader) parse(r io.Reader, file string) (*Spec, error) {
	dir, err := filepath.Abs(filepath.Dir(file))
	if err != nil {
		return nil, err
	}
	d, text := &document{file: file, dir: dir, matched: map[string]string{}}, new(specText)
	if err := d.read(r, text); err != nil {
		return nil, err
	}
	spec := &Spec{
		Name:        cmp.Or(text.Name, strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))),
		Description: text.Description, Dir: dir, Quick: l.Quick, Layout: sealed.Seal(text.Layout), Slurm: text.Slurm.settings(),
		File: file, Text: d.content, Solutions: text.Solutions,
	}
	if text.Solutions != "" {
		if err := d.checkName(keyPath{"solutions"}, "choice of solutions", text.Solutions, []string{"all", "best", "none"}); err != nil {
			return nil, err
		}
	}
	if text.Include == nil || text.Graphs != nil || text.Algorithms != nil || text.Tables != nil || text.Plots != nil {
		spec.Runs, err = expand(d, text, l.Quick, MaxRuns-l.runs)
	} else if key := runSetting(d); key != "" {
		err = d.errorAt(keyPath{key}, "%s has no effect: this spec has no runs, and included specs keep their own settings", key)
	} else {
		for _, key := range []string{"latex", "remarks"} {
			if d.locator.lines[key] > 0 {
				d.warnAt(keyPath{key}, "%s has no effect: this spec has no tables or plots, and included specs keep their own settings", key)
			}
		}
	}
	if err != nil {
		return nil, err
	}
	l.runs += len(spec.Runs)
	spec.Files = slices.Sorted(maps.Keys(d.matched))
	slices.SortStableFunc(d.warnings, func(a, b *Error) int { return a.Line - b.Line })
	for _, warning := range d.warnings {
		l.warnings = append(l.warnings, warning.Error())
	}
	return spec, l.include(d, text.Include)
}

// runSetting returns a top-level key of d that applies to its runs, or "".
func runSetting(d *document) string {
	for _, key := range []string{"timeout", "memory", "seeds", "threads", "repeats", "certificates", "kernel", "quick"} {
		if d.locator.lines[key] > 0 {
			return key
		}
	}
	return ""
}

func (l *loader) include(d *document, names []string) error {
	for i, name := range names {
		path := name
		if !filepath.IsAbs(name) {
			path = filepath.Join(filepath.Dir(d.file), name)
		}
		spec, err := l.open(path, name)
		if mistake, ok := errors.AsType[*Error](err); ok && mistake.Line == 0 {
			return d.errorAt(keyPath{"include"}.index(i), "include: %v", err)
		} else if err != nil {
			return err
		}
		if spec != nil {
			l.included = append(l.included, spec)
		}
	}
	return nil
}
