// Command mkbasemap converts Natural Earth from TopoJSON to the three files of
// assets/basemap, whose format assets/README.md describes.
//
//	mkbasemap LAND_10M WORLD_50M ASIA_50M FOLDER
package main

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"log"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/paulmach/orb"
)

// level is one level of detail. All sizes are in degrees.
type level struct {
	name string
	// tile is the side of the squares that land is cut into.
	tile float64
	// near applies to East Asia and far to the rest of the world.
	near, far detail
}

type detail struct {
	// tolerance is how far a simplified line may stray.
	tolerance float64
	// smallest is the size of the smallest island that is kept.
	smallest float64
}

var levels = []level{
	{"coarse", 90, detail{0.12, 0.2}, detail{0.25, 1}},
	{"medium", 15, detail{0.025, 0}, detail{0.06, 0.2}},
	{"fine", 5, detail{0.002, 0}, detail{0.012, 0.03}},
}

func main() {
	if len(os.Args) != 5 {
		log.Fatal("usage: mkbasemap LAND_10M WORLD_50M ASIA_50M FOLDER")
	}
	if err := convert(os.Args[1], os.Args[2], os.Args[3], os.Args[4]); err != nil {
		log.Fatal(err)
	}
}

func convert(landPath, worldPath, asiaPath, folder string) error {
	land, landErr := readShapes(landPath, "land")
	lakes, lakesErr := readWater(worldPath, asiaPath, "lakes")
	rivers, riversErr := readWater(worldPath, asiaPath, "rivers")
	if err := errors.Join(landErr, lakesErr, riversErr); err != nil {
		return err
	}
	for _, l := range levels {
		shores := l.simplify(land)
		data, err := encode(tiles(shores, l.tile), pieces(shores), l.simplify(lakes), pieces(l.simplify(rivers)))
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(folder, l.name+".bin"), data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// readWater returns the world's lakes or rivers, taking each from the Asian
// file, whose coordinates are finer, where that holds the whole of it.
func readWater(worldPath, asiaPath, object string) ([]shape, error) {
	world, worldErr := readShapes(worldPath, object)
	asia, asiaErr := readShapes(asiaPath, object)
	for i, coarse := range world {
		same := slices.IndexFunc(asia, func(fine shape) bool {
			a, b := coarse.Bound(), fine.Bound()
			return len(fine) == len(coarse) && a.Pad(0.04).Union(b) == a.Pad(0.04) && b.Pad(0.04).Union(a) == b.Pad(0.04)
		})
		if same >= 0 {
			world[i] = asia[same]
		}
		for j, line := range world[i] {
			world[i][j] = smooth(line)
		}
	}
	return world, errors.Join(worldErr, asiaErr)
}

// encode writes lists of shapes as deflated varints, in thousandths of a degree.
func encode(lists ...[]shape) ([]byte, error) {
	var raw []byte
	put := func(n int) { raw = binary.AppendVarint(raw, int64(n)) }
	var last [2]int
	for _, list := range lists {
		put(len(list))
		for _, s := range list {
			put(len(s))
			for _, line := range s {
				put(len(line))
				for _, p := range line {
					next := [2]int{int(math.Round(p[0] * 1000)), int(math.Round(p[1] * 1000))}
					put(next[0] - last[0])
					put(next[1] - last[1])
					last = next
				}
			}
		}
	}
	var packed bytes.Buffer
	w, err := flate.NewWriter(&packed, flate.BestCompression)
	if err != nil {
		return nil, err
	}
	_, err = w.Write(raw)
	err = errors.Join(err, w.Close())
	return packed.Bytes(), err
}

func square(west, south, side float64) orb.Bound {
	return orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{west + side, south + side}}
}
