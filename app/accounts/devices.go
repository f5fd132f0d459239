package accounts

import (
	"context"
	"strings"

	"dogear/app/fault"
	"dogear/db"
)

// ErrLoginNotFound is for a login that has ended, or is someone else's.
var ErrLoginNotFound = fault.Declare(fault.NotFound, "LOGIN_NOT_FOUND", "No such login")

// Logins lists where an account is signed in, the last used first.
func (s *Service) Logins(ctx context.Context, userID int64) ([]Login, error) {
	logins, err := s.db.Logins(ctx, userID, s.now().Add(-LoginLifetime))
	return logins, fault.FromDB(err, meaning)
}

// Login returns one of an account's logins, or LOGIN_NOT_FOUND.
func (s *Service) Login(ctx context.Context, userID, id int64) (Login, error) {
	login, err := s.db.Login(ctx, userID, id)
	return login, fault.FromDB(err, fault.Meaning{Missing: ErrLoginNotFound})
}

// EndOtherLogins signs an account out everywhere but in keptLogin.
func (s *Service) EndOtherLogins(ctx context.Context, userID, keptLogin int64) error {
	return fault.FromDB(s.db.Write(ctx, func(tx *db.Tx) error { return tx.DeleteOtherLogins(ctx, userID, keptLogin) }), meaning)
}

type product struct{ mark, name string }

// A User-Agent also names what it imitates, so the more specific marks come first.
var (
	browserMarks = []product{
		{"Edg", "Edge"}, {"OPR/", "Opera"}, {"Vivaldi/", "Vivaldi"}, {"SamsungBrowser/", "Samsung Internet"},
		{"Firefox/", "Firefox"}, {"FxiOS/", "Firefox"}, {"Chrome/", "Chrome"}, {"CriOS/", "Chrome"}, {"Safari/", "Safari"},
		{"Lynx/", "Lynx"}, {"w3m/", "w3m"}, {"curl/", "curl"},
	}
	systemMarks = []product{
		{"iPhone", "iPhone"}, {"iPad", "iPad"}, {"Android", "Android"}, {"CrOS", "ChromeOS"}, {"Windows", "Windows"},
		{"Macintosh", "macOS"}, {"FreeBSD", "FreeBSD"}, {"OpenBSD", "OpenBSD"}, {"Linux", "Linux"},
	}
)

// DeviceNames reads a login's Device. A name that it does not tell is empty.
func DeviceNames(userAgent string) (browser, system string) {
	first := func(products []product) string {
		for _, each := range products {
			if strings.Contains(userAgent, each.mark) {
				return each.name
			}
		}
		return ""
	}
	return first(browserMarks), first(systemMarks)
}
