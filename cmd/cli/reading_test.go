package cli

import (
	"bytes"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFileNameThatIsNotUTF8(t *testing.T) {
	t.Parallel()
	s := releasedStudy{T: t, dir: t.TempDir()}
	if err := os.WriteFile(filepath.Join(s.dir, "caf\xe9.txt"), []byte("1 2\n2 3\n3 1\n"), 0o666); err != nil {
		t.Skip("the file system refuses the name:", err)
	}
	s.write("spec.toml", "name = 'x'\n[[graphs]]\nclass = 'file'\npaths = ['*.txt']\n[[algorithms]]\nname = '2approx'\n")
	s.want("1 done", "run", "spec.toml", "--out", "results")
	s.want("solutions verified: 1", "verify", "results")
	s.want("caf%E9.txt", "run", "results", "--out", "again")
}

// At latitude 60, a degree of longitude is half as long as one of latitude.
func TestDrawHeedsLatitude(t *testing.T) {
	const osm = `<osm><node id="1" lon="0" lat="59.5"/><node id="2" lon="2" lat="60.5"/><way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="path"/></way></osm>`
	const plane = "graph [ node [ id 1 x 0 y 59.5 ] node [ id 2 x 2 y 60.5 ] edge [ source 1 target 2 ] ]"
	_, exported, _ := call(osm, "convert", "-", "-", "--to", "graphml")
	for _, c := range []struct {
		file, flag string
		want       float64
	}{{osm, "", 1}, {exported, "", 1}, {plane, "", 2}, {plane, "--degrees", 1}} {
		path := filepath.Join(t.TempDir(), "map.png")
		_, _, stderr := call(c.file, append(strings.Fields("draw - "+c.flag), "-o", path)...)
		picture, _ := os.ReadFile(path)
		size, err := png.DecodeConfig(bytes.NewReader(picture))
		if ratio := float64(size.Width) / float64(size.Height); err != nil || math.Abs(ratio-c.want) > 0.1 {
			t.Errorf("%.30s %s: the picture is %.2f times as wide as high; %v %s", c.file, c.flag, ratio, err, stderr)
		}
	}
}
