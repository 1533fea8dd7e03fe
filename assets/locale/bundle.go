package locale

import (
	"embed"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

//go:embed messages/*.toml
var files embed.FS

type entry struct {
	En    string `toml:"en"`
	EnOne string `toml:"en_one"`
	Zh    string `toml:"zh"`
}

var subscript = regexp.MustCompile(`_\{([^}]*)\}`)

// bundle maps ids to sentences. The files are part of the program, so a fault
// in one is a bug that every test run shows.
var bundle = sync.OnceValue(func() map[string]entry {
	all := map[string]entry{}
	list, err := files.ReadDir("messages")
	if err != nil {
		panic(err)
	}
	mark := func(s string) string { return subscript.ReplaceAllString(s, SubscriptStart+"${1}"+SubscriptEnd) }
	for _, file := range list {
		var entries map[string]entry
		data, err := files.ReadFile("messages/" + file.Name())
		if err == nil {
			err = toml.Unmarshal(data, &entries)
		}
		if err != nil {
			panic(fmt.Errorf("%s: %w", file.Name(), err))
		}
		area := strings.TrimSuffix(file.Name(), "toml")
		for key, e := range entries {
			all[area+key] = entry{mark(e.En), mark(e.EnOne), mark(e.Zh)}
		}
	}
	return all
})

// printer groups digits in threes, as both languages do in print.
var printer = message.NewPrinter(language.English)

func format(l Language, id string, args []any) string {
	e, ok := bundle()[id]
	switch {
	case !ok:
		return id
	case l == Chinese:
		return printer.Sprintf(e.Zh, args...)
	case e.EnOne != "" && len(args) > 0 && args[0] == 1:
		return printer.Sprintf(e.EnOne, args...)
	}
	return printer.Sprintf(e.En, args...)
}
