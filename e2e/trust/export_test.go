//go:build unix

package trust

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOwnExportImportsWhateverItsSize(t *testing.T) {
	const articleKB = 100
	from, to, links := newServer(t, binary), newServer(t, binary), sized(3, 300)<<10/articleKB
	from.query(t, fmt.Sprintf(`
		WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < %d)
		INSERT INTO links (user_id, saved_at, modified_at, fetched_at, fetch_state, url, url_key)
		SELECT 1, i, i, i, 'fetched', 'http://127.0.0.1/' || i, i FROM n`, links))
	from.query(t, fmt.Sprintf(`
		INSERT INTO articles (link_id, html, text)
		SELECT id, '<p>' || replace(printf('%%.*c', %d, 'x'), 'x', printf('the tide %%06d ', id)) || 'ebbs</p>', '' FROM links`, articleKB<<10/16+1))
	file, err := os.Create(filepath.Join(t.TempDir(), "dogear.json"))
	succeed(t, err)
	defer file.Close()
	export := from.command(t.Context(), "", "export", "--user", email)
	export.Stdout = file
	succeed(t, export.Run())
	info, err := file.Stat()
	succeed(t, err)
	if t.Logf("the export has %d MB", info.Size()>>20); info.Size() < int64(links*articleKB<<10) {
		t.Fatal("that is too little")
	}

	// The report comes last, and its length keeps the process waiting until its memory has been read.
	_, err = file.WriteString("[" + strings.Repeat(`{"url": "ftp://127.0.0.1/"},`, 1999) + `{"url": "ftp://127.0.0.1/"}]`)
	succeed(t, err)
	to.process = to.command(t.Context(), "", "import", "--user", email, file.Name())
	to.process.Stderr = os.Stderr
	report, err := to.process.StdoutPipe()
	succeed(t, err)
	succeed(t, to.process.Start())
	_, err = report.Read(make([]byte, 1))
	succeed(t, err)
	to.wantPeakUnder(t, 200)
	_, err = io.Copy(io.Discard, report)
	succeed(t, errors.Join(err, to.process.Wait()))

	const articles = `SELECT count(*) || ' ' || sum(length(html)) FROM articles`
	to.want(t, articles, from.query(t, articles))
}
