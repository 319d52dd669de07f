package osm

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

func IsPBF(h *scan.Head) bool {
	return bytes.HasPrefix(h.Start, []byte{0, 0}) && bytes.Contains(h.Start, []byte("\x09OSMHeader"))
}

// ReadOSMPBF reads the chosen ways of a PBF file as a graph.
func ReadOSMPBF(p *scan.Parser) (*labelled.Graph, error) { return readRoads(p, p.Raw, PBF) }

// ReadOSMXML reads the chosen ways of an XML file as a graph.
func ReadOSMXML(p *scan.Parser) (*labelled.Graph, error) { return readRoads(p, p.Rest(), XML) }

// readRoads reads the roads of an OpenStreetMap file, whose content first yields once.
func readRoads(p *scan.Parser, first io.Reader, decode Decoder) (*labelled.Graph, error) {
	chosen, err := newSelection(p.OSMWays)
	if err != nil {
		return nil, err
	}
	rewind := p.Rewind
	if rewind == nil {
		spool, err := os.CreateTemp("", "fvsbench-osm-")
		if err != nil {
			return nil, fmt.Errorf("%s: %w", p.Name, err)
		}
		os.Remove(spool.Name()) // it lasts until it is closed, even if the process is killed
		defer spool.Close()
		first = io.TeeReader(first, spool)
		rewind = func() (io.Reader, error) {
			_, err := spool.Seek(0, io.SeekStart)
			return spool, err
		}
	}
	roads, err := Read(func() (r io.Reader, err error) {
		r, first = first, nil
		if r != nil {
			return r, nil
		}
		if r, err = rewind(); err != nil {
			return nil, err
		}
		return textfile.Unpack(r)
	}, p.Name, decode, chosen.wants)
	if err != nil {
		return nil, err
	}
	p.Result.Notes, p.Result.PerDegree = append(p.Result.Notes, chosen.note(roads.Ways)), 1
	if roads.Deleted > 0 {
		p.Result.Notef("left out %s marked as deleted", labelled.Count(roads.Deleted, "node or way that is", "nodes and ways that are"))
	}
	switch {
	case roads.Ways == 0:
		return nil, fmt.Errorf("%s: %w", p.Name, chosen.errNone())
	case len(roads.Segments) == 0 && roads.Missing == 0:
		return nil, fmt.Errorf("%s: none of the ways lists two nodes; export them with their nodes", p.Name)
	case len(roads.Segments) == 0 && roads.Missing > 0:
		return nil, fmt.Errorf("%s: the file has %d roads but not their nodes; export those too", p.Name, roads.Ways)
	case roads.Missing > 0:
		p.Result.Notef("the roads are cut at %s that the extract lacks", labelled.Count(roads.Missing, "node", "nodes"))
	}
	return buildRoads(p, roads)
}

func buildRoads(p *scan.Parser, roads *Roads) (*labelled.Graph, error) {
	degrees := func(text []byte, units int32) []byte {
		return strconv.AppendInt(append(strconv.AppendInt(text[:0], int64(units), 10), 'e'), -Digits, 10)
	}
	keys := make([]int32, len(roads.Nodes))
	var name, x, y []byte
	for i, node := range roads.Nodes {
		name, x, y = strconv.AppendInt(name[:0], node.ID, 10), degrees(x, node.Lon), degrees(y, node.Lat)
		keys[i] = p.Key(name)
		if node.Lat != nowhere {
			p.Places.Add(keys[i], x, y)
		}
	}
	for _, s := range roads.Segments {
		if err := p.Add(keys[s[0]], keys[s[1]]); err != nil {
			return nil, err
		}
	}
	return p.BuildNamed()
}
