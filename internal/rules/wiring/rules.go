// Package wiring holds the rules on the resources of other services that use a pool or a client.
package wiring

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"

// Rules lists all the rules of this package.
var Rules = []*analysis.Rule{
	anyoneAdmitted,
	clientNotInAudience,
	directiveGroup,
	agentcoreAudience,
	agentcoreAuthorizer,
	appsyncUserPoolConfig,
	authorizationIncomplete,
	authorizerRefusesPreflight,
	authorizerRejectsAccessTokens,
	clientFilterUnmatched,
	clientPoolMismatch,
	identityPoolProviderName,
	jwtAudience,
	jwtIssuer,
	loadBalancerCallback,
	loadBalancerDomain,
	loadBalancerEgress,
	loadBalancerHTTPS,
	loadBalancerOAuth,
	loadBalancerRegion,
	loadBalancerSecret,
	methodNeedsScopes,
	opensearchIdentityPool,
	opensearchPools,
	roleMappingProvider,
	roleMappingRules,
	scopeUnreachable,
	updatedIssuer,
	wrongAttribute,
}
