package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/cmd/cli/internal/progress"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/suggest"
)

func fetchCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "fetch [NAME]...",
		Short: "Download and check data sets",
		Long: `Download the named instances or classes, by default all, and check their
SHA-256. Files already in $FVSBENCH_DATA or the cache are only checked; they may
be unpacked or recompressed.`,
		Example:           "  fvsbench fetch NY pace",
		ValidArgsFunction: cobra.FixedCompletions(instanceNames(), cobra.ShellCompDirectiveNoFileComp),
		RunE: func(cmd *cobra.Command, args []string) error {
			names, err := instancesNamed(args)
			if err != nil {
				return err
			}
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			display := progress.New(cmd.ErrOrStderr())
			defer display.Close()
			var failures []*datasets.UnavailableError
			options := datasets.Options{Progress: display.Download, Waiting: display.Note}
			for _, name := range names {
				source := datasets.Source{Builtin: name}
				err := datasets.Fetch(ctx, source, options)
				switch failure, unavailable := errors.AsType[*datasets.UnavailableError](err); {
				case ctx.Err() != nil:
					return errInterrupted
				case unavailable:
					failures = append(failures, failure)
					display.Note(fmt.Sprintf("%s is unavailable (%v)", name, failure.Err))
				case err != nil:
					return err
				case source.Params() == nil:
					display.Note(name + ": ok")
				case len(args) > 0:
					display.Note(name + ": generated, nothing to download")
				}
			}
			if failures != nil {
				display.Note(datasets.DownloadAdvice(failures, options))
				return fmt.Errorf("could not fetch %d of the data sets", len(failures))
			}
			return nil
		},
	}
}

// instancesNamed replaces each class among args by its instances.
func instancesNamed(args []string) (names []string, err error) {
	classes, instances := datasets.Classes(), instanceNames()
	if len(args) == 0 {
		return instances, nil
	}
	for _, arg := range args {
		if i := slices.IndexFunc(classes, func(c datasets.Class) bool { return c.Name == arg }); i >= 0 {
			names = append(names, classes[i].Instances...)
		} else if slices.Contains(instances, arg) {
			names = append(names, arg)
		} else {
			for _, class := range classes {
				instances = append(instances, class.Name)
			}
			return nil, usagef("unknown instance or class %q; %s", arg, suggest.Hint(arg, instances))
		}
	}
	return names, nil
}
