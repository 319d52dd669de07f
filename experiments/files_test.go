package experiments_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/experiments"
)

func TestGraphEntries(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "a {b} [c]")
	for name, text := range map[string]string{
		"g/a.txt": "1 2\n", "g/x/b.txt": "1 2\n", "g/x/y/c.txt": "1 2\n", "g/x/.d.txt": "1 2\n", "g/.git/e.txt": "1 2\n",
		"m/three.g6": "C~\nCr\nBw\n", "m/one.g6": "C~\n", "n/three.g6": "C~\nCr\nBw\n",
	} {
		path := filepath.Join(dir, name)
		if os.MkdirAll(filepath.Dir(path), 0o777) != nil || os.WriteFile(path, []byte(text), 0o666) != nil {
			t.Fatal("cannot write", path)
		}
	}
	const file = "class = 'file'\n"
	for entry, want := range map[string]string{
		file + "paths = 'g/**/*.txt'":                       "a.txt b.txt c.txt",
		file + "paths = 'g/**'":                             "a.txt b.txt c.txt",
		file + "paths = '**.txt'":                           "a.txt b.txt c.txt",
		file + "paths = '*/x/**/c.txt'":                     "c.txt",
		file + "paths = 'g/*.txt'":                          "a.txt",
		file + "paths = 'm/*'":                              "one.g6 three.g6#1 three.g6#2 three.g6#3",
		file + "paths = '*/three.g6'\nindex = 2":            "m/three.g6#2 n/three.g6#2",
		file + "paths = 'm/three.g6'\nindex = 4":            ":4: index = 4: want a whole number from 1 to 3",
		file + "paths = 'g/a.txt'\ncolumns = [2, 'a,b']":    `a.txt 2,"a,b"`,
		file + "paths = 'g/a.txt'\ncolumns = '2'":           ":4: columns: want 2 different columns",
		file + "paths = 'g/a.txt'\ncoord_columns = '1,2,3'": ":4: columns of coordinates need a file",
		file + "paths = 'g/**/*.txt'\nlabel = 'my {name}'":  "a.txt my a.txt b.txt my b.txt c.txt my c.txt",
		"class = 'triangu'\nn = [5, 6]\nlabel = 'T{n}'":     "triangu:n=5,seed=1 T5 triangu:n=6,seed=1 T6",
		"class = 'road'\nnames = 'NY'\nlabel = 'New York'":  "NY New York",
		"class = 'triangu'\nn = [5, 6]\nlabel = 'T'":        `:4: triangu:n=5,seed=1 and triangu:n=6,seed=1 both have the label "T"`,
		"class = 'grid'\nlabel = ['a', 'b']":                ":3: label: 2 labels for 5 graphs",
		"class = 'grid'\ndrop_loops = true":                 `:3: unknown key "drop_loops"`,
	} {
		path := filepath.Join(dir, "spec.toml")
		if err := os.WriteFile(path, []byte("[[graphs]]\n"+entry+"\n"+greedy), 0o666); err != nil {
			t.Fatal(err)
		}
		spec, err := experiments.Load(path, experiments.Options{})
		if err != nil {
			if want[0] != ':' || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got error %v, want %s", entry, err, want)
			}
			continue
		}
		var words []string
		for _, run := range spec.Runs {
			words = append(words, strings.Fields(fmt.Sprintln(run.Graph.Name, run.Graph.Label, run.Graph.Source.Columns))...)
		}
		if got := strings.Join(words, " "); got != want {
			t.Errorf("%s: got %s, want %s", entry, got, want)
		}
	}
}
