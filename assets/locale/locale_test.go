package locale

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/image/font/sfnt"

	"seispattern/assets"
)

var verb = regexp.MustCompile(`%[-+ #0-9.]*(?:\[(\d+)\])?([a-zA-Z%])`)

// arguments returns the kind of value that a sentence takes at each position.
func arguments(sentence string) string {
	kinds, next := []byte{}, 0
	for _, match := range verb.FindAllStringSubmatch(sentence, -1) {
		if match[2] == "%" {
			continue
		}
		if match[1] != "" {
			next, _ = strconv.Atoi(match[1])
			next--
		}
		for len(kinds) <= next {
			kinds = append(kinds, '?')
		}
		kinds[next] = strings.NewReplacer("g", "f", "e", "f", "q", "s", "v", "s").Replace(match[2])[0]
		next++
	}
	return string(kinds)
}

func TestBothLanguagesHaveEveryMessage(t *testing.T) {
	for id, e := range bundle() {
		if e.En == "" || e.Zh == "" && id != "common.sentence_separator" {
			t.Errorf("%s is missing in one language", id)
		}
		kinds := arguments(e.En)
		if kinds != arguments(e.Zh) || e.EnOne != "" && kinds != arguments(e.EnOne) {
			t.Errorf("%s takes different arguments in its forms", id)
		}
		var args []any
		for _, kind := range kinds {
			args = append(args, map[rune]any{'d': 2, 'f': 2.5, 's': "x"}[kind])
		}
		for _, lang := range []Language{English, Chinese} {
			if text := lang.T(id, args...); strings.Contains(text, "%!") {
				t.Errorf("%s reads %q", id, text)
			}
		}
	}
}

func TestTheFontHasEveryGlyph(t *testing.T) {
	face, err := sfnt.Parse(assets.Font)
	if err != nil {
		t.Fatal(err)
	}
	for id, e := range bundle() {
		for _, r := range e.En + e.EnOne + e.Zh {
			if i, _ := face.GlyphIndex(nil, r); i == 0 && !unicode.IsControl(r) {
				t.Errorf("%s: the font has no %q", id, r)
			}
		}
	}
}

// inspectSources visits every syntax node of the program, without its tests.
func inspectSources(t *testing.T, visit func(where token.Position, node ast.Node)) {
	t.Helper()
	files := token.NewFileSet()
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, 0)
		if err == nil {
			ast.Inspect(file, func(node ast.Node) bool {
				if node != nil {
					visit(files.Position(node.Pos()), node)
				}
				return true
			})
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func literal(node ast.Node) string {
	if l, ok := node.(*ast.BasicLit); ok && l.Kind == token.STRING {
		text, _ := strconv.Unquote(l.Value)
		return text
	}
	return ""
}

func TestCodeAndMessagesAgree(t *testing.T) {
	used := map[string]bool{}
	inspectSources(t, func(where token.Position, node ast.Node) {
		used[literal(node)] = true
		call, ok := node.(*ast.CallExpr)
		if !ok || len(call.Args) == 0 || call.Ellipsis.IsValid() {
			return
		}
		function, ok := call.Fun.(*ast.SelectorExpr)
		id := literal(call.Args[0])
		if !ok || id == "" || !slices.Contains([]string{"M", "T", "t"}, function.Sel.Name) {
			return
		}
		if e, exists := bundle()[id]; !exists {
			t.Errorf("%s: there is no message %s", where, id)
		} else if want := len(arguments(e.En)); want != len(call.Args)-1 {
			t.Errorf("%s: %s takes %d arguments", where, id, want)
		}
	})
	for id := range bundle() {
		if area, _, _ := strings.Cut(id, "."); !used[id] && !used[area+"."] {
			t.Errorf("%s is not used", id)
		}
	}
}

func TestMessagesNest(t *testing.T) {
	err := fmt.Errorf("wrapped: %w", M("common.labelled", "a_{b}", List(M("figure.events", 1639), Message{}, Of(os.ErrClosed))))
	if got, want := Chinese.Explain(err), "a_{b}：1,639 个地震；file already closed"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := English.T("figure.events", 1); got != "1 event" {
		t.Errorf("got %q", got)
	}
	if !errors.Is(M("common.labelled", "x", os.ErrClosed), os.ErrClosed) {
		t.Error("the cause is lost")
	}
}
