package api_test

import (
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
)

// An example is a curl command below a comment that ends in the status it gets.
var curlExample = regexp.MustCompile(`(?m)^# .*\b(\d{3})\n(curl (?:.*\\\n)*.*)`)

func TestAPIManualsExamplesWork(t *testing.T) {
	if _, err := exec.LookPath("curl"); err != nil {
		t.Skip("curl is not installed")
	}
	t.Parallel()
	manual, err := os.ReadFile("../../docs/api.md")
	webtest.Check(t, err)
	examples := curlExample.FindAllStringSubmatch(string(manual), -1)
	if len(examples) == 0 || len(examples) != strings.Count(string(manual), "curl ") {
		t.Fatalf("%d examples found: each needs a comment that ends in its status", len(examples))
	}
	s := webtest.NewServer(t, webtest.Options{})
	// No proxy variable and no .curlrc may send the requests elsewhere.
	env := []string{"PATH=" + os.Getenv("PATH"), "DOGEAR=" + s.URL, "TOKEN=" + s.Token(webtest.Ada), "SITE=" + webtest.NewFeedSite(t).Announce("Harbour")}
	const curl = `curl() { command curl --disable --silent --show-error --max-time 30 --write-out '\n%{http_code}' "$@"; }; `

	for _, example := range examples {
		command := exec.CommandContext(t.Context(), "sh", "-c", curl+example[2])
		command.Env = env
		output, err := command.CombinedOutput()
		body, worked := strings.CutSuffix(string(output), "\n"+example[1])
		if err != nil || !worked {
			t.Fatalf("%s\ngave %v, %s", example[0], err, output)
		}
		if example[1] == strconv.Itoa(http.StatusBadRequest) {
			shown := regexp.MustCompile("(?s)```json\n(.*?)```").FindSubmatch(manual)[1]
			(&webtest.Answer{T: t, Address: "the manual's error", Body: body}).ExpectMembers(regexp.MustCompile(`"request_id": "\w+",`).ReplaceAllString(string(shown), ""))
		}
	}
	s.ExpectRows("SELECT title, read, trash_mark IS NULL FROM links", "Harbour walks|1|1")
	s.ExpectRows("SELECT folder, hidden_words, unread_count, left_at IS NULL FROM feeds", "Sea|sponsored|0|0")
}
