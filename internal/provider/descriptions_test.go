package provider

import (
	"strings"
	"testing"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

func TestEveryOptionalArgumentIsDescribedWithItsDefault(t *testing.T) {
	t.Parallel()
	for _, field := range appclient.Fields {
		text := strings.ToLower(describe(field.Argument))
		saysDefault := strings.Contains(text, "default") || strings.Contains(text, "unset or empty means")
		if purposes[field.Argument] == "" || !field.IsBlock() && !argumentSchema(field).IsRequired() && !saysDefault {
			t.Errorf("%s is described as %q", field.Argument, text)
		}
	}
}
