package sso

import (
	"context"
	"strings"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"

	"dogear/app/accounts"
	"dogear/app/rules"
)

// leeway is how far the provider's clock may be from ours.
const leeway = 2 * time.Minute

// person is who the provider says has signed in.
type person struct {
	accounts.Identity
	// signedInAt is when they last proved that to the provider, if it tells.
	signedInAt time.Time
	// noEmail says why Email is empty.
	noEmail string
}

type claims struct {
	Email           string  `json:"email"`
	AuthorizedParty string  `json:"azp"`
	AuthTime        float64 `json:"auth_time"`
	NotBefore       float64 `json:"nbf"`
}

func (p *provider) personIn(ctx context.Context, described *oidc.Provider, token *oauth2.Token, nonce string) (person, error) {
	raw, _ := token.Extra("id_token").(string)
	// The issuer and the times are checked below, where each failure can have its own code.
	id, err := described.Verifier(&oidc.Config{ClientID: p.ClientID, SkipIssuerCheck: true, SkipExpiryCheck: true}).Verify(ctx, raw)
	var said claims
	if err == nil {
		err = id.Claims(&said)
	}
	switch {
	case err != nil && strings.Contains(err.Error(), "fetching keys"): // the library has no type for this
		return person{}, failed(ErrUnreachable, "%v", err)
	case err != nil:
		return person{}, failed(ErrBadAnswer, "the ID token: %v", err)
	}
	if err := p.check(id, said, nonce); err != nil {
		return person{}, err
	}
	found := person{Identity: accounts.Identity{Issuer: id.Issuer, Subject: id.Subject}}
	if said.AuthTime != 0 {
		found.signedInAt = time.Unix(int64(said.AuthTime), 0)
	}
	found.Email, found.noEmail = emailOf(ctx, described, token, id.Subject, said.Email)
	return found, nil
}

func (p *provider) check(id *oidc.IDToken, said claims, nonce string) error {
	earliest, latest := p.now().Add(-leeway), p.now().Add(leeway)
	switch {
	case id.Issuer != p.Issuer:
		return failed(ErrWrongIssuer, "--oidc-issuer is %s but the ID token is from %s", p.Issuer, id.Issuer)
	case id.Nonce != nonce:
		return failed(ErrBadAnswer, "the ID token does not have this sign-in's nonce")
	case said.AuthorizedParty != "" && said.AuthorizedParty != p.ClientID:
		return failed(ErrBadAnswer, "the ID token was issued to the client %s", said.AuthorizedParty)
	case id.Subject == "" || id.Expiry.IsZero():
		return failed(ErrBadAnswer, "the ID token lacks its sub or its exp")
	case id.Expiry.Before(earliest) || id.IssuedAt.After(latest) || time.Unix(int64(said.NotBefore), 0).After(latest):
		return failed(ErrClockSkew, "it is %s here, but the ID token was issued at %s and lasts until %s",
			p.now().UTC().Format(time.RFC3339), id.IssuedAt.UTC().Format(time.RFC3339), id.Expiry.UTC().Format(time.RFC3339))
	}
	return nil
}

// emailOf asks the userinfo endpoint if the ID token has no address. Only a new account needs one, so
// the lack of it is no error yet.
func emailOf(ctx context.Context, described *oidc.Provider, token *oauth2.Token, subject, claimed string) (email, whyNone string) {
	if claimed == "" {
		info, err := described.UserInfo(ctx, oauth2.StaticTokenSource(token))
		switch {
		case err != nil:
			return "", "the ID token has no email claim, and userinfo failed: " + strings.ReplaceAll(err.Error(), token.AccessToken, "[secret]")
		case info.Subject != subject:
			return "", "the ID token has no email claim, and userinfo is about someone else"
		case info.Email == "":
			return "", "neither the ID token nor userinfo has an email claim: allow the scope email, and give the user an address"
		}
		claimed = info.Email
	}
	if email, err := rules.Email.Require("email", claimed); err == nil {
		return email, ""
	}
	return "", "the email claim is no e-mail address"
}
