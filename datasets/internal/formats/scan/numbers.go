package scan

import (
	"bytes"
	"math"
)

// Natural parses decimal digits. A number too large for any use becomes math.MaxInt.
func Natural(word []byte) (int, bool) {
	n := 0
	for _, c := range word {
		switch {
		case c-'0' > 9:
			return 0, false
		case n >= math.MaxInt/10:
			n = math.MaxInt
		default:
			n = n*10 + int(c-'0')
		}
	}
	return n, len(word) > 0
}

func IsNatural(word []byte) bool {
	_, ok := Natural(word)
	return ok
}

// IsNumeric reports whether text looks like a number, in any of the ways people write one.
func IsNumeric(text []byte) bool {
	digits := 0
	for i, c := range text {
		switch {
		case c-'0' <= 9:
			digits++
		case c == '.' || c == ',' && digits > 0 && i+1 < len(text):
		case (c == 'e' || c == 'E') && digits > 0:
		case (c == '-' || c == '+') && (i == 0 || text[i-1]|' ' == 'e'):
		default:
			return false
		}
	}
	return digits > 0
}

// IsInteger reports whether text is digits with an optional minus sign.
func IsInteger(text []byte) bool {
	return IsNatural(bytes.TrimPrefix(text, []byte("-")))
}

// WholeNumber returns the digits of a natural number that is written as a
// floating-point one, such as "7.0" or "1e+05".
func WholeNumber(text []byte) (digits []byte, ok bool) {
	const longest = 20
	if len(text) == 0 || text[0]-'0' > 9 || !bytes.ContainsAny(text, ".+") {
		return nil, false
	}
	digits, exponent, ok := splitDecimal(text)
	if !ok || exponent < 0 || exponent > longest {
		return nil, false
	}
	digits = bytes.TrimLeft(digits, "0")
	if len(digits) == 0 {
		return []byte("0"), true
	}
	return append(bytes.Clone(digits), bytes.Repeat([]byte("0"), exponent)...), true
}

// IsWord reports whether text is neither a number nor networkx's {attributes}.
func IsWord(text []byte) bool { return !IsNumeric(text) && !bytes.HasPrefix(text, []byte("{")) }
