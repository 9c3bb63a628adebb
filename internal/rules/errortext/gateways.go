package errortext

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"

// gatewayMessages are those of a browser's preflight, and of a load balancer and its access log.
func gatewayMessages() []Message {
	const unreachable = "The load balancer must reach the pool's sign-in host on port 443, over IPv4. Look at its network ACLs and " +
		"its routes. An internal one needs a NAT gateway."
	return []Message{
		{
			Fragments: says("Response to preflight request doesn't pass", "preflight response did not succeed",
				"Preflight response is not successful"),
			Leads: leads("authorizer-refuses-preflight"),
			OtherCauses: "A preflight carries no token, so it must be answered before any authorizer, with the page's origin in " +
				"Access-Control-Allow-Origin. Check the path, and that the API was deployed after its last change.",
		},
		{
			Fragments:   says("AuthTokenEpRequestTimeout", "AuthUserinfoEpRequestTimeout"),
			Leads:       leads("load-balancer-egress"),
			OtherCauses: unreachable,
		},
		{
			Fragments: says("AuthTokenEpRequestFailed", "AuthUserinfoEpRequestFailed", "AuthInvalidIdToken", "AuthInvalidTokenResponse",
				"561 Authentication Error"),
			Leads:       leads("load-balancer-oauth", "load-balancer-secret", "scope-attribute-not-readable"),
			OtherCauses: "Cognito has answered the load balancer with an error. Check that its client has the scope openid.",
		},
		{
			Fragments: says("AuthInvalidGrantError", "AuthInvalidStateParam", "AuthMissingStateParam", "AuthMissingCodeParam",
				"AuthInvalidCookie"),
			OtherCauses: "The sign-in must begin at the load balancer, and end there once, within 15 minutes. A bookmark of the " +
				"sign-in page, or a reload of the callback, fails so.",
		},
		{
			Fragments:   says("AuthUserinfoResponseSizeExceeded"),
			OtherCauses: "The user's claims and token pass 11 KB. Ask for fewer scopes, or let the client read fewer attributes.",
		},
		{
			Fragments: says("Internal Server Error"), Beside: view.ListenerResponsePath,
			Leads:       leads("load-balancer-egress"),
			OtherCauses: unreachable + " The error_reason in its access log tells more.",
			IsGeneral:   true,
		},
	}
}
