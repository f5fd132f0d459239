package cli

import (
	"archive/zip"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dogear/app/imports"
)

func TestImportNeedsNoServerAndPrintsItsReport(t *testing.T) {
	data := useNewData(t)
	dogear(t, password, "user", "add", ada)
	file := filepath.Join(t.TempDir(), "bookmarks.html")
	succeed(t, os.WriteFile(file, []byte("<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL><p>\n"+
		"<DT><A HREF=\"https://site.test/\">Site</A>\n<DT><A HREF=\"ftp://site.test/\">Files\x1b[2J</A>\n</DL><p>\n"), 0o600))

	wantMatch(t, dogear(t, "", "import", "--user", ada, file), `^Entry 2, line 4, skipped: Files ?\[2J \(ftp://site.test/\)\n`+
		`  Its address starts with “ftp:”.* \(IMPORT_BAD_ADDRESS\)\nAdded: 1. Already present: 0. Skipped: 1.\n$`)
	wantMatch(t, dogear(t, "https://site.test\nhttps://site.test/new\n", "import", "--user", ada, "-"), `^Added: 1. Already present: 1. Skipped: 0.\n$`)
	wantMatch(t, dogear(t, `<opml><body><outline xmlUrl="https://site.test/feed"/></body></opml>`, "import", "--user", ada, "-"), `^Feeds added: 1\. Already followed: 0\. Skipped: 0\. .*\nAdded: 0\.`)
	wantMatch(t, dogear(t, "", "export", "--user", ada, "--format", "opml"), `xmlUrl="https://site.test/feed"`)
	wantMatch(t, dogear(t, "url,highlights\nhttps://site.test/,Slack water", "import", "--user", ada, "-"), `^Highlights added: 1\.\nAdded: 0\. Already present: 1\.`)
	wantMatch(t, dogear(t, "", "export", "--user", ada, "--format", "markdown"), `(?m)^> Slack water$`)

	wantMatch(t, dogear(t, "", "import", "--user", ada, "-"), `^failed: [^⟦]*\(IMPORT_EMPTY\)$`)
	wantMatch(t, dogear(t, "", "import", "--user", grace, file), `^failed: [^⟦]*\(USER_NOT_FOUND\)$`)
	wantMatch(t, dogear(t, "", "import", "--user", ada, file+".missing"), `^failed: open .*bookmarks.html.missing`)
	wantMatch(t, dogear(t, "", "import", "--user", ada, data), `^failed: .* is a folder`)
	if left, err := os.ReadDir(filepath.Join(data, "imports")); err != nil || len(left) > 0 {
		t.Errorf("the spool holds %v (%v)", left, err)
	}
}

func TestImportCountsLinksAndFeedsApartAndNamesUnusedFiles(t *testing.T) {
	useNewData(t)
	dogear(t, password, "user", "add", ada)
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	for name, content := range map[string]string{
		"feeds.xml": `<opml><body><outline xmlUrl="https://site.test/feed"/><outline xmlUrl="https://site.test/feed"/></body></opml>`,
		"links.txt": "https://site.test/a\nhttps://site.test/b\n", "README": "Thank you.",
	} {
		member, err := archive.Create(name)
		succeed(t, err)
		_, err = io.WriteString(member, content)
		succeed(t, err)
	}
	succeed(t, archive.Close())
	wantMatch(t, dogear(t, packed.String(), "import", "--user", ada, "-"), `^File, not used: README\n  [^⟦]*\(IMPORT_FILE_UNUSED\)\n`+
		`Feeds added: 1\. Already followed: 1\. Skipped: 0\. [^⟦\n]*\nAdded: 2\. Already present: 0\. Skipped: 0\. [^⟦]*$`)
}

func TestProgressBar(t *testing.T) {
	wantMatch(t, progressBar(imports.Import{Total: 30_000, Added: 9_000, Skipped: 1_000}), `^\[#{10}-{20}\] 10,000 of 30,000$`)
	wantMatch(t, progressBar(imports.Import{}), `^\[-{30}\] 0 of 0$`)
}
