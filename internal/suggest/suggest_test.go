package suggest

import "testing"

func TestHint(t *testing.T) {
	known := []string{"timeout", "memory", "seeds", "NY", "memory"}
	for word, want := range map[string]string{
		"timout":  `did you mean "timeout"?`,
		"memroy":  `did you mean "memory"?`,
		"seed":    `did you mean "seeds"?`,
		"ny":      `did you mean "NY"?`,
		"threads": "choose from timeout, memory, seeds, NY",
	} {
		if got := Hint(word, known); got != want {
			t.Errorf("%s: got %s, want %s", word, got, want)
		}
	}
}
