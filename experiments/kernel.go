package experiments

import (
	"slices"
	"strings"

	"github.com/fvsbench/fvsbench/algorithms"
)

// kernelText is true, false, or a table of options.
type kernelText struct {
	omission
	Without []string `toml:"without"`
}

// without returns the distinct rules to leave out, in order. One text may name
// several, as in the flag.
func (k *kernelText) without() []string {
	names := strings.FieldsFunc(strings.Join(k.Without, ","), func(r rune) bool { return r == ',' || r == ' ' })
	slices.Sort(names)
	return slices.Compact(names)
}

// settings returns the values of Run.Kernel and Run.KernelWithout.
func (k *kernelText) settings() (reduce bool, without string) {
	if k == nil || k.omitted {
		return false, ""
	}
	return true, strings.Join(k.without(), ",")
}

// checkKernel checks the key kernel of the table at path.
func (d *document) checkKernel(k *kernelText, path keyPath) error {
	if k == nil {
		return nil
	}
	var rules []string
	for _, rule := range algorithms.KernelRules() {
		rules = append(rules, rule.Name)
	}
	for _, name := range k.without() {
		if err := d.checkName(path.key("kernel").key("without"), "kernel rule", name, rules); err != nil {
			return err
		}
	}
	return nil
}
