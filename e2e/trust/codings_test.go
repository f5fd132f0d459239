//go:build unix

package trust

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"testing"

	"github.com/klauspost/compress/zstd"
	brotli "github.com/molecule-man/go-brrr"
)

// Each of these decoders holds a window of 16 MB, for which a site need send only a few bytes.
func TestManyLargeWindowsAtOnce(t *testing.T) {
	for coding, newPacker := range map[string]func(io.Writer) (io.WriteCloser, error){
		"br": func(to io.Writer) (io.WriteCloser, error) {
			return brotli.NewWriterOptions(to, 2, brotli.WriterOptions{LGWin: 24})
		},
		"zstd": func(to io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(to, zstd.WithWindowSize(16<<20)) },
	} {
		t.Run(coding, func(t *testing.T) {
			var bomb bytes.Buffer
			packer, err := newPacker(&bomb)
			succeed(t, err)
			_, err = packer.Write(bytes.Repeat([]byte("<p>"), 16<<20))
			succeed(t, errors.Join(err, packer.Close()))
			origin := startOrigin(t, func(w http.ResponseWriter, _ *http.Request) {
				w.Header().Set("Content-Encoding", coding)
				_, _ = w.Write(bomb.Bytes())
			})
			wantCrowdRefused(t, origin)
		})
	}
}
