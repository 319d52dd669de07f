// Package scratch sizes the slices that solvers reuse from call to call.
package scratch

import "slices"

// Resized returns a slice of length n that starts with whatever the storage of
// s held. It allocates only if that storage is too small.
func Resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// Zeroed is Resized with every element zero.
func Zeroed[T any](s []T, n int) []T {
	s = Resized(s, n)
	clear(s)
	return s
}

// Filled is Resized with every element set to value.
func Filled[T any](s []T, n int, value T) []T {
	s = Resized(s, n)
	for i := range s {
		s[i] = value
	}
	return s
}
