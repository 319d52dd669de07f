package osm

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"io"
	"testing"
)

// townPBF is osmium's uncompressed PBF of a triangle, a road with a missing node, and a river.
var townPBF, _ = hex.DecodeString("" +
	"0000000d0a094f534d48656164657218220a20220e4f736d536368656d612d56302e36220a44656e73654e6f646573820101780000000b0a" +
	"074f534d4461746118470a450a020a00123f123d0a0a0202020402f4e788874342138094ebdc030002fed9c40980dac409ffd9c4094a12ff" +
	"a2c34780897a0080eaee92010080dac40952060000000000000000000b0a074f534d44617461185b0a590a220a000a07686967687761790a" +
	"04706174680a05747261636b0a08776174657277617912331a0f08011201011a0102420502020002031a1208021201011a01034208060202" +
	"f6e78887431a0c08031201041a010142020a02")

func readPBF(file []byte) (*Roads, error) {
	highways, _ := newSelection("")
	return Read(func() (io.Reader, error) { return bytes.NewReader(file), nil }, "f", PBF, highways.wants)
}

func TestPBF(t *testing.T) {
	const want = "&{[{1 -75000000 500000000} {2 -74000000 500000000} {3 -74000000 500000001} {5 80000000 510000000} " +
		"{9000000000 90000000 510000000}] [[0 1] [1 2] [2 0] [3 4]] 2 1 0}"
	if roads, err := readPBF(townPBF); err != nil || fmt.Sprint(roads) != want {
		t.Errorf("got %v, %v", roads, err)
	}
}

func FuzzPBF(f *testing.F) {
	f.Add(townPBF)
	f.Fuzz(func(t *testing.T, file []byte) {
		roads, err := readPBF(file)
		if err != nil {
			return
		}
		for _, s := range roads.Segments {
			if s[0] == s[1] || int(max(s[0], s[1])) >= len(roads.Nodes) {
				t.Errorf("segment %v among %d nodes", s, len(roads.Nodes))
			}
		}
	})
}
