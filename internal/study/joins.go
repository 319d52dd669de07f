package study

// Joins returns the joined CSV files of each table and plot, by their prefixes.
func (s Study) Joins() (joins []map[string]string) {
	for _, table := range s.Layout.Tables {
		joins = append(joins, table.Join)
	}
	for _, plot := range s.Layout.Plots {
		joins = append(joins, plot.Join)
	}
	return joins
}
