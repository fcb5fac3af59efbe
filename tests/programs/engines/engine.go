package main

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"os"
	"regexp"
)

func main() {
	in, out := bufio.NewScanner(os.Stdin), bufio.NewWriter(os.Stdout)
	defer out.Flush()
	in.Buffer(nil, 1<<24)
	var first, longest *regexp.Regexp
	for in.Scan() {
		text, _ := hex.DecodeString(in.Text()[1:])
		if in.Text()[0] == 'P' {
			if first, _ = regexp.Compile(string(text)); first == nil {
				fmt.Fprintln(out, "error")
				continue
			}
			longest = regexp.MustCompile(string(text))
			longest.Longest()
			fmt.Fprintln(out, "ok")
			continue
		} else if first == nil {
			fmt.Fprintln(out, "skip")
			continue
		}
		whole := 0
		if span := longest.FindIndex(text); span != nil && span[0] == 0 && span[1] == len(text) {
			whole = 1
		}
		fmt.Fprint(out, whole)
		for _, offset := range first.FindSubmatchIndex(text) {
			fmt.Fprint(out, " ", offset)
		}
		fmt.Fprintln(out)
	}
}
