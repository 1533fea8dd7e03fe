package multifractal

import (
	"encoding/json"
	"math"
)

// Value is a number that may be undefined, as D_q is where its equation has no
// root. JSON holds an undefined Value as null.
type Value float64

var undefined = Value(math.NaN())

// Defined reports whether v is a number.
func (v Value) Defined() bool { return !math.IsNaN(float64(v)) && !math.IsInf(float64(v), 0) }

// MarshalJSON implements [json.Marshaler].
func (v Value) MarshalJSON() ([]byte, error) {
	if !v.Defined() {
		return []byte("null"), nil
	}
	return json.Marshal(float64(v))
}

// mean is undefined if there are no values or any of them is undefined.
func mean[T ~float64](values []T) T {
	var sum T
	for _, v := range values {
		sum += v
	}
	return sum / T(len(values))
}
