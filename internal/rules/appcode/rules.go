// Package appcode holds the rules on what an application's code does with its client and its pool. The apply succeeds
// whatever the code does, so none is an error.
package appcode

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"

// Rules lists all the rules of this package.
var Rules = []*analysis.Rule{
	adminScope,
	attributeRead,
	attributeWritten,
	authFlow,
	claimMissing,
	ClaimWritable,
	domain,
	grant,
	group,
	loginsKey,
	parameterKeys,
	provider,
	redirect,
	refresh,
	roleLacksAction,
	scopes,
	secret,
	senderDecrypts,
	signOut,
	signUp,
	tokenKind,
	tokenUnverified,
	triggerHandler,
	triggerResult,
	username,
	variableMissing,
	variableName,
	verifier,
	wrongID,
}
