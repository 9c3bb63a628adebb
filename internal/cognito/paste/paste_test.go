package paste_test

import (
	"encoding/base64"
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/paste"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/signin"
)

func encode(text string) string { return base64.RawURLEncoding.EncodeToString([]byte(text)) }

const claims = `{"sub":"hush","iss":"https://cognito-idp.eu-west-1.amazonaws.com/eu-west-1_Ab12Cd34E",` +
	`"token_use":"access","client_id":"web","scope":"openid email","cognito:groups":["staff"],"exp":4102444800}`

var (
	header  = encode(`{"kid":"a/b+c=","alg":"RS256"}`)
	token   = header + "." + encode(claims) + "." + encode(strings.Repeat("signature", 28))
	refresh = encode(`{"cty":"JWT","enc":"A256GCM","alg":"RSA-OAEP"}`) + ".key.iv.text.tag"
)

func wrap(text string, width int, between string) string {
	var lines []string
	for ; len(text) > width; text = text[width:] {
		lines = append(lines, text[:width])
	}
	return strings.Join(append(lines, text), between)
}

func describe(t *testing.T, pasted string) string {
	t.Helper()
	read, err := paste.Read(pasted)
	if err != nil {
		return err.Error()
	}
	if len(read.Tokens) == 0 {
		return fmt.Sprint(read.Damage)
	}
	first := read.Tokens[0]
	return fmt.Sprint(first.Sort, " ", first.PoolID, " ", first.ClientID, first.Scopes, first.Groups, first.Expiry.Unix())
}

func TestAMessyTokenReadsAsTheCleanOne(t *testing.T) {
	t.Parallel()
	const want = "access eu-west-1_Ab12Cd34E web[openid email] [staff] 4102444800"
	for _, pasted := range []string{
		token, "Bearer " + token + "\n", `"` + token + `",`, "“" + token + "”", "Authorization:\tbearer  " + token,
		wrap(token, 2, "\r\n"), wrap(token, 64, "\n    "), wrap(token, 70, " "), wrap(token, 60, "\\\n"),
		wrap(token, 60, "\n> "), wrap(token, 50, `\n`), wrap(token, 50, "\" +\n  \""), wrap(token, 40, "\u200b"),
		"curl -i 'https://api.example.com/orders' \\\n  -H 'Authorization: Bearer " + token + "' -d '{}'",
		`{"AuthenticationResult":{"AccessToken":"` + token + `","RefreshToken":"` + refresh + `"}}`,
		strconv.Quote(`{"headers":{"authorization":"Bearer ` + token + `"}}`),
		"https://app.example.com/cb#access_token=" + token + "&state=" + encode(`{"to":"/"}`) + "&token_type=Bearer",
		"Cookie: a=Bearer%20" + strings.ReplaceAll(token, ".", "%2E") + "; b=1",
		"\x1b[32m" + token + "\x1b[0m", token + "\n" + token, header + "." + encode(claims) + ".",
		header + "." + base64.URLEncoding.EncodeToString([]byte(claims+" ")) + ".a", claims,
		`{"alg": "RS256"}` + "\n" + claims, strings.ReplaceAll(claims, `"`, "'"), strconv.Quote(claims),
		`{"requestContext":{"claims":` + strings.NewReplacer(`["staff"]`, `"[staff]"`, "4102444800",
			`"4102444800"`).Replace(claims) + "}}",
		header[:20] + "... and then " + token,
		"curl -b 'idToken=" + strings.Replace(token, encode(claims), encode(`{"token_use":"id"}`), 1) + "' " +
			"-H 'authorization: Bearer " + token + "'",
	} {
		if got := describe(t, pasted); got != want {
			t.Errorf("%s\nreads as: %s", pasted, got)
		}
	}
}

func TestDamageIsNamedAndNeverQuoted(t *testing.T) {
	t.Parallel()
	for pasted, want := range map[string]string{
		token[:30]:                          "first of its three parts",
		token[:len(header)+60]:              "second part",
		token[:90] + "…" + token[120:]:      "second part",
		header + "." + encode("[1]") + ".a": "second part",
		token[len(header)+1:]:               "first part is missing",
		header + "." + encode(claims):       "two parts",
		header + "." + encode(strings.Repeat(`{"a":`, 10_000)) + ".a": "second part",
		strings.Repeat("a", paste.MaxSize+1):                          "limit of 1 MiB",
		"'\n'":                                                        "empty",
		"a\x00b":                                                      "not text",
		refresh:                                                       "refresh",
		"state=" + encode(`{"to":"/orders"}`):                         "<nil>",
	} {
		if got := describe(t, pasted); !strings.Contains(got, want) || strings.Contains(got, "eyJ") {
			t.Errorf("%.200s\nreads as %q, want %q", pasted, got, want)
		}
	}
}

