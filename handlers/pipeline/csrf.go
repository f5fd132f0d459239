package pipeline

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"strconv"
	"strings"
)

// A token is account.nonce.proof.seal. The proof ties it to one login or browser. The seal covers
// the rest and needs no cookie to be checked, so the token still names its account when the login
// is gone. The nonce tells one drawing of a form from the next. Nothing is stored.

func (s *Server) sign(parts ...string) string {
	mac := hmac.New(sha256.New, s.Accounts.SigningKey())
	mac.Write([]byte(strings.Join(parts, "\x00")))
	return base64.RawURLEncoding.EncodeToString(mac.Sum(nil)[:15])
}

func (c *Call) newToken() string {
	owner := c.User.ID
	if owner == 0 && c.endpoint.Access != Anyone {
		owner = c.tokenAccount() // a form that could not become a draft must be able to next time
	}
	account, nonce := strconv.FormatInt(owner, 10), rand.Text()[:10]
	proof := c.server.sign("proof", account, nonce, c.binding())
	return strings.Join([]string{account, nonce, proof, c.server.sign("seal", account, nonce, proof)}, ".")
}

// sentToken returns the parts of the form's token, if this server sealed it.
func (c *Call) sentToken() (account, nonce, proof string, sealed bool) {
	parts := strings.SplitN(c.body.form.Get(tokenField), ".", 4)
	if len(parts) != 4 || !hmac.Equal([]byte(parts[3]), []byte(c.server.sign("seal", parts[0], parts[1], parts[2]))) {
		return "", "", "", false
	}
	return parts[0], parts[1], parts[2], true
}

// tokenAccount is the account that the form was drawn for, or zero. It decides whose draft a
// signed-out POST becomes, and nothing else.
func (c *Call) tokenAccount() int64 {
	account, _, _, _ := c.sentToken()
	return parseID(account)
}

func (c *Call) checkToken() error {
	if c.fromForeignOrigin() {
		return ErrInvalidToken.With("reason", "origin")
	}
	account, nonce, proof, sealed := c.sentToken()
	binding := c.session
	// A sign-in form that was open in another tab stays good, and leads on.
	if account == "0" && c.endpoint.Access == Anyone {
		// Not c.browser: an earlier check may have just made that up.
		if binding = c.cookie(browserCookie); binding == "" {
			return ErrInvalidToken.With("reason", "cookies")
		}
	}
	if !sealed || binding == "" || !hmac.Equal([]byte(proof), []byte(c.server.sign("proof", account, nonce, binding))) {
		return ErrInvalidToken
	}
	return nil
}
