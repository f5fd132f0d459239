package cli

import (
	"context"
	"errors"
	"net/url"
	"strings"

	"dogear/app"
	"dogear/app/sso"
)

type signInFlags struct {
	Issuer         string `name:"oidc-issuer" placeholder:"URL" help:"OpenID Connect provider for single sign-on, exactly as it names itself."`
	ClientID       string `name:"oidc-client-id" placeholder:"ID" help:"This server's client id at the provider."`
	ClientSecret   string `name:"oidc-client-secret" placeholder:"SECRET" help:"Its client secret."`
	Name           string `name:"oidc-name" placeholder:"NAME" help:"What the pages call the provider (default: its host)."`
	PasswordSignIn string `enum:"on,off" default:"on" help:"Whether passwords sign in: on or off. Off needs --oidc-issuer."`
}

func (f signInFlags) applyTo(options *app.Options) error {
	provider := sso.Config{
		Issuer: strings.TrimSpace(f.Issuer), ClientID: strings.TrimSpace(f.ClientID), ClientSecret: strings.TrimSpace(f.ClientSecret), Name: f.Name,
	}
	options.Provider, options.NoPasswords = provider, f.PasswordSignIn == "off"
	if provider == (sso.Config{}) {
		if options.NoPasswords {
			return errors.New("--password-sign-in off needs --oidc-issuer, or nobody could sign in")
		}
		return nil
	}
	if provider.Issuer == "" || provider.ClientID == "" || provider.ClientSecret == "" {
		return errors.New("single sign-on needs all of --oidc-issuer, --oidc-client-id and --oidc-client-secret")
	}
	issuer, err := url.Parse(provider.Issuer)
	if err != nil || issuer.Scheme != "https" && issuer.Scheme != "http" || issuer.Host == "" || issuer.User != nil ||
		strings.ContainsAny(provider.Issuer, "?#") || strings.Contains(issuer.Path, "/.well-known/") {
		return errors.New("--oidc-issuer: give an address such as https://auth.example.com, without a query or /.well-known/openid-configuration")
	}
	return nil
}

func warnOfLockedOut(ctx context.Context, a *app.App) error {
	offer := a.Accounts.Offer()
	users, err := a.Accounts.List(ctx)
	for _, user := range users {
		if !user.Disabled && !offer.ByPassword(user) && !offer.ByProvider(user) {
			a.Log.Warn("this account has no way to sign in: see --oidc-issuer and --password-sign-in", "user_id", user.ID, "its_issuer", user.Issuer)
		}
	}
	return err
}
