package datasets

import (
	"context"
	"fmt"
	"strings"

	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// published is the recipe of an instance that others distribute.
type published struct {
	name            string
	format          string
	parts           []part // the graph, then its coordinates if it is a road network
	vertices, edges int64
	hash            string // of the prepared graph, where known
}

func (p published) stat() (Info, error) {
	facts := []string{"published", firstReader}
	for _, files := range p.parts {
		facts = append(facts, files[0].SHA256)
	}
	return Info{Identity: identity(facts...), Vertices: p.vertices, Edges: p.edges}, nil
}

// partsOf returns what a recipe may have to download.
func partsOf(r recipe) []part {
	p, _ := r.(published)
	return p.parts
}

func (p published) worthCaching() bool { return len(p.parts) > 1 }

func (p published) prepare(ctx context.Context, o Options) (*labelled.Graph, error) {
	return p.prepareDistrusting(ctx, o, nil)
}

// prepareDistrusting builds the graph. If files without a checksum give the
// wrong one, it starts again without them.
func (p published) prepareDistrusting(ctx context.Context, o Options, distrust error) (*labelled.Graph, error) {
	copies, err := obtain(ctx, p.name, p.parts, o, distrust)
	if err != nil {
		return nil, err
	}
	file := userFile{Path: copies[0].path, Format: p.format}
	if len(copies) > 1 {
		file.Coords = copies[1].path
	}
	var uncertain []string
	for _, c := range copies {
		if !c.certain {
			uncertain = append(uncertain, c.path)
		}
	}

	g, err := file.prepare(ctx, o)
	if err == nil {
		// Merging arcs and cutting edges is what defines the instance.
		g = &labelled.Graph{Graph: g.Graph, Names: g.Names, Points: g.Points}
		err = p.check(g)
	}
	switch {
	case err != nil && uncertain != nil:
		return p.prepareDistrusting(ctx, o, fmt.Errorf("%s is altered or damaged: %w", strings.Join(uncertain, " or "), err))
	case g == nil:
		return nil, err
	case err != nil:
		g.Notef("the files are the published ones, but %v", err)
	case uncertain != nil && p.hash == "":
		g.Notef("no checksum is known for the content of %s; the graph has the paper's numbers of vertices and edges", strings.Join(uncertain, " and "))
	}
	return g, nil
}

func (p published) check(g *labelled.Graph) error {
	if n, m := int64(g.NumVertices()), int64(g.NumEdges()); n != p.vertices || m != p.edges {
		return fmt.Errorf("the graph has %d vertices and %d edges, where the paper's has %d and %d", n, m, p.vertices, p.edges)
	}
	if p.hash == "" {
		return nil
	}
	if hash := (&Dataset{Graph: g.Graph}).Hash(); hash != p.hash {
		return fmt.Errorf("the graph has the hash %s, not %s", hash, p.hash)
	}
	return nil
}
