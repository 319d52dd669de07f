package experiments

// graphsText mirrors a [[graphs]] table as it is written.
type graphsText struct {
	graphSetText
	Quick *struct {
		graphSetText
		omission
	} `toml:"quick"`
}

type graphSetText struct {
	Class      string   `toml:"class"`
	Names      []string `toml:"names"`
	Paths      []string `toml:"paths"`
	Format     string   `toml:"format"`
	Multigraph bool     `toml:"multigraph"`
	Coords     string   `toml:"coords"`
	Params     grid     `toml:"*"`
}
