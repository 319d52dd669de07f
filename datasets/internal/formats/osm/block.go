package osm

import (
	"cmp"
	"fmt"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
)

// The fields of a PrimitiveBlock of PBF, and of the messages in it.
const (
	blockStrings, blockGroup, blockGranularity, blockLat, blockLon = 1, 2, 17, 19, 20

	groupNode, groupDense, groupWay = 1, 2, 3

	nodeID, nodeLat, nodeLon = 1, 8, 9 // also of dense nodes

	wayKeys, wayValues, wayNodes, wayLat, wayLon = 2, 3, 8, 9, 10
)

type block struct {
	Visitor
	strings               message
	tags                  Tags
	granularity, lon, lat int64 // in nanodegrees
}

func visitBlock(data []byte, v Visitor) error {
	m, err := parse(data)
	if err != nil {
		return err
	}
	b := block{Visitor: v, granularity: cmp.Or(int64(m.get(blockGranularity).value), 100), lon: int64(m.get(blockLon).value), lat: int64(m.get(blockLat).value)}
	if b.strings, err = parse(m.get(blockStrings).bytes); err != nil {
		return err
	}
	for _, f := range m {
		if f.number != blockGroup {
			continue
		}
		group, err := parse(f.bytes)
		for i := 0; i < len(group) && err == nil; i++ {
			err = b.visit(group[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *block) visit(f field) error {
	isNodes := f.number == groupNode || f.number == groupDense
	if f.number != groupWay && (!isNodes || b.Node == nil) {
		return nil
	}
	m, err := parse(f.bytes)
	if err != nil {
		return err
	}
	if isNodes { // a single node reads as a dense list of one
		return b.visitNodes(m, nodeID, nodeLon, nodeLat)
	}
	if b.Node != nil && m.get(wayLon).number != 0 { // after osmium add-locations-to-ways
		return b.visitNodes(m, wayNodes, wayLon, wayLat)
	}
	if b.Road == nil {
		return nil
	}
	if err := b.readTags(m); err != nil || !b.Wanted(b.tags) {
		return err
	}
	nodes, err := m.sums(wayNodes)
	b.Road(nodes)
	return err
}

func (b *block) readTags(way message) error {
	keys, errKeys := way.list(wayKeys)
	values, errValues := way.list(wayValues)
	if err := cmp.Or(errKeys, errValues); err != nil {
		return err
	}
	unknown := func(i int64) bool { return uint64(i) >= uint64(len(b.strings)) }
	if len(keys) != len(values) || slices.ContainsFunc(keys, unknown) || slices.ContainsFunc(values, unknown) {
		return errDamaged
	}
	if len(keys) > maxTags {
		return fmt.Errorf("a way exceeds the limit of %d tags", maxTags)
	}
	b.tags = b.tags[:0]
	for i, key := range keys {
		b.tags = append(b.tags, Tag{b.strings[key].bytes, b.strings[values[i]].bytes})
	}
	return nil
}

func (b *block) visitNodes(m message, idField, lonField, latField protowire.Number) error {
	ids, errID := m.sums(idField)
	lons, errLon := m.sums(lonField)
	lats, errLat := m.sums(latField)
	if err := cmp.Or(errID, errLon, errLat); err != nil {
		return err
	}
	if len(lons) != len(ids) || len(lats) != len(ids) {
		return errDamaged
	}
	const nanodegrees, degree = 100, 10_000_000 // in a unit, and units in a degree
	for i, id := range ids {
		lon, lat := (b.lon+b.granularity*lons[i])/nanodegrees, (b.lat+b.granularity*lats[i])/nanodegrees
		if max(lon, -lon) <= 180*degree && max(lat, -lat) <= 90*degree { // else it stands for a missing node
			b.Node(Node{id, int32(lon), int32(lat)})
		}
	}
	return nil
}
