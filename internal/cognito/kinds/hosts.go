package kinds

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"

var hostKinds = []*graph.Kind{Archive, AmplifyApp, AmplifyBranch, Task, Build, WrittenFile, Parameter, Secret, SecretVersion}

// Where a function's code is, and what it is told.
var (
	FunctionZip         = Function.String("filename", graph.Names(Archive), graph.InAWSCC(""))
	FunctionHash        = Function.String("source_code_hash", graph.Kept, graph.Names(Archive), graph.InAWSCC(""))
	FunctionHandler     = Function.String("handler")
	FunctionRuntime     = Function.String("runtime")
	FunctionImage       = Function.String("image_uri", graph.InAWSCC("code.image_uri"))
	FunctionCommand     = Function.Block("image_config").List("command")
	FunctionEnvironment = Function.Block("environment").Map("variables")

	Archive       = graph.NewOnDemandKind("archive", "data.archive_file", "archive_file")
	ArchivePath   = Archive.String("output_path", graph.Identifies)
	ArchiveFolder = Archive.String("source_dir")
	ArchiveFile   = Archive.String("source_file")
	ArchiveSource = Archive.Block("source", graph.Unordered)
	SourceName    = ArchiveSource.String("filename")
	SourceContent = ArchiveSource.String("content")
)

// The other resources that hand settings to an application.
var (
	AmplifyApp            = graph.NewOnDemandKind("site", "aws_amplify_app")
	AmplifyAppEnvironment = AmplifyApp.Map("environment_variables")
	AmplifyAppRepository  = AmplifyApp.String("repository")
	AmplifyAppBuild       = AmplifyApp.String("build_spec")

	AmplifyBranch            = graph.NewOnDemandKind("site's branch", "aws_amplify_branch")
	AmplifyBranchApp         = AmplifyBranch.String("app_id", graph.Names(AmplifyApp))
	AmplifyBranchEnvironment = AmplifyBranch.Map("environment_variables")

	Task           = graph.NewOnDemandKind("task", "aws_ecs_task_definition")
	TaskFamily     = Task.String("family")
	TaskContainers = Task.String("container_definitions")

	Build              = graph.NewOnDemandKind("build", "aws_codebuild_project")
	BuildVariable      = Build.Block("environment").Block("environment_variable")
	BuildVariableName  = BuildVariable.String("name")
	BuildVariableValue = BuildVariable.String("value")

	WrittenFile    = graph.NewOnDemandKind("file", "local_file", "local_sensitive_file")
	WrittenPath    = WrittenFile.String("filename")
	WrittenContent = WrittenFile.String("content", graph.Names(Client))
)

// Host is a step of a pipeline, or a service of a compose file. It is no Terraform resource.
var (
	Host          = graph.NewKind("host")
	HostVariables = Host.Map("variables")
)

// The stores that a task may take a variable from.
var (
	Parameter           = newStore("parameter", "aws_ssm_parameter")
	_                   = Parameter.Identifier(graph.AttrARN)
	_                   = Parameter.String("name", graph.Identifies)
	ParameterValue      = Parameter.String("value", graph.Secret)
	ParameterPlainValue = Parameter.String("insecure_value")

	Secret = newStore("secret", "aws_secretsmanager_secret")
	_      = Secret.Identifier(graph.AttrARN)

	SecretVersion = newStore("secret's version", "aws_secretsmanager_secret_version")
	VersionSecret = SecretVersion.String("secret_id", graph.Names(Secret))
	VersionText   = SecretVersion.String("secret_string", graph.Secret)
)

func newStore(name, resourceType string) *graph.Kind {
	store := graph.NewOnDemandKind(name, resourceType)
	store.IsStore = true
	return store
}
