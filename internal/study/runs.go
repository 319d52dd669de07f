package study

import "github.com/fvsbench/fvsbench/internal/record"

// Runs returns every distinct run of studies, in their order. A run that several
// entries share is listed once, under one that did not skip it.
func Runs(studies []Study) []*record.Record {
	var runs []*record.Record
	index := map[string]int{}
	for _, s := range studies {
		for i := range s.Experiment.Records {
			run := &s.Experiment.Records[i]
			first, seen := index[run.Key]
			if !seen || run.Key == "" {
				index[run.Key] = len(runs)
				runs = append(runs, run)
			} else if was := runs[first].Status; was == record.Skipped || was != record.OK && run.Status == record.OK {
				runs[first] = run
			}
		}
	}
	return runs
}
