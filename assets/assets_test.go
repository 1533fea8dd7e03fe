package assets

import (
	"os"
	"testing"

	"github.com/pelletier/go-toml/v2"
)

func TestVersionMatchesFyneApp(t *testing.T) {
	data, err := os.ReadFile("../FyneApp.toml")
	if err != nil {
		t.Fatal(err)
	}
	var app struct{ Details struct{ Version string } }
	if err := toml.Unmarshal(data, &app); err != nil || app.Details.Version != Version {
		t.Errorf("FyneApp.toml has version %q, want %q (error %v)", app.Details.Version, Version, err)
	}
}
