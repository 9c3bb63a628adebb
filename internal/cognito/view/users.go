package view

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// UserAttributes gives the attributes of a user, by the names that Cognito gets. It also tells whether those are all.
func UserAttributes(user *graph.Resource) (byName map[string]graph.Field, areAll bool) {
	byName = map[string]graph.Field{}
	mapped, list := user.Get(kinds.UserAttributes), user.Get(kinds.UserAttributeList)
	areAll = !mapped.Value.IsUnknown() && !list.Value.IsUnknown()
	for name := range mapped.Value.Members() {
		// hashicorp/aws adds the prefix where it is missing.
		sent := name
		if !appclient.IsStandard(name) && !strings.Contains(name, ":") && !appclient.IsCognitosOwn(name) {
			sent = appclient.CustomPrefix + name
		}
		if field := mapped.Key(name); !field.Value.IsNull() {
			byName[sent] = field
		}
	}
	for _, block := range list.Each() {
		if name := block.Get(kinds.UserAttributeName).Value; name.IsScalar() {
			byName[name.Text()] = block.Get(kinds.UserAttributeValue)
		} else {
			areAll = false
		}
	}
	return byName, areAll
}

var usernameForms = map[string]string{"email": "an email address",
	"phone_number": "a phone number such as +15555550100"}

// UsernameFault says what a user's name must be in a pool, if it certainly is not that. Otherwise it is "".
func UsernameFault(pool *graph.Resource, name *value.Value) string {
	allowed, shape := pool.Get(kinds.UsernameAttributes), name.Shape()
	mayBe := map[string]bool{
		"email": name.IsUnknown() || strings.Contains(name.Text(), "@"),
		"phone_number": strings.Trim(shape.Known(), "+0123456789") == "" &&
			(shape.Prefix() == "" || shape.Prefix()[0] == '+'),
	}
	var wanted []string
	for _, attribute := range allowed.Texts() {
		if mayBe[attribute] {
			return ""
		}
		wanted = append(wanted, usernameForms[attribute])
	}
	if !allowed.Value.IsWhollyKnown() || name.IsEmpty() || slices.Contains(wanted, "") {
		return ""
	}
	return strings.Join(wanted, " or ")
}

var passwordClasses = []struct {
	attribute *graph.Attribute
	name      string
	has       func(rune) bool
}{
	{kinds.PasswordLowercase, "a lower-case letter", unicode.IsLower},
	{kinds.PasswordUppercase, "an upper-case letter", unicode.IsUpper},
	{kinds.PasswordNumbers, "a digit", unicode.IsDigit},
	{kinds.PasswordSymbols, "a symbol", func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }},
}

// PasswordDemands lists what a pool certainly asks of a password, and tells whether this one meets all of that.
func PasswordDemands(pool *graph.Resource, password string) (demands []string, isMet bool) {
	hasDefault, length := pool.Get(kinds.PasswordPolicy).Value.IsEmpty(), LeastPasswordLength(pool)
	if isMet = int64(utf8.RuneCountInString(password)) >= length; length > 0 {
		demands = append(demands, strconv.FormatInt(length, 10)+" characters")
	}
	for _, class := range passwordClasses {
		if hasDefault || pool.Get(class.attribute).Value.IsTrue() {
			demands, isMet = append(demands, class.name), isMet && strings.ContainsFunc(password, class.has)
		}
	}
	return demands, isMet
}

// LeastPasswordLength is 0 if it is not known.
func LeastPasswordLength(pool *graph.Resource) int64 {
	const defaultLength = 8
	if pool.Get(kinds.PasswordPolicy).Value.IsEmpty() {
		return defaultLength
	}
	length, _ := pool.Get(kinds.PasswordLength).Int()
	return length
}
