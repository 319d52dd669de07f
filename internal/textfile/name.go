package textfile

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// PortableName returns a file's name with each byte that is not UTF-8 written as
// in "caf%E9.txt", so that it survives JSON and stays apart from other names.
func PortableName(name string) string {
	var portable strings.Builder
	for len(name) > 0 {
		r, size := utf8.DecodeRuneInString(name)
		if r == utf8.RuneError && size == 1 {
			fmt.Fprintf(&portable, "%%%02X", name[0])
		} else {
			portable.WriteString(name[:size])
		}
		name = name[size:]
	}
	return portable.String()
}
