package page

import (
	"cmp"
	"encoding/base64"
	"maps"
	"slices"
	"strings"
)

// carriedBytes is how much of the report's other files the page holds itself, so
// that their links work when it travels alone.
const carriedBytes = 3 << 20

// A download is a link to one of the report's files.
type download struct {
	Path, Format string
	Content      string // in base64, if the page carries it
}

// downloads has the files of each table and plot, by their path up to the first
// dot, as in "tables/sizes". Those about the whole report are under "".
type downloads map[string][]download

// A format is a kind of file.
type format struct {
	folder, suffix, name string
	carried              bool // not if it is large and can be made from another
}

// formats is in order of need, which is that of the links and of carrying them.
var formats = []format{
	{"", ".tex", "", true},
	{"tables/", ".tex", "LaTeX", true},
	{"tables/", ".tabular.tex", "LaTeX tabular", true},
	{"plots/", ".pdf", "PDF", true},
	{"tables/", ".md", "Markdown", true},
	{"plots/", ".tex", "PGF", true},
	{"plots/", ".svg", "SVG", true},
	{"plots/", ".png", "PNG", false},
	{"plots/", ".eps", "EPS", false},
	{"tables/", ".csv", "CSV", true},
	{"plots/", ".csv", "CSV", true},
}

func newDownloads(files map[string][]byte) downloads {
	all, room := downloads{}, carriedBytes
	paths := slices.Sorted(maps.Keys(files))
	for _, f := range formats {
		for _, path := range paths {
			stem, ok := strings.CutSuffix(path, f.suffix)
			if name, inside := strings.CutPrefix(stem, f.folder); !ok || !inside || strings.ContainsAny(name, "./") {
				continue
			}
			link := download{Path: path, Format: cmp.Or(f.name, path)}
			// One long file must not take the room of all that follow.
			if size := len(files[path]); f.carried && size <= room/4 {
				link.Content = base64.StdEncoding.EncodeToString(files[path])
				room -= size
			}
			if f.folder == "" {
				stem = ""
			}
			all[stem] = append(all[stem], link)
		}
	}
	return all
}

func (d downloads) of(folder, name string) []download { return d[folder+name] }
