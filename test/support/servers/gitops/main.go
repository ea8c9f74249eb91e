// Copies stdin to stdout through the substitution of Flux's postBuild, with no variable set.
package main

import (
	"fmt"
	"io"
	"log"
	"os"

	"github.com/fluxcd/pkg/envsubst"
)

func main() {
	input, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	output, err := envsubst.Eval(string(input), func(string) (string, bool) { return "", true })
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(output)
}
