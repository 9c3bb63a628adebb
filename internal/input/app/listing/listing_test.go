package listing_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/golden"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/dev/testkit/tfrun"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/listing"
)

// Each file of the tree names Cognito. One that is read has a + before it, and what it holds besides comes after a space.
const tree = `
+web/package.json
+web/src/user-info/auth.js
+web/src/pages/backup-codes.tsx
+web/src/scripts/auth.js
+web/src/tools/verify-old-password.ts
+web/src/email-template.ts
+web/app/archive/page.tsx
+web/app/out/route.ts
+web/src/main.js import "../scripts/loaded.js"; import "./mocks/used"
+web/scripts/loaded.js import "./inner.js"
+web/scripts/inner.js
+web/src/mocks/used.ts
+web/index.html <script src="tools/page.js"></script><script src="lib.min.js"></script>
+web/tools/page.js
web/lib.min.js
web/scripts/create-user.js
web/src/mocks/unused.ts
web/src/legacy/login.js
web/src/auth.test.ts import "./legacy/login"
web/src/auth.mock.ts
web/src/auth.d.ts
web/src/__tests__/auth.ts
web/vitest.config.ts
web/dist/auth.js
web/node_modules/a/auth.js
web/.cache/auth.js
web-old/auth.js
+api/shop/__init__.py
+api/shop/tools/users.py
+api/handler.py import click; handler = lambda event, context: 1
+api/server.py import argparse, flask
+api/shared.py import argparse
+api/views.py import shared
api/create_user.py import argparse
api/test_users.py
api/mock_cognito.py
api/env/pyvenv.cfg
api/env/lib/a.py
api/PyJWT-2.0.dist-info/RECORD
api/jwt/api.py
+jvm/src/main/java/com/example/Users.java
jvm/src/main/java/com/example/UsersTest.java
`

func TestFilesAreLeftOutByEvidence(t *testing.T) {
	w := tfrun.Workspace{Dir: fspath.RealPath(t.TempDir())}
	var want, got []string
	for line := range strings.Lines(strings.TrimSpace(tree)) {
		name, text, _ := strings.Cut(strings.TrimSpace(line), " ")
		name, isRead := strings.CutPrefix(name, "+")
		if err := w.Write(name, text+"\ncognito\n"); err != nil {
			t.Fatal(err)
		}
		if isRead && filepath.Ext(name) != ".json" {
			want = append(want, filepath.Join(w.Dir, name))
		}
	}
	found := listing.Search(w.Dir, func(string) bool { return false }, nil)
	for path := range found.WithCue() {
		if file := found.Project.File(path); file == nil || !found.IsScript(file) {
			got = append(got, path)
		}
	}
	golden.SameLines(t, want, got)
}
