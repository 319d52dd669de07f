// Package suggest words the hint that follows an unknown name.
package suggest

import (
	"fmt"
	"slices"
	"strings"
)

// Hint returns `did you mean "x"?` for the known name closest to word, or a
// list of the known names when none is close.
func Hint(word string, known []string) string {
	best, bestDistance := "", 2+len(word)/4
	for _, name := range known {
		if d := distance(strings.ToLower(word), strings.ToLower(name)); d < bestDistance {
			best, bestDistance = name, d
		}
	}
	const longestList = 16
	known = firstDistinct(known, longestList+1)
	switch {
	case best != "":
		return fmt.Sprintf("did you mean %q?", best)
	case len(known) == 0:
		return "there are none"
	case len(known) > longestList:
		return "choose from " + strings.Join(known[:longestList], ", ") + ", ..."
	}
	return "choose from " + strings.Join(known, ", ")
}

func firstDistinct(names []string, most int) (distinct []string) {
	for _, name := range names {
		if len(distinct) < most && !slices.Contains(distinct, name) {
			distinct = append(distinct, name)
		}
	}
	return distinct
}

// distance counts the insertions, deletions, substitutions and swaps of
// adjacent bytes that turn a into b.
func distance(a, b string) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range previous {
		previous[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			substitution := previous[j-1]
			if a[i-1] != b[j-1] {
				substitution++
			}
			row[j] = min(substitution, previous[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		older, previous, row = previous, row, older
	}
	return previous[len(b)]
}
