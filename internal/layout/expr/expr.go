// Package expr parses and evaluates the expressions of tables and plots:
// arithmetic, comparisons and a few functions over named values. A missing
// operand makes the result missing, so a timeout shows in every column derived
// from it.
package expr

import (
	"cmp"
	"math"
)

// A Scope gives the value of each name, and of the functions that depend on a run.
type Scope func(name string, args ...float64) Value

// The functions whose value depends on the run, so that a Scope computes it.
// Expr.Names lists them with their parentheses.
const (
	TimeTo      = "time_to()"
	SizeAt      = "size_at()"
	BoundAt     = "bound_at()"
	CostAt      = "cost_at()"
	CostBoundAt = "cost_bound_at()"
	// PAR is the run's time if it gets no argument, and otherwise that multiple
	// of the run's limit.
	PAR = "par()"
)

// RunFunctions lists those of them that take one number.
var RunFunctions = []string{TimeTo, SizeAt, BoundAt, CostAt, CostBoundAt}

// An Expr is a parsed expression.
type Expr struct {
	Names []string // that it mentions, in order
	Eval  func(Scope) Value
}

type node = func(Scope) Value

// An operation computes a value from arguments that may be missing.
type operation func(args []Value) Value

// numeric adapts f, which needs numbers, to an operation.
func numeric(f func(args []Value) Value) operation {
	return func(args []Value) Value {
		for _, arg := range args {
			if arg.Kind == KindMissing {
				return arg
			}
			if !arg.Numeric() {
				return Missing("not a number")
			}
		}
		return f(args)
	}
}

func unary(f func(x float64) float64) operation {
	return numeric(func(args []Value) Value { return Number(f(args[0].Number)) })
}

// fold combines two or more numbers from the left.
func fold(f func(x, y float64) float64) operation {
	return numeric(func(args []Value) Value {
		x := args[0].Number
		for _, arg := range args[1:] {
			x = f(x, arg.Number)
		}
		return Number(x)
	})
}

// comparison orders two numbers or two texts, and tests the sign of the result.
func comparison(test func(order int) bool) operation {
	numbers := numeric(func(args []Value) Value { return Bool(test(cmp.Compare(args[0].Number, args[1].Number))) })
	return func(args []Value) Value {
		if args[0].Kind == KindText && args[1].Kind == KindText {
			return Bool(test(cmp.Compare(args[0].Text, args[1].Text)))
		}
		return numbers(args)
	}
}

var operators = map[string]operation{
	"or":  numeric(func(args []Value) Value { return Bool(args[0].Number != 0 || args[1].Number != 0) }),
	"and": numeric(func(args []Value) Value { return Bool(args[0].Number != 0 && args[1].Number != 0) }),
	"not": numeric(func(args []Value) Value { return Bool(args[0].Number == 0) }),
	"==":  comparison(func(order int) bool { return order == 0 }),
	"!=":  comparison(func(order int) bool { return order != 0 }),
	"<":   comparison(func(order int) bool { return order < 0 }),
	"<=":  comparison(func(order int) bool { return order <= 0 }),
	">":   comparison(func(order int) bool { return order > 0 }),
	">=":  comparison(func(order int) bool { return order >= 0 }),
	"+":   fold(func(x, y float64) float64 { return x + y }),
	"-":   fold(func(x, y float64) float64 { return x - y }),
	"*":   fold(func(x, y float64) float64 { return x * y }),
	"/":   fold(func(x, y float64) float64 { return x / y }),
	"^":   fold(math.Pow),
}

type function struct {
	least, most int // arguments
	apply       operation
}

var functions = map[string]function{
	"abs":   {1, 1, unary(math.Abs)},
	"ceil":  {1, 1, unary(math.Ceil)},
	"floor": {1, 1, unary(math.Floor)},
	"log":   {1, 1, unary(math.Log)},
	"sqrt":  {1, 1, unary(math.Sqrt)},
	"round": {1, 2, numeric(round)},
	"min":   {2, math.MaxInt, fold(math.Min)},
	"max":   {2, math.MaxInt, fold(math.Max)},
	"if":    {2, 3, choose},
	"first": {2, math.MaxInt, firstPresent},
}

func round(args []Value) Value {
	scale := 1.0
	if len(args) == 2 {
		scale = math.Pow(10, args[1].Number)
	}
	return Number(math.Round(args[0].Number*scale) / scale)
}

func choose(args []Value) Value {
	switch {
	case args[0].Kind == KindMissing:
		return args[0]
	case args[0].Number != 0:
		return args[1]
	case len(args) == 3:
		return args[2]
	}
	return Value{}
}

func firstPresent(args []Value) Value {
	for _, arg := range args {
		if arg.Kind != KindMissing {
			return arg
		}
	}
	return args[0]
}

func constant(v Value) node { return func(Scope) Value { return v } }

func call(apply operation, operands ...node) node {
	return func(scope Scope) Value {
		args := make([]Value, len(operands))
		for i, operand := range operands {
			args[i] = operand(scope)
		}
		return apply(args)
	}
}
