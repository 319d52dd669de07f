package scan

import (
	"bytes"
	"fmt"
	"math/big"
	"strconv"

	"github.com/fvsbench/fvsbench/datasets/internal/crossing"
)

// maxDigits bounds the digits of a coordinate on each side of the decimal point.
const maxDigits = 100

// Decimals holds numbers exactly: number i is digits[i]·10^exponent[i].
type Decimals struct {
	digits   []int64
	exponent []int16
	long     map[int]*big.Int // replaces digits that do not fit
	places   int              // the most decimal places of any number
}

func NewDecimals(n int) *Decimals {
	return &Decimals{digits: make([]int64, n), exponent: make([]int16, n), long: map[int]*big.Int{}}
}

// grow makes room for n numbers.
func (d *Decimals) grow(n int) *Decimals {
	for len(d.digits) < n {
		d.digits, d.exponent = append(d.digits, 0), append(d.exponent, 0)
	}
	return d
}

// copy sets number i to number j of from.
func (d *Decimals) copy(i int, from *Decimals, j int) {
	d.digits[i], d.exponent[i] = from.digits[j], from.exponent[j]
	if long := from.long[j]; long != nil {
		d.long[i] = long
	}
}

// Set parses number i, which may have a decimal point or comma, and an exponent.
func (d *Decimals) Set(i int, text []byte) error {
	unsigned, negative := bytes.CutPrefix(text, []byte("-"))
	if !negative {
		unsigned = bytes.TrimPrefix(text, []byte("+"))
	}
	digits, exponent, ok := splitDecimal(unsigned)
	if !ok {
		return fmt.Errorf("expected a coordinate, found %s", Quote(text))
	}
	if exponent < -maxDigits || exponent+len(digits) > maxDigits {
		return fmt.Errorf("coordinate %s exceeds the limit of %d digits on each side of the point", Quote(text), maxDigits)
	}
	d.exponent[i], d.places = int16(exponent), max(d.places, -exponent)
	if value, _ := Natural(digits); value <= crossing.MaxCoordinate {
		d.digits[i] = int64(value)
		if negative {
			d.digits[i] = -int64(value)
		}
		return nil
	}
	long, _ := new(big.Int).SetString(string(digits), 10)
	d.long[i] = long
	if negative {
		long.Neg(long)
	}
	return nil
}

// splitDecimal returns the digits and exponent of an unsigned decimal number.
func splitDecimal(text []byte) (digits []byte, exponent int, ok bool) {
	if IsNatural(text) {
		return text, 0, true
	}
	if e := bytes.IndexAny(text, "eE"); e >= 0 {
		power, err := strconv.ParseInt(string(text[e+1:]), 10, 32)
		if err != nil {
			return nil, 0, false
		}
		text, exponent = text[:e], int(power)
	}
	if point := bytes.IndexAny(text, ".,"); point >= 0 && len(text) > 1 {
		fraction := bytes.TrimRight(text[point+1:], "0")
		text, exponent = bytes.Join([][]byte{[]byte("0"), text[:point], fraction}, nil), exponent-len(fraction)
	}
	return text, exponent, IsNatural(text)
}

// Drawing returns the points (0, 1), (2, 3) and so on, scaled to integers.
func (d *Decimals) Drawing() *crossing.Drawing {
	drawing := &crossing.Drawing{Decimals: d.places, Points: make([]crossing.Point, len(d.digits)/2)}
	fits := len(d.long) == 0
	narrow := func(i int) int64 {
		value := d.digits[i]
		for range d.places + int(d.exponent[i]) {
			fits = fits && max(value, -value) <= crossing.MaxCoordinate/10
			value *= 10
		}
		return value
	}
	for v := range drawing.Points {
		drawing.Points[v] = crossing.Point{X: narrow(2 * v), Y: narrow(2*v + 1)}
	}
	if fits {
		return drawing
	}

	powers := []*big.Int{big.NewInt(1)}
	for i := range 2 * maxDigits {
		powers = append(powers, new(big.Int).Mul(powers[i], big.NewInt(10)))
	}
	wide := func(z *big.Int, i int) {
		digits, isLong := d.long[i]
		if !isLong {
			digits = big.NewInt(d.digits[i])
		}
		z.Mul(digits, powers[d.places+int(d.exponent[i])])
	}
	drawing.Points, drawing.Wide = nil, make([]crossing.WidePoint, len(d.digits)/2)
	for v := range drawing.Wide {
		wide(&drawing.Wide[v].X, 2*v)
		wide(&drawing.Wide[v].Y, 2*v+1)
	}
	return drawing
}
