//go:build unix

package trust

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// halfEmpty is a stopped server whose file has 20 MB to give back, and a link.
func halfEmpty(t *testing.T) *server {
	s := newServer(t, binary)
	s.run(t, "http://127.0.0.1:1/ Harbour", "import", "--user", email, "-")
	s.addBallast(t)
	s.query(t, `DELETE FROM ballast WHERE rowid % 2 = 0`)
	return s
}

func (s *server) wantCompactToFinish(t *testing.T) {
	t.Helper()
	s.wantSound(t)
	s.want(t, `SELECT count(*) FROM ballast`, "20000")
	said := s.run(t, "", "compact")
	if size := s.fileSize("dogear.db") + s.fileSize("dogear.db-wal"); size > 25<<20 || !strings.HasPrefix(said, "Gave back") {
		t.Errorf("it says %q, and leaves %d bytes", said, size)
	}
	if left, _ := filepath.Glob(filepath.Join(s.dir, "etilqs*")); len(left) > 0 {
		t.Errorf("SQLite has left %v", left)
	}
	s.start(t)
	s.api(t, "GET", "/links?q=harbour", "").want(t, 200, "Harbour")
}

func (s *server) fileSize(name string) int64 {
	info, err := os.Stat(filepath.Join(s.dir, name))
	if err != nil {
		return 0
	}
	return info.Size()
}

func TestACompactThatIsKilledLosesNothing(t *testing.T) {
	s := halfEmpty(t)
	s.process = s.command(t.Context(), "", "compact")
	succeed(t, s.process.Start())
	eventually(t, "the file is being written anew", func() bool { return s.fileSize("dogear.db-wal") > 2<<20 || s.fileSize("dogear.db") < 25<<20 })
	succeed(t, s.process.Process.Kill())
	t.Log("compact ended with:", s.process.Wait())
	s.wantCompactToFinish(t)
}

func TestACompactWithoutRoomLosesNothing(t *testing.T) {
	s := halfEmpty(t)
	wantOneLineFailure(t, s.withoutRoom(t, "compact"), `cannot compact, but nothing is lost`)
	s.wantCompactToFinish(t)
}
