package accounts

import "testing"

func TestDeviceNames(t *testing.T) {
	const webKit = " AppleWebKit/537.36 (KHTML, like Gecko) "
	for agent, want := range map[string][2]string{
		"Mozilla/5.0 (Windows NT 10.0; Win64; x64)" + webKit + "Chrome/140.0 Safari/537.36 Edg/140.0":  {"Edge", "Windows"},
		"Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X)" + webKit + "CriOS/140.0 Safari/604.1": {"Chrome", "iPhone"},
		"Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)" + webKit + "Version/18.0 Safari/605.1.15":    {"Safari", "macOS"},
		"Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0":                       {"Firefox", "Linux"},
		"<b>something else</b>": {},
	} {
		if browser, system := DeviceNames(agent); [2]string{browser, system} != want {
			t.Errorf("%s: got %q on %q, want %q", agent, browser, system, want)
		}
	}
}
