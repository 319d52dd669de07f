package datasets

import "testing"

func TestScalingKeepsTheDegrees(t *testing.T) {
	for text, want := range map[string]string{
		"gnm:n=100000,m=500000": "gnm:n=1000,m=5000,seed=1",
		"gnm:n=500,m=5000":      "gnm:n=5,m=10,seed=1",
		"regular:n=10100,d=3":   "regular:n=102,d=3,seed=1",
		"regular:n=100,d=6":     "regular:n=7,d=6,seed=1",
	} {
		c, err := parseCall(text)
		if err == nil {
			c, err = c.scaled(0.01)
		}
		if err != nil || c.String() != want {
			t.Errorf("%s became %v with error %v, want %s", text, c.values, err, want)
		}
	}
}
