// Package textfile reads text as people save it, within limits of size and depth.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// TooLarge is the error for what passes a limit, in bytes.
func TooLarge(limit int64) error {
	if limit < 1<<20 {
		return fmt.Errorf("it is larger than the limit of %d KiB", limit>>10)
	}
	return fmt.Errorf("it is larger than the limit of %d MiB", limit>>20)
}

// ReadAll reads at most limit bytes, and refuses more. It allocates once when the reader is a file.
func ReadAll(r io.Reader, limit int64) ([]byte, error) {
	tooLarge := TooLarge(limit)
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > limit {
				return nil, tooLarge
			}
			buffer := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
			_, err := buffer.ReadFrom(io.LimitReader(r, limit))
			return buffer.Bytes(), err
		}
	}
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(data)) > limit {
		return nil, tooLarge
	}
	return data, err
}

// ErrNotText is for a file with a NUL. It comes with the text, since code may have one in a string.
var ErrNotText = errors.New("it is not a text file. If it is UTF-16 with no byte order mark, save it as UTF-8")

// Decode returns valid UTF-8. A byte order mark chooses the encoding, and is dropped. Without one the text is taken for
// UTF-8, and bytes that do not fit become U+FFFD. It takes a string, which is not copied unless it changes.
func Decode(saved string) (string, error) {
	text, _, err := transform.String(unicode.BOMOverride(transform.Nop), saved)
	if strings.Contains(text, "\x00") {
		err = ErrNotText
	}
	if !utf8.ValidString(text) { // which is much faster than the repair
		text = strings.ToValidUTF8(text, "\uFFFD")
	}
	return text, err
}

// ReadText reads and decodes a file that the user did not name.
func ReadText(path string, limit int64) ([]byte, error) {
	saved, err := ReadRegularFile(path, limit)
	if err != nil {
		return nil, err
	}
	text, err := Decode(string(saved))
	return []byte(text), err
}

// ReadFile is ReadAll for a path. Its errors leave the path out, since the caller knows how to show it.
func ReadFile(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path) //nolint:gosec // reading the user's files is the job
	if err != nil {
		return nil, WithoutPath(err)
	}
	defer file.Close() //nolint:errcheck // only read
	data, err := ReadAll(file, limit)
	return data, WithoutPath(err)
}

// ReadRegularFile is for a path that the user did not name. Opening a pipe there would wait for ever.
func ReadRegularFile(path string, limit int64) ([]byte, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, WithoutPath(err)
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	return ReadFile(path, limit)
}

// WithoutPath strips the path from an error of the file system.
func WithoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// ReadStart decodes as much of a file as fits into a buffer. It gives nothing for one that cannot be read. The
// text may be the buffer itself, so what is kept of it must be copied before that is used again.
func ReadStart(path string, buffer []byte) string {
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0) //nolint:gosec // the user's own
	if err != nil {
		return ""
	}
	defer file.Close() //nolint:errcheck // only read
	length, _ := file.Read(buffer)
	text, _ := Decode(unsafe.String(unsafe.SliceData(buffer), max(length, 0))) //nolint:gosec // see above
	return text
}
