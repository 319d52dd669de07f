package expr

import (
	"math"
	"strconv"
)

// A Kind is the type of a Value.
type Kind uint8

// The kinds of value.
const (
	KindMissing Kind = iota
	KindNumber
	KindBool
	KindText
)

// A Value is the result of an expression. The zero Value is missing.
type Value struct {
	Kind   Kind
	Number float64 // 1 or 0 for a boolean
	Text   string  // for a missing value the reason, such as "timeout"
}

// Missing returns the absence of a value.
func Missing(reason string) Value { return Value{Text: reason} }

// Undefined is the result of a division by 0 and the like.
var Undefined = Missing("undefined")

// Number returns x, or a missing value if x is not finite.
func Number(x float64) Value {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Undefined
	}
	return Value{Kind: KindNumber, Number: x}
}

// Int returns n as a number.
func Int(n int) Value { return Number(float64(n)) }

// Bool returns b as a value.
func Bool(b bool) Value {
	if b {
		return Value{Kind: KindBool, Number: 1}
	}
	return Value{Kind: KindBool}
}

// Text returns s as a value.
func Text(s string) Value { return Value{Kind: KindText, Text: s} }

// Infer returns s as a number if it is one, as missing if it is empty, and as
// text otherwise.
func Infer(s string) Value {
	if s == "" {
		return Value{}
	}
	if x, err := strconv.ParseFloat(s, 64); err == nil && Number(x).Kind == KindNumber {
		return Number(x)
	}
	return Text(s)
}

// Numeric reports whether v is a number or a boolean.
func (v Value) Numeric() bool { return v.Kind == KindNumber || v.Kind == KindBool }
