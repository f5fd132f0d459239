package wallabag

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"strconv"
	"strings"

	"dogear/app/fault"
	"dogear/app/media"
)

// ImageName is a secret that opens one stored image for as long as an API token lasts. It ends in
// a file extension, without which the Android app keeps no copy.
func (s *Service) ImageName(tokenID int64, image media.Item) string {
	extension, _, _ := strings.Cut(strings.TrimPrefix(image.Type, "image/"), "+")
	id := strconv.FormatInt(tokenID, 10)
	return strings.Join([]string{id, image.Token, s.sign(id, image.Token), extension}, ".")
}

func (s *Service) sign(tokenID, image string) string {
	mac := hmac.New(sha256.New, s.signingKey)
	mac.Write([]byte("wallabag image\x00" + tokenID + "\x00" + image))
	return base64.RawURLEncoding.EncodeToString(mac.Sum(nil)[:18])
}

// Image is a stored one, with its account.
type Image struct {
	media.Item
	Owner int64
}

// Image opens what an ImageName names, or returns media.ErrNotFound.
func (s *Service) Image(ctx context.Context, name string) (Image, error) {
	parts := strings.Split(name, ".")
	if len(parts) != 4 || !hmac.Equal([]byte(parts[2]), []byte(s.sign(parts[0], parts[1]))) {
		return Image{}, media.ErrNotFound
	}
	tokenID, _ := strconv.ParseInt(parts[0], 10, 64) // we signed it
	item, owner, err := s.db.MediaOfBearer(ctx, tokenID, parts[1])
	return Image{item, owner}, fault.FromDB(err, fault.Meaning{Missing: media.ErrNotFound})
}
