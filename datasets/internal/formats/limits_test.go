package formats

import (
	"bytes"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zlib"
	"google.golang.org/protobuf/encoding/protowire"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

func protoField(number protowire.Number, content []byte) []byte {
	return protowire.AppendBytes(protowire.AppendTag(nil, number, protowire.BytesType), content)
}

// pbfOf returns a file whose one block of data has the given content.
func pbfOf(content []byte) string {
	block := func(kind string, content []byte) []byte {
		var packed bytes.Buffer
		w := zlib.NewWriter(&packed)
		_, _ = w.Write(content)
		w.Close()
		blob := protoField(3, packed.Bytes())
		header := protowire.AppendVarint(protowire.AppendTag(protoField(1, []byte(kind)), 3, protowire.VarintType), uint64(len(blob)))
		return slices.Concat([]byte{0, 0, 0, byte(len(header))}, header, blob)
	}
	return string(block("OSMHeader", nil)) + string(block("OSMData", content))
}

func zstdOf(t *testing.T, text string) string {
	var packed strings.Builder
	err := textfile.Pack(&packed, ".zst", func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

// What is allocated in all bounds the peak.
func TestSmallFilesCannotClaimMuchMemory(t *testing.T) {
	const mebi = 1 << 20
	for name, text := range map[string]string{
		"PBF fields":     pbfOf(bytes.Repeat([]byte{8, 0}, mebi)),
		"PBF list":       pbfOf(protoField(2, protoField(3, protoField(2, make([]byte, 3*mebi))))),
		"PBF expansion":  pbfOf(protoField(9, make([]byte, 20*mebi))),
		"long value":     `<graphml><graph><node id="a"><data key="x">` + strings.Repeat("x", 17*mebi),
		"many pieces":    `<graphml><graph><node id="a"><data key="x">` + strings.Repeat(strings.Repeat("x", mebi)+"<a/>", 17),
		"attributes":     "<graphml><graph" + strings.Repeat(` a=""`, mebi),
		"long open tags": "<osm>" + strings.Repeat("<"+strings.Repeat("a", 5000)+">", 900),
		"nested OSM":     "<osm>" + strings.Repeat("<way id='1'><a>", 10_000),
		"GML keys":       "graph [" + strings.Repeat(" "+strings.Repeat("a", 5000)+" [", 900),
		"long name":      "a " + strings.Repeat("x", mebi),
		"many fields":    strings.Repeat("1 ", 2*mebi),
		"repeated edges": zstdOf(t, strings.Repeat("1 2\n", 8*mebi)),
		"sparse6 loops":  ":@" + strings.Repeat("?", mebi),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(strings.NewReader(text), scan.Options{})
		runtime.ReadMemStats(&after)
		if used := (after.TotalAlloc - before.TotalAlloc) / mebi; !strings.Contains(fmt.Sprint(err), "limit") || used > 250 {
			t.Errorf("%s: %d MiB, and the error %.200v", name, used, err)
		}
	}
}
