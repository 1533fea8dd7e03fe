package gui

import (
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"seispattern/analysis"
	"seispattern/assets/locale"
)

// codec converts between a value and the text of a field. The empty text is the zero value.
type codec[T any] struct {
	format func(T) string
	parse  func(string) (T, error)
}

var dashes = strings.NewReplacer("−", "-", "—", "-", "–", "-", "。", ".", "、", ",")

// narrow turns what a Chinese input method types into ASCII.
func narrow(text string) string { return strings.TrimSpace(width.Fold.String(dashes.Replace(text))) }

// The codecs of required values, from which the others are made.
var (
	realCodec = codec[float64]{
		func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) },
		func(text string) (float64, error) {
			x, err := strconv.ParseFloat(narrow(text), 64)
			if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
				return 0, locale.M("gui.not_a_number", text)
			}
			return x, nil
		},
	}
	wholeCodec = codec[int]{strconv.Itoa, func(text string) (int, error) {
		n, err := strconv.Atoi(strings.ReplaceAll(narrow(text), ",", ""))
		if err != nil {
			return 0, locale.M("gui.not_whole", text)
		}
		return n, nil
	}}
)

// The codecs of settings.
var (
	numberCodec         = zeroAsEmpty(realCodec)
	integerCodec        = zeroAsEmpty(wholeCodec)
	optionalNumberCodec = optional(realCodec)
	numbersCodec        = listOf(realCodec)
	textCodec           = codec[string]{func(s string) string { return s }, func(s string) (string, error) { return strings.TrimSpace(s), nil }}
	dateCodec           = codec[analysis.Date]{
		func(d analysis.Date) string { return string(d) },
		func(text string) (analysis.Date, error) { return analysis.Date(narrow(text)), nil }, // the study checks it
	}
	seedCodec = zeroAsEmpty(codec[uint64]{
		func(n uint64) string { return strconv.FormatUint(n, 10) },
		func(text string) (uint64, error) {
			n, err := strconv.ParseUint(narrow(text), 10, 63)
			if err != nil {
				return 0, locale.M("gui.not_whole", text)
			}
			return n, nil
		},
	})
)

func zeroAsEmpty[T comparable](c codec[T]) codec[T] {
	var zero T
	return codec[T]{
		func(value T) string {
			if value == zero {
				return ""
			}
			return c.format(value)
		},
		func(text string) (T, error) {
			if narrow(text) == "" {
				return zero, nil
			}
			return c.parse(text)
		},
	}
}

func optional[T any](c codec[T]) codec[*T] {
	return zeroAsEmpty(codec[*T]{
		func(value *T) string { return c.format(*value) },
		func(text string) (*T, error) {
			value, err := c.parse(text)
			return &value, err
		},
	})
}

// listOf takes values separated by commas, semicolons or blanks.
func listOf[T any](c codec[T]) codec[[]T] {
	return codec[[]T]{
		func(values []T) string {
			texts := make([]string, len(values))
			for i, value := range values {
				texts[i] = c.format(value)
			}
			return strings.Join(texts, ", ")
		},
		func(text string) (values []T, err error) {
			for _, word := range strings.FieldsFunc(narrow(text), func(r rune) bool { return strings.ContainsRune(",; \t\r\n", r) }) {
				value, err := c.parse(word)
				if err != nil {
					return nil, err
				}
				values = append(values, value)
			}
			return values, nil
		},
	}
}

// rowsOf takes one value a line, each written as n numbers.
func rowsOf[T any](n int, numbers func(T) []float64, value func([]float64) T) codec[[]T] {
	return codec[[]T]{
		func(rows []T) string {
			lines := make([]string, len(rows))
			for i, row := range rows {
				lines[i] = numbersCodec.format(numbers(row))
			}
			return strings.Join(lines, "\n")
		},
		func(text string) (rows []T, err error) {
			for i, line := range strings.Split(text, "\n") {
				switch x, err := numbersCodec.parse(line); {
				case err != nil:
					return nil, err
				case len(x) == n:
					rows = append(rows, value(x))
				case len(x) > 0:
					return nil, locale.M("gui.row_length", i+1, n)
				}
			}
			return rows, nil
		},
	}
}
