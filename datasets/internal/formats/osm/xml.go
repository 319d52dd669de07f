package osm

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/paulmach/osm"
	"github.com/paulmach/osm/osmxml"
)

// XML is the Decoder of OpenStreetMap XML in UTF-8.
func XML(r io.Reader, v Visitor) error {
	scanner := osmxml.New(context.Background(), r) // reading r fails once its caller is cancelled
	defer scanner.Close()
	var nodes []int64
	for scanner.Scan() {
		switch element := scanner.Object().(type) {
		case *osm.Node:
			if err := v.visitDegrees(int64(element.ID), element.Lon, element.Lat); err != nil {
				return err
			}
		case *osm.Way:
			if element.Tags.FindTag("highway") == nil {
				continue
			}
			nodes = nodes[:0]
			for _, n := range element.Nodes {
				nodes = append(nodes, int64(n.ID))
				if n.Lon == 0 && n.Lat == 0 { // else it is placed here, as by Overpass's "out geom"
					continue
				}
				if err := v.visitDegrees(int64(n.ID), n.Lon, n.Lat); err != nil {
					return err
				}
			}
			if v.Road != nil {
				v.Road(nodes)
			}
		}
	}
	return scanner.Err()
}

func (v Visitor) visitDegrees(id int64, lon, lat float64) error {
	if !(math.Abs(lon) <= 180 && math.Abs(lat) <= 90) {
		return fmt.Errorf("node %d is not on earth: longitude %g, latitude %g", id, lon, lat)
	}
	if unit := math.Pow10(Digits); v.Node != nil {
		v.Node(Node{id, int32(math.Round(lon * unit)), int32(math.Round(lat * unit))})
	}
	return nil
}
