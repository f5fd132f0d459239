package sso

import (
	"context"
	"encoding/json"
	"errors"
	"net/url"
	"slices"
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
	// tellsAuthTime says that the provider lists that claim among those it supports.
	tellsAuthTime bool
	// noEmail says why Email is empty.
	noEmail error
}

type claims struct {
	Email           json.RawMessage `json:"email"`
	AuthorizedParty string          `json:"azp"`
	AuthTime        float64         `json:"auth_time"`
	NotBefore       float64         `json:"nbf"`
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
	var supported struct {
		Claims []string `json:"claims_supported"`
	}
	found.tellsAuthTime = described.Claims(&supported) == nil && slices.Contains(supported.Claims, "auth_time")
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
// the error is kept for then.
func emailOf(ctx context.Context, described *oidc.Provider, token *oauth2.Token, subject string, claim json.RawMessage) (string, error) {
	var claimed string
	if json.Unmarshal(claim, &claimed) != nil || claimed == "" {
		info, err := described.UserInfo(ctx, oauth2.StaticTokenSource(token))
		_, unanswered := errors.AsType[*url.Error](err)
		switch {
		case unanswered || hasStatus(err, "5"):
			return "", failed(ErrUnreachable, "userinfo: %v", err)
		case err != nil:
			return "", failed(accounts.ErrNoEmail, "the ID token has no email claim, and userinfo failed: %v", err)
		case info.Subject != subject:
			return "", failed(accounts.ErrNoEmail, "the ID token has no email claim, and userinfo is about someone else")
		case info.Email == "":
			return "", failed(accounts.ErrNoEmail, "neither the ID token nor userinfo has an email claim: allow the scope email, and give the user an address")
		}
		claimed = info.Email
	}
	email, err := rules.Email.Require("email", claimed)
	if err != nil {
		return "", failed(accounts.ErrNoEmail, "the email claim is no e-mail address")
	}
	return email, nil
}

// signedInSince returns OIDC_NOT_AFRESH unless the person has proved who they are since then. Anyone can
// strike max_age from the address, so a missing auth_time passes only where the provider has no such claim.
func (who person) signedInSince(since time.Time) error {
	switch {
	case who.signedInAt.IsZero() && who.tellsAuthTime:
		return failed(ErrNotAfresh, "the ID token has no auth_time")
	case !who.signedInAt.IsZero() && who.signedInAt.Before(since.Add(-leeway)):
		return failed(ErrNotAfresh, "the provider did not ask again: auth_time is %s", who.signedInAt.UTC().Format(time.RFC3339))
	}
	return nil
}
