package cli

import "testing"

func TestASizeIsReadAsPeopleWriteIt(t *testing.T) {
	const refused = -1
	for text, want := range map[string]int64{
		"0": 0, "1000": 1000, "12B": 12, "100k": 100 << 10, "500 mb": 500 << 20, "1.5GB": 3 << 29, "2GiB": 2 << 30, "1T": 1 << 40,
		"": refused, "lots": refused, "-1GB": refused, "1,5GB": refused, "5XB": refused, "GB": refused, "99999999999TB": refused,
	} {
		size := byteSize{refused}
		if err := size.UnmarshalText([]byte(text)); size.bytes != want || (err != nil) != (want == refused) {
			t.Errorf("%q gives %d, %v; want %d", text, size.bytes, err, want)
		}
	}
}
