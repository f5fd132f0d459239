// Package onetime makes and reads the codes of a second factor: those of an authenticator app (TOTP,
// RFC 6238) and recovery codes. It stores nothing.
package onetime

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"strings"
	"time"
	"unicode"

	"github.com/pquerna/otp"
	"github.com/pquerna/otp/hotp"
	"github.com/pquerna/otp/totp"
	"golang.org/x/text/unicode/norm"
)

const (
	stepSeconds = 30
	keyBytes    = 20

	// A recovery code has 80 random bits, so a quick hash is enough for it.
	recoveryLength = 16
	// recoveryAlphabet lacks i, l and o, which on paper are taken for 1 and 0, and u.
	recoveryAlphabet = "0123456789abcdefghjkmnpqrstvwxyz"
)

// Key is what an authenticator app is given, as text and as an otpauth:// address.
type Key struct{ Text, URL string }

// KeyFrom makes the same key of the same seed, which must be secret. The app lists it under account.
func KeyFrom(seed, account string) (Key, error) {
	secret := sha256.Sum256([]byte(seed))
	key, err := totp.Generate(totp.GenerateOpts{Issuer: "Dogear", AccountName: account, Period: stepSeconds, Secret: secret[:keyBytes]})
	if err != nil {
		return Key{}, err
	}
	return Key{Text: key.Secret(), URL: key.URL()}, nil
}

// QRCode is a PNG of the key's address, with the white border that a scanner needs.
func (k Key) QRCode() ([]byte, error) {
	const side, border = 400, 32
	key, err := otp.NewKeyFromURL(k.URL)
	if err != nil {
		return nil, err
	}
	code, err := key.Image(side, side)
	if err != nil {
		return nil, err
	}
	framed := image.NewPaletted(code.Bounds().Inset(-border), color.Palette{color.White, color.Black})
	draw.Draw(framed, code.Bounds(), code, image.Point{}, draw.Src)
	var encoded bytes.Buffer
	err = png.Encode(&encoded, framed)
	return encoded.Bytes(), err
}

// Code is one in its plain spelling.
type Code string

// Read accepts a code as people type it: with spaces, dashes, capitals or full-width digits.
func Read(typed string) Code {
	return Code(strings.Map(func(r rune) rune {
		switch r = unicode.ToLower(r); {
		case unicode.In(r, unicode.White_Space, unicode.Pd, unicode.Cf):
			return -1
		case r == 'o':
			return '0'
		case r == 'i' || r == 'l':
			return '1'
		}
		return r
	}, norm.NFKC.String(typed)))
}

// IsRecovery reports whether the code has the form of a recovery code.
func (c Code) IsRecovery() bool { return len(c) == recoveryLength }

// StepAt numbers the 30 seconds in which a moment falls.
func StepAt(moment time.Time) int64 { return moment.Unix() / stepSeconds }

// Step finds the step that has this code: the one of now, or the one before or after.
func (c Code) Step(key string, now time.Time) (step int64, found bool) {
	for step := StepAt(now) - 1; step <= StepAt(now)+1; step++ {
		// The only errors are a wrong length and an unreadable key, and neither matches.
		if found, _ := hotp.ValidateCustom(string(c), uint64(step), key, hotp.ValidateOpts{Digits: otp.DigitsSix}); found {
			return step, true
		}
	}
	return 0, false
}

// NewRecoveryCode is random.
func NewRecoveryCode() Code {
	code := make([]byte, recoveryLength)
	rand.Read(code)
	for i, b := range code {
		code[i] = recoveryAlphabet[int(b)%len(recoveryAlphabet)]
	}
	return Code(code)
}

// Grouped has a dash after every four characters, for reading it off.
func (c Code) Grouped() string {
	if len(c) <= 4 {
		return string(c)
	}
	return string(c[:4]) + "-" + c[4:].Grouped()
}
