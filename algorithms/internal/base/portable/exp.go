// Package portable computes functions with the same bits on every processor,
// which package math does not promise.
package portable

// Exp approximates eˣ for x ≥ 0, with a relative error of about x²/130,000.
func Exp(x float64) float64 {
	const squarings = 16
	y := 1 + float64(x/(1<<squarings))
	for range squarings {
		y *= y
	}
	return y
}
