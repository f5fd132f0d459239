// Provider is an OpenID Connect provider on loopback, with a page that asks who is there. It prints the
// flags that make Dogear its client. The browser tests use it.
package main

import (
	"fmt"
	"log"
	"net/http"
	"time"

	"dogear/app/sso/ssotest"
)

const page = `<!doctype html><html lang="en"><title>Provider</title><h1>Provider</h1>
<form method="post"><label>Who <input name="who"></label> <button>Allow</button> <button name="deny" value="yes">Deny</button></form>`

func main() {
	provider, err := ssotest.Start(time.Now)
	if err != nil {
		log.Fatal(err)
	}
	provider.Intercept(ssotest.Authorize, func(w http.ResponseWriter, r *http.Request, authorize http.HandlerFunc) {
		switch {
		case r.Method == http.MethodGet:
			_, _ = fmt.Fprint(w, page)
		case r.FormValue("deny") != "":
			ssotest.Refuse("access_denied")(w, r, nil)
		default:
			provider.SignIn(ssotest.Person{Email: r.FormValue("who")})
			authorize(w, r)
		}
	})
	client := provider.Config
	fmt.Println("--oidc-issuer", client.Issuer, "--oidc-client-id", client.ClientID, "--oidc-client-secret", client.ClientSecret)
	select {}
}
