package kinds

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"

var lambdaKinds = []*graph.Kind{Function, Alias, Permission, Key}

// A pool's triggers.
var (
	triggers          = Pool.Block("lambda_config")
	PreSignUp         = trigger(triggers, "pre_sign_up")
	PostConfirmation  = trigger(triggers, "post_confirmation")
	PreAuthentication = trigger(triggers, "pre_authentication")
	UserMigration     = trigger(triggers, "user_migration")
	DefineChallenge   = trigger(triggers, "define_auth_challenge")
	CreateChallenge   = trigger(triggers, "create_auth_challenge")
	VerifyChallenge   = trigger(triggers, "verify_auth_challenge_response")

	PreToken         = triggers.String("pre_token_generation", graph.Names(Function), graph.Kept)
	PreTokenConfig   = triggers.Block("pre_token_generation_config")
	PreTokenFunction = trigger(PreTokenConfig, "lambda_arn")
	// PreTokenVersion is "V2_0" or later for a trigger that can change access tokens.
	PreTokenVersion = PreTokenConfig.String("lambda_version")

	// CustomSenders get each code encrypted with SenderKey.
	CustomSenders = []*graph.Attribute{
		trigger(triggers.Block("custom_email_sender"), "lambda_arn"),
		trigger(triggers.Block("custom_sms_sender", graph.InAPI("CustomSMSSender")), "lambda_arn"),
	}
	// SenderVersions has the version of the event that each of those gets.
	SenderVersions = []*graph.Attribute{
		CustomSenders[0].Parent.String("lambda_version"), CustomSenders[1].Parent.String("lambda_version"),
	}
	SenderKey = triggers.String("kms_key_id", graph.Takes(KeyARN), graph.InAPI("KMSKeyID"))

	// Triggers lists every attribute that names a function.
	Triggers = append([]*graph.Attribute{
		PreSignUp, PostConfirmation, PreAuthentication, trigger(triggers, "post_authentication"),
		trigger(triggers, "custom_message"), UserMigration, DefineChallenge, CreateChallenge, VerifyChallenge,
		PreTokenFunction, PreToken,
	}, CustomSenders...)
)

func trigger(block *graph.Attribute, name string) *graph.Attribute {
	return block.String(name, graph.Names(Function))
}

// A Lambda function, an alias of one, and a permission to invoke either.
var (
	Function     = graph.NewOnDemandKind("function", "aws_lambda_function", "awscc_lambda_function")
	FunctionARN  = Function.Identifier(graph.AttrARN)
	FunctionName = Function.String("function_name", graph.Identifies)
	FunctionRole = Function.String("role", graph.Takes(RoleARN))

	Alias         = graph.NewOnDemandKind("alias", "aws_lambda_alias", "awscc_lambda_alias")
	AliasARN      = Alias.Identifier(graph.AttrARN, graph.InAWSCC("alias_arn"))
	AliasName     = Alias.String("name")
	AliasFunction = Alias.String("function_name", graph.Names(Function))

	Permission          = graph.NewOnDemandKind("permission", "aws_lambda_permission", "awscc_lambda_permission")
	PermissionFunction  = Permission.String("function_name", graph.Names(Function))
	PermissionQualifier = Permission.String("qualifier", graph.InAWSCC(""))
	PermissionAction    = Permission.String("action")
	PermissionPrincipal = Permission.String("principal")
	PermissionSource    = Permission.String("source_arn", graph.Takes(PoolARN))
)

// A key in KMS.
var (
	Key     = graph.NewOnDemandKind("key", "aws_kms_key", "awscc_kms_key")
	KeyARN  = Key.Identifier(graph.AttrARN)
	KeySpec = Key.String("customer_master_key_spec", graph.Default("SYMMETRIC_DEFAULT"), graph.InAWSCC("key_spec"))
)
