package sso

import (
	"context"
	"encoding/base64"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"
)

const (
	// patience is for all that one request of a browser asks of the provider.
	patience       = 10 * time.Second
	maxAnswerBytes = 1 << 20
)

// Config names the provider, and this server as its client. The zero value is no provider.
type Config struct {
	Issuer, ClientID, ClientSecret string
	// Name is what people call the provider; empty means the issuer's host.
	Name string
}

// provider speaks OpenID Connect. Its address is the admin's own setting, so it has no address guard.
type provider struct {
	Config
	client *http.Client
	now    func() time.Time
	// described is the latest discovery, with the keys that were fetched since.
	described atomic.Pointer[oidc.Provider]
}

func newProvider(config Config, now func() time.Time) *provider {
	return &provider{Config: config, now: now, client: &http.Client{Timeout: patience, Transport: bounded{}}}
}

// bounded limits the size of answers, which the library would read to any length.
type bounded struct{}

func (bounded) RoundTrip(request *http.Request) (*http.Response, error) {
	response, err := http.DefaultTransport.RoundTrip(request)
	if err == nil {
		response.Body = http.MaxBytesReader(nil, response.Body, maxAnswerBytes)
	}
	return response, err
}

func (p *provider) conversation(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(oidc.ClientContext(ctx, p.client), patience)
}

func (p *provider) discover(ctx context.Context) (*oidc.Provider, error) {
	described, err := oidc.NewProvider(ctx, p.Issuer)
	if mismatch, ok := errors.AsType[*oidc.IssuerMismatchError](err); ok {
		return nil, failed(ErrWrongIssuer, "--oidc-issuer is %s but the provider calls itself %s", p.Issuer, mismatch.Discovered)
	}
	// If the address has been right before, such an answer is from a proxy whose provider is down.
	if p.described.Load() == nil && err != nil && (hasStatus(err, "404") || strings.Contains(err.Error(), "failed to decode")) {
		return nil, failed(ErrWrongIssuer, "--oidc-issuer is %s but no provider describes itself there: %v", p.Issuer, err)
	}
	if err != nil {
		return nil, failed(ErrUnreachable, "discovery at %s: %v", p.Issuer, err)
	}
	if page, err := url.Parse(described.Endpoint().AuthURL); err != nil || page.Scheme != "https" && page.Scheme != "http" {
		return nil, failed(ErrWrongIssuer, "the provider at %s names no authorization_endpoint on the web", p.Issuer)
	}
	p.described.Store(described)
	return described, nil
}

// hasStatus reads the start of an error's message, which is the only place where the library gives one.
func hasStatus(err error, digits string) bool {
	return err != nil && strings.HasPrefix(err.Error(), digits)
}

// flow is what both halves of a trip must agree on.
type flow struct{ callback, state, nonce, verifier string }

func (p *provider) oauth(described *oidc.Provider, f flow) *oauth2.Config {
	return &oauth2.Config{
		ClientID: p.ClientID, ClientSecret: p.ClientSecret, Endpoint: described.Endpoint(),
		RedirectURL: f.callback, Scopes: []string{oidc.ScopeOpenID, oidc.ScopeEmail},
	}
}

// signInPage runs discovery every time, so that a provider which is down is reported by a page of ours.
func (p *provider) signInPage(ctx context.Context, f flow, afresh bool) (string, error) {
	ctx, cancel := p.conversation(ctx)
	defer cancel()
	described, err := p.discover(ctx)
	if err != nil {
		return "", fitForLog(err)
	}
	options := []oauth2.AuthCodeOption{oidc.Nonce(f.nonce), oauth2.S256ChallengeOption(f.verifier)}
	if afresh {
		// max_age obliges the provider to send auth_time. Of zero, some ignore it and some ask without end.
		options = append(options, oauth2.SetAuthURLParam("prompt", "login"), oauth2.SetAuthURLParam("max_age", "60"))
	}
	return p.oauth(described, f).AuthCodeURL(f.state, options...), nil
}

// Answer is the query that the provider sends a browser back with.
type Answer struct{ State, Code, Issuer, Error, Description string }

// vouchedFor trades an answer for the person that it is about.
func (p *provider) vouchedFor(ctx context.Context, f flow, answer Answer) (who person, err error) {
	inHeader := base64.StdEncoding.EncodeToString([]byte(url.QueryEscape(p.ClientID) + ":" + url.QueryEscape(p.ClientSecret)))
	secrets := []string{inHeader, p.ClientSecret, answer.Code, f.verifier, f.state}
	defer func() { who.noEmail, err = fitForLog(who.noEmail, secrets...), fitForLog(err, secrets...) }()
	switch {
	case answer.Issuer != "" && answer.Issuer != p.Issuer: // RFC 9207
		return person{}, failed(ErrWrongIssuer, "--oidc-issuer is %s but the answer came from %s", p.Issuer, answer.Issuer)
	case answer.Error != "":
		return person{}, refusal(answer.Error, answer.Description)
	case answer.Code == "":
		return person{}, failed(ErrBadAnswer, "the provider sent neither a code nor an error")
	}
	ctx, cancel := p.conversation(ctx)
	defer cancel()
	described := p.described.Load()
	if described == nil { // the server was restarted meanwhile
		if described, err = p.discover(ctx); err != nil {
			return person{}, err
		}
	}
	token, err := exchange(ctx, p.oauth(described, f), answer.Code, f.verifier)
	if err != nil {
		return person{}, err
	}
	secrets = append(secrets, token.AccessToken)
	return p.personIn(ctx, described, token, f.nonce)
}

// exchange sends the secret in a header, or else in the body: a provider takes one or the other, and its
// discovery does not say which for this client. The library's own second try follows any failure, and hides it.
func exchange(ctx context.Context, config *oauth2.Config, code, verifier string) (token *oauth2.Token, err error) {
	for _, config.Endpoint.AuthStyle = range []oauth2.AuthStyle{oauth2.AuthStyleInHeader, oauth2.AuthStyleInParams} {
		if token, err = config.Exchange(ctx, code, oauth2.VerifierOption(verifier)); err == nil {
			return token, nil
		}
		if err = exchangeFailure(err); !errors.Is(err, ErrClientRefused) && !errors.Is(err, ErrBadAnswer) {
			break
		}
	}
	return nil, err
}

func exchangeFailure(err error) error {
	refused, answered := errors.AsType[*oauth2.RetrieveError](err)
	switch {
	case !answered:
		return failed(ErrUnreachable, "the token endpoint: %v", err)
	case refused.Response.StatusCode >= http.StatusInternalServerError, refused.Response.StatusCode == http.StatusTooManyRequests:
		return failed(ErrUnreachable, "the token endpoint answers %s", refused.Response.Status)
	case refused.ErrorCode == "" && refused.Response.StatusCode == http.StatusUnauthorized:
		return refusal("invalid_client", refused.Response.Status)
	case refused.ErrorCode == "":
		return failed(ErrBadAnswer, "the token endpoint answers %s", refused.Response.Status)
	}
	return refusal(refused.ErrorCode, refused.ErrorDescription)
}
