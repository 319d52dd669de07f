package datasets

import "slices"

// A Class is a family of graphs.
type Class struct {
	Name      string
	Summary   string
	Params    []Param  // of its generator; nil if it has none
	Instances []string // the named graphs, in the paper's order
}

// A Param is a whole-number parameter of a generator.
type Param struct {
	Name     string
	Summary  string
	Required bool
	Default  int64 // if not Required
	Min, Max int64
}

const fileClass = "file"

var classes = []Class{
	{Name: "pace", Summary: "the planar graphs of PACE 2016, track B"},
	{Name: "random", Summary: "LEDA's random planar graphs: m edges of a stacked triangulation"},
	{Name: "triangu", Summary: "LEDA's triangulations of random points"},
	{Name: "grid", Summary: "rectangular grids"},
	{Name: "road", Summary: "DIMACS road networks of the USA, with a vertex at every crossing"},
	{Name: "synthroad", Summary: "synthetic road-like networks, with a vertex at every crossing"},
	{Name: "delaunay", Summary: "Delaunay triangulations of random points"},
	{Name: "gnm", Summary: "uniformly random graphs of n vertices and m edges; not planar"},
	{Name: "regular", Summary: "random graphs in which every degree is d; not planar"},
	{Name: "social", Summary: "synthetic social networks, with hubs and many triangles; not planar"},
	{Name: fileClass, Summary: "your own graph files"},
}

// Classes returns every graph class.
func Classes() []Class {
	all := slices.Clone(classes)
	for i := range all {
		class := &all[i]
		if g, err := findGenerator(class.Name); err == nil {
			class.Params = slices.Clone(g.params)
		}
		for _, inst := range instances() {
			if inst.class == class.Name {
				class.Instances = append(class.Instances, inst.name)
			}
		}
	}
	return all
}
