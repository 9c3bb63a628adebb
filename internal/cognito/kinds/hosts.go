package kinds

import "github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"

var hostKinds = []*graph.Kind{Archive, AmplifyApp, Task, Build, WrittenFile}

// Where a function's code is, and what it is told.
var (
	FunctionZip         = Function.String("filename", graph.Names(Archive), graph.InAWSCC(""))
	FunctionHash        = Function.String("source_code_hash", graph.Kept, graph.Names(Archive), graph.InAWSCC(""))
	FunctionHandler     = Function.String("handler")
	FunctionRuntime     = Function.String("runtime")
	FunctionImage = Function.String("image_uri", graph.InAWSCC("code.image_uri"))
	FunctionCommand = Function.Block("image_config").List("command")
	FunctionEnvironment = Function.Block("environment").Map("variables")

	Archive       = graph.NewOnDemandKind("archive", "data.archive_file", "archive_file")
	ArchivePath   = Archive.String("output_path", graph.Identifies)
	ArchiveFolder = Archive.String("source_dir")
	ArchiveFile   = Archive.String("source_file")
)

// The other resources that hand settings to an application.
var (
	AmplifyApp            = graph.NewOnDemandKind("site", "aws_amplify_app", "aws_amplify_branch")
	AmplifyAppEnvironment = AmplifyApp.Map("environment_variables")

	Task           = graph.NewOnDemandKind("task", "aws_ecs_task_definition")
	TaskContainers = Task.String("container_definitions")

	Build              = graph.NewOnDemandKind("build", "aws_codebuild_project")
	BuildVariable      = Build.Block("environment").Block("environment_variable")
	BuildVariableName  = BuildVariable.String("name")
	BuildVariableValue = BuildVariable.String("value")

	WrittenFile    = graph.NewOnDemandKind("file", "local_file", "local_sensitive_file")
	WrittenPath    = WrittenFile.String("filename")
	WrittenContent = WrittenFile.String("content", graph.Names(Client))
)
