//go:build !linux

package safefile

import (
	"errors"
	"os"
)

// createUnnamed returns nil: only Linux has files without a name.
func createUnnamed(string) *os.File { return nil }

func link(*os.File, string) error { return errors.ErrUnsupported }
