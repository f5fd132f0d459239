package bookmarks

// Limits on an uploaded file, in bytes.
const (
	MaxFileSize     = 256 << 20
	MaxUnpackedSize = 1 << 30
	// maxPieceSize bounds what is held in memory at once: one tag, line or record.
	maxPieceSize = 32 << 20
)

// Limits on what an uploaded file brings in, which package imports keeps to.
const (
	MaxEntries = 1_000_000
	MaxFeeds   = 5000
)

const (
	// anySize is beyond any disk, and still fits an int64 when every member of an archive has it.
	anySize = 1 << 46
	// maxOwnRecord holds any link of a JSON export. Its article is made from at most 20 MB of text, and
	// no byte of that is escaped to more than six.
	maxOwnRecord = 160 << 20
)

// limits are the sizes of a file, of what it unpacks to, and of one record of JSON.
type limits struct{ file, unpacked, record int64 }

var (
	uploadLimits = limits{file: MaxFileSize, unpacked: MaxUnpackedSize, record: maxPieceSize}
	localLimits  = limits{file: anySize, unpacked: anySize, record: maxOwnRecord}
)

const (
	// maxFolderDepth is how deep folders are followed. What lies deeper goes to the folder at that depth.
	maxFolderDepth = 64
	// maxHeadingSize is far above what a collection's name or description may have, so that the excess is still reported.
	maxHeadingSize = 64 << 10
	maxNameSize    = 4096
)
