package catalog

import (
	"cmp"
	"encoding/binary"
	"io"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode/utf32"

	"seispattern/assets/locale"
)

const byteOrderMark = "\ufeff"

// Encodings lists the usual text encodings. All are told from the content.
func Encodings() []string {
	return []string{"utf-8", "gbk", "gb18030", "big5", "utf-16le", "utf-16be", "windows-1252"}
}

// encodingNamed returns an encoding and its standard name; nil for the empty name.
func encodingNamed(name string) (encoding.Encoding, string, error) {
	switch name = strings.ToLower(name); name {
	case "":
		return nil, "", nil
	case "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), name, nil
	case "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), name, nil
	case "cp936", "936":
		name = "gbk"
	case "cp950", "950":
		name = "big5"
	}
	enc, err := htmlindex.Get(name)
	if err != nil {
		return nil, "", locale.M("catalog.bad_option", "encoding", name, join(Encodings()))
	}
	name, err = htmlindex.Name(enc)
	if name == "gbk" {
		enc = simplifiedchinese.GB18030 // which contains it
	}
	return enc, name, err
}

// DecodeText returns data as text without a byte-order mark, and the name of
// the encoding used. An empty encoding is told from the content. Bytes that the
// encoding does not have become U+FFFD.
func DecodeText(data []byte, encoding string) (text, used string, err error) {
	d, err := decode(string(data), encoding)
	return d.text, d.encoding, err
}

type decoded struct {
	text, encoding string
	// doubtful is set when another encoding fits about as well.
	doubtful bool
}

func decode(data, name string) (decoded, error) {
	var d decoded
	if name = cmp.Or(markedEncoding(data), name); name == "" {
		name, d.doubtful = guessEncoding(data)
	}
	enc, name, err := encodingNamed(name)
	if err != nil {
		return d, err
	}
	if name != "utf-8" || !utf8.ValidString(data) {
		var text strings.Builder
		text.Grow(len(data) + highBytes(data)/2 + utf8.UTFMax)
		if _, err := io.Copy(&text, enc.NewDecoder().Reader(strings.NewReader(data))); err != nil {
			return d, err
		}
		data = text.String()
	}
	d.text, d.encoding = strings.TrimLeft(data, byteOrderMark), name
	return d, nil
}

func highBytes(data string) (n int) {
	for i := range len(data) {
		n += int(data[i] >> 7)
	}
	return n
}

// markedEncoding returns the encoding that a byte-order mark names, if there is one.
func markedEncoding(data string) string {
	for _, m := range []struct{ mark, name string }{
		{"\xff\xfe\x00\x00", "utf-32le"}, {"\x00\x00\xfe\xff", "utf-32be"},
		{"\xff\xfe", "utf-16le"}, {"\xfe\xff", "utf-16be"},
		{byteOrderMark, "utf-8"}, {"\x84\x31\x95\x33", "gb18030"},
	} {
		if strings.HasPrefix(data, m.mark) {
			return m.name
		}
	}
	return ""
}

var (
	declaredEncoding = regexp.MustCompile(`(?i)<(?:\?xml|meta)[^>]*(?:encoding|charset)\s*=\s*["']?([\w-]+)`)
	fourByteGB       = regexp.MustCompile(`[\x{3400}-\x{4DB5}\x{10000}-\x{10FFFF}]`)
)

func guessEncoding(data string) (name string, doubtful bool) {
	start := data[:min(len(data), 4096)]
	if name := guessUTF16(start); name != "" {
		return name, false
	}
	sample := foreignSample(data)
	if looksUTF8(sample) {
		return "utf-8", false
	}
	if m := declaredEncoding.FindStringSubmatch(start); m != nil {
		if _, name, err := encodingNamed(m[1]); err == nil && !strings.HasPrefix(name, "utf") {
			return name, false
		}
	}
	gbText, _ := simplifiedchinese.GB18030.NewDecoder().String(sample)
	big5Text, _ := traditionalchinese.Big5.NewDecoder().String(sample)
	gb, big5 := chineseScore(sample, gbText, gbPair), chineseScore(sample, big5Text, big5Pair)
	western := westernScore(sample)
	best := max(gb, big5, western)
	doubtful = best <= 2*highBytes(sample)
	switch {
	case best == gb && fourByteGB.MatchString(gbText):
		return "gb18030", doubtful
	case best == gb:
		return "gbk", doubtful
	case best == big5:
		return "big5", doubtful
	}
	return "windows-1252", doubtful
}

