package accounts

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/crypto/argon2"
	"golang.org/x/sync/semaphore"
	"golang.org/x/text/unicode/norm"

	"dogear/app/rules"
)

// A hash is stored in the PHC string format, with its parameters, so that they can be raised.
const costFormat = "m=%d,t=%d,p=%d"

type cost struct {
	memoryKiB, passes uint32
	lanes             uint8
}

var (
	currentCost = cost{memoryKiB: 19 * 1024, passes: 2, lanes: 1}
	// hashing caps the memory that a flood of sign-ins can take.
	hashing = semaphore.NewWeighted(2)
	// nobodysHash is checked when there is no account, so that the answer takes as long.
	nobodysHash = encodeHash(currentCost, make([]byte, 16), make([]byte, 32))

	errBadHash = errors.New("the stored password hash is unreadable")
)

// testCost is the least that argon2 takes.
var testCost = cost{memoryKiB: 8, passes: 1, lanes: 1}

// HashCheaplyForTests makes every new hash in this process quick, and worthless. Call it before any
// test starts; anywhere but in a test binary it panics.
func HashCheaplyForTests() {
	if !testing.Testing() {
		panic("accounts: cheap password hashes are for tests only")
	}
	currentCost = testCost
	nobodysHash = encodeHash(currentCost, make([]byte, 16), make([]byte, 32))
}

func derive(ctx context.Context, password string, salt []byte, c cost) ([]byte, error) {
	if err := hashing.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer func() { go endHashing(c) }()
	// Keyboards differ in how they compose an accent.
	return argon2.IDKey(norm.NFC.Bytes([]byte(password)), salt, c.passes, c.memoryKiB, c.lanes, 32), nil
}

// hashMemoryKept is how long the next hash can reuse the last one's memory. Getting it anew from the
// system can take longer than hashing.
const hashMemoryKept = 300 * time.Millisecond

var returnMemory = sync.OnceValue(func() *time.Timer { return time.AfterFunc(hashMemoryKept, debug.FreeOSMemory) })

// endHashing frees a hash's memory before the next may start. The caller need not wait for that.
func endHashing(c cost) {
	defer hashing.Release(1)
	if c != testCost {
		// A collection during the hash counts its memory as live, and would let the heap grow to twice that.
		runtime.GC()
		returnMemory().Reset(hashMemoryKept)
	}
}

func encodeHash(c cost, salt, key []byte) string {
	return fmt.Sprintf("$argon2id$v=%d$"+costFormat+"$%s$%s", argon2.Version, c.memoryKiB, c.passes, c.lanes,
		base64.RawStdEncoding.EncodeToString(salt), base64.RawStdEncoding.EncodeToString(key))
}

func hashPassword(ctx context.Context, password string) (string, error) {
	password, err := rules.Password.Require("password", password)
	if err != nil {
		return "", err
	}
	salt := []byte(rand.Text()[:16])
	key, err := derive(ctx, password, salt, currentCost)
	return encodeHash(currentCost, salt, key), err
}

func passwordMatches(ctx context.Context, password, hash string) (bool, error) {
	parts := strings.Split(hash, "$")
	if len(parts) != 6 {
		return false, errBadHash
	}
	var c cost
	_, costErr := fmt.Sscanf(parts[3], costFormat, &c.memoryKiB, &c.passes, &c.lanes)
	salt, saltErr := base64.RawStdEncoding.DecodeString(parts[4])
	want, keyErr := base64.RawStdEncoding.DecodeString(parts[5])
	if errors.Join(costErr, saltErr, keyErr) != nil {
		return false, errBadHash
	}
	got, err := derive(ctx, password, salt, c)
	return subtle.ConstantTimeCompare(got, want) == 1, err
}
