// Fvsbench solves minimum feedback vertex set on large planar graphs and runs
// experiments that compare solvers. docs/commands.md is its manual.
package main

import "github.com/fvsbench/fvsbench/cmd/cli"

func main() { cli.Main() }