// guessUTF16 finds UTF-16 without a mark by the zero byte beside each digit.
func guessUTF16(start string) string {
	var zeros [2]int
	for i := range len(start) {
		if start[i] == 0 {
			zeros[i%2]++
		}
	}
	switch many := len(start) / 8; {
	case zeros[1] > many && zeros[1] > 8*zeros[0]:
		return "utf-16le"
	case zeros[0] > many && zeros[0] > 8*zeros[1]:
		return "utf-16be"
	}
	return ""
}

// foreignSample returns the first stretches of data that are not ASCII, each
// with a few bytes around it.
func foreignSample(data string) string {
	const margin, enough = 3, 32 << 10
	var sample strings.Builder
	for i := 0; i < len(data) && sample.Len() < enough; i++ {
		if i = nextForeign(data, i); i == len(data) {
			break
		}
		start, last := max(0, i-margin), i
		for ; i < len(data) && i <= last+margin && i-start < enough; i++ {
			if data[i] >= utf8.RuneSelf {
				last = i
			}
		}
		sample.WriteString(data[start:i] + "\n")
		i--
	}
	return sample.String()
}

// nextForeign returns the offset of the next byte that is not ASCII, or the length of data.
func nextForeign(data string, i int) int {
	for i+8 <= len(data) && binary.LittleEndian.Uint64([]byte(data[i:i+8]))&0x8080808080808080 == 0 {
		i += 8
	}
	for i < len(data) && data[i] < utf8.RuneSelf {
		i++
	}
	return i
}

// looksUTF8 allows for a few damaged bytes. It turns down the short GBK texts
// that happen to be valid UTF-8, where they read as a jumble of rare alphabets.
func looksUTF8(sample string) bool {
	var usual, rare, damaged int
	for _, r := range strings.ToValidUTF8(sample, string(utf8.RuneError)) {
		switch {
		case r < utf8.RuneSelf:
		case r == utf8.RuneError:
			damaged++
		case r >= 0x180 && r < 0x200, r >= 0x220 && r < 0x2B0, r >= 0x330 && r < 0x380, r >= 0x460 && r < 0x530, r >= 0x700 && r < 0x800:
			rare++
		default:
			usual++
		}
	}
	return utf8.ValidString(sample) && rare <= usual || usual > 3*(damaged+rare)
}

// placeCharacters are frequent in headers and place names, in both scripts.
const placeCharacters = "东南西北中省市县区州海山江河岛湾地震级经纬度深时间年月日发位置附近部域台新疆川云藏青甘肃宁古花莲宜兰" +
	"東縣區島灣級經緯時間發臺雲肅寧蓮蘭規模鄉鎮政府方公里外嘉義°′″"

// chineseScore rates a two-byte encoding by how common the characters are that
// it gives. A common character earns 2 a byte.
func chineseScore(sample, text string, pair func(lead, trail byte) int) (score int) {
	for i := 0; i+1 < len(sample); i++ {
		if sample[i] >= utf8.RuneSelf {
			score += pair(sample[i], sample[i+1])
			i++
		}
	}
	for _, r := range text {
		if r == utf8.RuneError {
			score -= 8
		} else if r >= utf8.RuneSelf && strings.ContainsRune(placeCharacters, r) {
			score += 4
		}
	}
	return score
}

func gbPair(lead, trail byte) int {
	switch {
	case trail < 0xA1:
		return 1
	case lead >= 0xB0 && lead <= 0xD7, lead == 0xA1, lead == 0xA3:
		return 4
	case lead >= 0xD8 && lead <= 0xF7, lead == 0xA8:
		return 3
	}
	return 0
}

func big5Pair(lead, trail byte) int {
	if lead >= 0xA1 && lead <= 0xC6 && trail >= 0x40 {
		return 3
	}
	return 0
}

// westernScore rates Windows-1252, whose accents and signs stand among ASCII
// letters and digits.
func westernScore(sample string) (score int) {
	plain := func(i int) bool {
		return i >= 0 && i < len(sample) && (isDigit(sample[i]) || isLetter(sample[i]))
	}
	for i := range len(sample) {
		if sample[i] < utf8.RuneSelf {
			continue
		}
		r := charmap.Windows1252.DecodeByte(sample[i])
		alone := (i == 0 || sample[i-1] < utf8.RuneSelf) && (i+1 == len(sample) || sample[i+1] < utf8.RuneSelf)
		switch {
		case !unicode.IsLetter(r) && !strings.ContainsRune("°º±¼½¾–—‘’“”´€·\u00a0", r):
			score -= 2
		case alone && (plain(i-1) || plain(i+1)):
			score += 4
		case alone, plain(i - 1), plain(i + 1):
			score += 2
		}
	}
	return score
}