func TestAMessyMessageReadsAsTheCleanOne(t *testing.T) {
	t.Parallel()
	const message = "Issuer doesn't match providerName for client 1example23456789abcdefghij in eu-west-1_Ab12Cd34E."
	for _, pasted := range []string{
		message, url.QueryEscape(message), url.PathEscape(url.QueryEscape(message)), strings.Replace(message, "'", "’", 1),
		strconv.Quote(strconv.Quote(strings.ReplaceAll(message, " ", "\n"))), strings.Replace(message, "'", `\u0027`, 1),
		strings.Replace(message, "'", "&#39;", 1), "╷\n│ " + strings.ReplaceAll(message, " ", "\n\x1b[31m│\x1b[0m "),
		"Traceback:\n  File \"a.py\", line 1\nbotocore.errorfactory.NotAuthorizedException: " + message +
			"\n    at b (c.js:1)",
	} {
		read, err := paste.Read(pasted)
		if err != nil || !read.Text.Has("issuer doesn't … providerName") || read.Text.Has("providerName … match") ||
			read.Text.ClientID() != "1example23456789abcdefghij" || read.Text.PoolID() != "eu-west-1_Ab12Cd34E" {
			t.Errorf("%s is misread: %v", pasted, err)
		}
	}
}

func TestAURLIsFoundAmongOtherText(t *testing.T) {
	t.Parallel()
	const address = "auth.example.com/login?client_id=a&scope=openid email&redirect_uri=https://app.example.com/cb"
	for _, pasted := range []string{
		address, "https://" + address, "GET https://" + address + " 400 (Bad Request)", "curl 'https://" + address +
			"' -H 'a: b'",
		`{"location":"` + strings.ReplaceAll("https://"+address, "/", `\/`) + `","status":302}`,
		"Request URL: https://" + address + "\nRequest Method: GET", "https://" + strings.ReplaceAll(address, "&", "&\n  "),
		"https://auth.example.com/error?error=redirect_mismatch\nReferer: https://" + address + "\n\nThanks",
		"[Sign in](https://" + address + ")", "Redirecting to https://" + address + ".", "https://" + address + "\nThanks",
		"https://" + address + "\nlogin_hint:\nhush", `curl ^"https://` + strings.ReplaceAll(address, "&", "^&") + `^"`,
		"https://" + address + "\nerror=invalid_client", "https://" + address + "\nFATA[0007] no token",
		"Opening https://" + address + "\r\n2026-01-02T10:00:00Z failed", "https://" + address + "\n[error] failed",
		"Referer: https://app.example.com/login\nLocation: https://" + address,
		`<a href="https://` + strings.ReplaceAll(address, "&", "&#38;") + `">Sign in</a>`,
	} {
		read, err := paste.Read(pasted)
		if err != nil || read.Request == nil {
			t.Errorf("%s has no URL: %v", pasted, err)
			continue
		}
		redirect, _ := read.Request.Get(signin.RedirectURI)
		if scope, _ := read.Request.Get(signin.Scope); redirect != "https://app.example.com/cb" || scope != "openid email" {
			t.Errorf("%s has %q and %q", pasted, redirect, scope)
		}
	}
}

func TestAURLMayBeWrappedAnywhere(t *testing.T) {
	t.Parallel()
	const redirect = "https://app.example.com/sign-in/callback"
	address := "https://shop.auth.eu-west-1.amazoncognito.com/login?client_id=1a&redirect_uri=" + url.QueryEscape(redirect)
	for width := 20; width < len(address); width++ {
		for _, between := range []string{"\n", "\r\n    "} {
			read, err := paste.Read(wrap(address, width, between))
			if err != nil || read.Request == nil {
				t.Fatalf("at %d there is no URL: %v", width, err)
			}
			if got, _ := read.Request.Get(signin.RedirectURI); got != redirect {
				t.Errorf("at %d redirect_uri is %q", width, got)
			}
		}
	}
}

// FuzzRead holds that no error tells anything of the paste: each is one of a few fixed sentences.
func FuzzRead(f *testing.F) {
	for _, seed := range []string{token, refresh, claims, token[:99], "https://a.example/login?client_id=a&b=%zz",
		`\u00e9 &#1;`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, pasted string) {
		read, err := paste.Read(pasted + " hush")
		if err == nil {
			err = read.Damage
		}
		if err != nil && (strings.Contains(err.Error(), "hush") || strings.Contains(err.Error(), "eyJ")) {
			t.Errorf("the error quotes the paste: %v", err)
		}
	})
}
