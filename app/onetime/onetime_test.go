package onetime_test

import (
	"bytes"
	"image/png"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"dogear/app/internal/apptest"
	"dogear/app/onetime"
)

func TestMain(m *testing.M) { apptest.RunSeeded(m, 100) }

// The key and the last six digits of the test vectors of RFC 6238.
func TestTheCodesOfTheStandard(t *testing.T) {
	const key = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ"
	for seconds, typed := range map[int64]string{59: "287 082", 1111111109: "０８１８０４", 1234567890: "\u200e005-924\n", 20000000000: "353\u00a0130"} {
		at := time.Unix(seconds, 0)
		for drift, want := range map[time.Duration]bool{0: true, 30 * time.Second: true, -30 * time.Second: true, time.Minute: false} {
			if step, found := onetime.Read(typed).Step(key, at.Add(drift)); found != want || found && step != seconds/30 {
				t.Errorf("%q at %d s and %s: got step %d, %t", typed, seconds, drift, step, found)
			}
		}
	}
}

func TestARecoveryCodeIsReadHoweverItIsCopied(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		code := onetime.NewRecoveryCode()
		typed := strings.ReplaceAll(code.Grouped(), "-", rapid.SampledFrom([]string{"", "-", " ", " – ", "\u2011"}).Draw(t, "separator"))
		if rapid.Bool().Draw(t, "misread") {
			typed = strings.ToUpper(strings.NewReplacer("0", "o", "1", "l").Replace(typed))
		}
		if got := onetime.Read(typed); got != code || !got.IsRecovery() {
			t.Errorf("%q is read as %q, want %q", typed, got, code)
		}
		if _, found := onetime.Read(rapid.String().Draw(t, "anything")).Step("not a key", time.Unix(59, 0)); found {
			t.Error("a key that is none has a code")
		}
	})
}

func TestTheLongestAddressHasAQRCode(t *testing.T) {
	key, err := onetime.KeyFrom("seed", strings.Repeat("図", 242)+"@example.com")
	if err != nil {
		t.Fatal(err)
	}
	picture, err := key.QRCode()
	if err != nil {
		t.Fatal(err)
	}
	if config, err := png.DecodeConfig(bytes.NewReader(picture)); err != nil || config.Width != 464 {
		t.Errorf("got %+v, %v", config, err)
	}
}
