//go:build unix

package trust

import (
	"fmt"
	"image"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"dogear/app/pictures/picturetest"
)

func illustrated(images string) string {
	return "<!doctype html><title>Tides</title><article><p>" + strings.Repeat("The harbour empties twice a day. ", 20) + images + "</article>"
}

// largeFiles are of nearly 10 MB each, and would take 75, 196 and 128 MB if they were decoded whole.
func largeFiles() [][]byte {
	photo := image.NewYCbCr(image.Rect(0, 0, 8600, 5800), image.YCbCrSubsampleRatio420)
	copy(photo.Y, picturetest.Noise(8600, 240, 1).Pix)
	poster := image.NewNRGBA(image.Rect(0, 0, 7000, 7000))
	copy(poster.Pix, picturetest.Noise(7000, 360, 2).Pix)
	deep := image.NewNRGBA64(image.Rect(0, 0, 4000, 4000))
	copy(deep.Pix, picturetest.Noise(4000, 600, 3).Pix)
	return [][]byte{picturetest.AsJPEG(photo), picturetest.AsPNG(poster), picturetest.AsJPEG(photo), picturetest.AsPNG(deep)}
}

func TestLargeImagesAtOnce(t *testing.T) {
	images := sized(4, 20)
	files := largeFiles()
	origin := startOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		number, err := strconv.Atoi(strings.TrimPrefix(r.URL.Path, "/image/"))
		if err != nil {
			_, _ = fmt.Fprint(w, illustrated(fmt.Sprintf(`<img src="/image%s" alt="A chart">`, r.URL.Path)))
			return
		}
		_, _ = w.Write(files[number%len(files)])
		_, _ = fmt.Fprint(w, number) // or they would be stored as four
	})
	s := startServer(t)
	// Two accounts and two hosts fill every turn that there is.
	s.run(t, password, "user", "add", "bob@example.com")
	bob := *s
	bob.token = strings.TrimSpace(s.run(t, "", "token", "create", "bob@example.com"))
	for i := 0; i < images; i += 2 {
		s.api(t, "POST", "/links", withURL(fmt.Sprint(origin, "/", i))).want(t, 201, "")
		bob.api(t, "POST", "/links", withURL(fmt.Sprint(strings.Replace(origin, "127.0.0.1", "localhost", 1), "/", i+1))).want(t, 201, "")
	}
	s.keepsAnswering(t, func() {
		for stored := 1; stored <= images; stored++ {
			eventually(t, "another image is tried", func() bool {
				return s.query(t, fmt.Sprintf(`SELECT count(*) >= %d FROM link_media WHERE roles = 1 AND (media_id OR failure <> '')`, stored)) == "1"
			})
		}
	})
	s.want(t, `SELECT count(*) || coalesce(group_concat(nullif(failure, '')), '') FROM link_media LEFT JOIN media ON id = media_id
		WHERE roles = 1 AND (failure <> '' OR width = 1600 AND thumbnail_size > 0)`, strconv.Itoa(images))
	s.wantPeakUnder(t, 250)
}

func TestImagesOutlastAKillAndAreInABackup(t *testing.T) {
	var restarted atomic.Bool
	var firstAsked atomic.Int32
	first, second, held := picturetest.PNG(40, 30, 1), picturetest.PNG(40, 30, 2), make(chan struct{}, 1)
	origin := startOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.URL.Path == "/first.png":
			firstAsked.Add(1)
			_, _ = w.Write(first)
		case r.URL.Path != "/second.png":
			_, _ = fmt.Fprint(w, illustrated(`<img src="/first.png" alt="Ebb"><p>And then: <img src="/second.png" alt="Flood">`))
		case restarted.Load():
			_, _ = w.Write(second)
		default:
			held <- struct{}{}
			<-r.Context().Done()
		}
	})
	s := startServer(t)
	s.api(t, "POST", "/links", withURL(origin+"/tides")).want(t, 201, "")
	eventually(t, "the second image is asked for", func() bool { return len(held) == 1 })
	s.kill(t)
	restarted.Store(true)
	s.start(t)
	eventually(t, "the job ends", func() bool { return s.query(t, `SELECT count(*) FROM media_jobs`) == "0" })
	if firstAsked.Load() != 1 {
		t.Errorf("the first image was asked for %d times", firstAsked.Load())
	}

	backup, restored := filepath.Join(t.TempDir(), "copy.db"), newServer(t, binary)
	s.run(t, "", "backup", backup)
	succeed(t, os.Rename(backup, filepath.Join(restored.dir, "dogear.db")))
	restored.start(t)
	restored.signIn(t)
	for position, file := range [][]byte{first, second} {
		token := restored.query(t, fmt.Sprint(`SELECT token FROM link_media JOIN media ON id = media_id WHERE position = `, position))
		restored.browse(t, "GET", "/links/1", "", "").want(t, 200, `src="/media/`+token)
		restored.browse(t, "GET", "/media/"+token, "", "").want(t, 200, string(file))
	}
}
