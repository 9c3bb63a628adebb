package rules

import (
	"fmt"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/appclient"
)

var _ = register(Rule{
	ID: "token-lifetime-range", Severity: Error, Evidence: Observed, Source: preflight + "; the exact edges are documented",
	Title: "A token lifetime is out of range",
	Why: fmt.Sprintf("Access and ID tokens last %s to %s, and refresh tokens %s to %s. Without `token_validity_units`, the first two count in %s and the last in %s.",
		appclient.AccessToken.Min, appclient.AccessToken.Max, appclient.RefreshToken.Min, appclient.RefreshToken.Max,
		appclient.AccessToken.DefaultUnit, appclient.RefreshToken.DefaultUnit),
	Fix: "Change the number, or state its unit in `token_validity_units`.",
	check: func(p *pass) {
		for _, token := range appclient.Tokens {
			lifetime := token.In(p.Client)
			amount, at := lifetime.Amount.OrZero(), p.at(token.AmountArgument).quoting(&lifetime.Unit)
			if length, ok := token.Length(*lifetime); ok && !token.Allows(length) {
				p.reportf(at, "%s = %d means %s, and Cognito allows %s to %s. %s",
					token.AmountArgument, amount, spell(token, *lifetime), token.Min, token.Max, lifetimeFix(token, *lifetime))
			} else if _, fits := fittingUnit(token, lifetime.Amount); !ok && lifetime.Amount.IsKnown() && !fits {
				p.reportf(at, "%s = %d is out of range in every unit: Cognito allows %s to %s. Choose a lifetime in that range.",
					token.AmountArgument, amount, token.Min, token.Max)
			}
		}
	},
})

var _ = register(Rule{
	ID: "token-outlives-refresh", Severity: Error, Evidence: Observed, Source: preflight,
	Title: "An access or ID token outlives the refresh token",
	Why:   "Cognito refuses a client whose refresh token would expire before the tokens that it renews.",
	Fix:   "Shorten the access and ID tokens, or lengthen the refresh token.",
	check: func(p *pass) {
		refresh, ok := validLength(p.Client, appclient.RefreshToken)
		if !ok {
			return
		}
		at := p.at(appclient.ArgRefreshValidity).quoting(&p.RefreshToken.Unit)
		var longer []string
		for _, token := range []appclient.Token{appclient.AccessToken, appclient.IDToken} {
			if length, ok := validLength(p.Client, token); ok && length > refresh {
				lifetime := token.In(p.Client)
				longer = append(longer, fmt.Sprintf("%s (%s)", token.AmountArgument, spell(token, *lifetime)))
				at = at.quoting(&lifetime.Amount, &lifetime.Unit)
			}
		}
		if len(longer) > 0 {
			p.reportf(at, "%s (%s) is shorter than %s, which Cognito refuses. %s",
				at.argument, spell(appclient.RefreshToken, p.RefreshToken), join(longer, "and"), p.rule.Fix)
		}
	},
})

var _ = register(Rule{
	ID: "auth-session-range", Severity: Error, Evidence: Documented, Source: apiModel,
	Title: "The authentication session length is out of range",
	Why: fmt.Sprintf("`auth_session_validity` always counts in minutes, from %d to %d.",
		appclient.AuthSessionMinutes.Min, appclient.AuthSessionMinutes.Max),
	Fix: "Choose a number of minutes in that range.",
	check: func(p *pass) {
		p.checkRange(appclient.ArgAuthSession, p.AuthSessionMinutes, appclient.AuthSessionMinutes, "minutes")
	},
})

var _ = register(Rule{
	ID: "rotation-grace-range", Severity: Error, Evidence: Documented, Source: apiModel,
	Title: "The rotation grace period is out of range",
	Why: fmt.Sprintf("A rotated refresh token can stay usable for %d to %d seconds.",
		appclient.RotationGraceSeconds.Min, appclient.RotationGraceSeconds.Max),
	Fix: "Choose a number of seconds in that range.",
	check: func(p *pass) {
		p.checkRange(appclient.ArgRotationGrace, p.RotationGraceSeconds, appclient.RotationGraceSeconds, "seconds")
	},
})

func (p *pass) checkRange(argument appclient.Argument, value appclient.Int, allowed appclient.Range, unit string) {
	if n, ok := value.Get(); ok && !allowed.Contains(n) {
		p.reportf(p.at(argument), "%s = %d, and Cognito allows %d to %d %s. %s", argument, n, allowed.Min, allowed.Max, unit, p.rule.Fix)
	}
}

func validLength(client *appclient.Client, token appclient.Token) (appclient.Seconds, bool) {
	length, ok := token.Length(*token.In(client))
	return length, ok && token.Allows(length)
}

func spell(token appclient.Token, lifetime appclient.Lifetime) string {
	explicit := token.Explicit(lifetime)
	return appclient.Quantity(explicit.Amount.OrZero(), explicit.Unit.OrZero())
}

// fittingUnit finds the longest unit in which the amount is allowed.
func fittingUnit(token appclient.Token, amount appclient.Int) (string, bool) {
	for _, unit := range appclient.Units {
		if length, ok := token.Length(appclient.Lifetime{Amount: amount, Unit: appclient.Known(unit)}); ok && token.Allows(length) {
			return unit, true
		}
	}
	return "", false
}

func lifetimeFix(token appclient.Token, lifetime appclient.Lifetime) string {
	if unit, fits := fittingUnit(token, lifetime.Amount); fits && lifetime.Unit.IsUnset() {
		return fmt.Sprintf("For %s, add: %s { %s = %q }",
			appclient.Quantity(lifetime.Amount.OrZero(), unit), appclient.ArgUnits, token.UnitArgument.Name(), unit)
	}
	return fmt.Sprintf("Choose a lifetime in that range, or leave the argument out for %s.", token.Default)
}
