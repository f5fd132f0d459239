package main

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"path"
	"regexp"
	"slices"
)

var (
	formToken = regexp.MustCompile(`name="csrf" value="([^"]+)"`)
	assetPath = regexp.MustCompile(`/static/[^"]+\.(?:js|css)`)
	imported  = regexp.MustCompile(`"\./([\w-]+\.js)";`)
)

// signIn fills in the form as a browser does, and keeps the cookies and a form token.
func (r *reader) signIn(address, email string) error {
	jar, err := cookiejar.New(nil)
	if err != nil {
		return err
	}
	client, login := &http.Client{Jar: jar, Timeout: patience}, &url.URL{Scheme: "http", Host: address, Path: "/login"}
	token, err := tokenOf(client.Get(login.String())) //nolint:bodyclose // tokenOf closes it
	if err != nil {
		return err
	}
	form := url.Values{"csrf": {token}, "email": {email}, "password": {password}}
	if r.token, err = tokenOf(client.PostForm(login.String(), form)); err != nil { //nolint:bodyclose // tokenOf closes it
		return err
	}
	r.cookie = ""
	for _, cookie := range jar.Cookies(login) {
		r.cookie += cookie.String() + "; "
	}
	return nil
}

func tokenOf(response *http.Response, err error) (string, error) {
	page, err := bodyOf(response, err)
	if found := formToken.FindSubmatch(page); found != nil {
		return string(found[1]), nil
	}
	return "", errors.Join(err, errors.New("no form token came"))
}

func bodyOf(response *http.Response, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s: %s", response.Request.URL.Path, response.Status)
	}
	return io.ReadAll(response.Body)
}

// assetBytes adds up the scripts and styles of a page and the modules that they import, as they are sent.
func assetBytes(address string) (total int, err error) {
	client := &http.Client{Timeout: patience}
	page, err := bodyOf(client.Get("http://" + address + "/login"))
	if err != nil {
		return 0, err
	}
	paths := slices.Compact(slices.Sorted(slices.Values(assetPath.FindAllString(string(page), -1))))
	for i := 0; i < len(paths); i++ {
		source, err := bodyOf(client.Get("http://" + address + paths[i]))
		if err != nil {
			return 0, err
		}
		for _, name := range imported.FindAllSubmatch(source, -1) {
			if module := path.Join(path.Dir(paths[i]), string(name[1])); !slices.Contains(paths, module) {
				paths = append(paths, module)
			}
		}
		request, err := http.NewRequest(http.MethodGet, "http://"+address+paths[i], nil)
		if err != nil {
			return 0, err
		}
		request.Header.Set("Accept-Encoding", "gzip") // asked for by hand, it is not unpacked
		body, err := bodyOf(client.Do(request))
		if err != nil {
			return 0, err
		}
		total += len(body)
	}
	if total == 0 {
		return 0, errors.New("the sign-in page names no script or style")
	}
	return total, nil
}
