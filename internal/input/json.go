package input

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/fspath"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/apijson"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/jsondoc"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/plan"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/deploy"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/terraform/load"
)

var (
	// errSourceJSON says that a file is configuration in Terraform's JSON syntax, which is read as source.
	errSourceJSON = errors.New("it is Terraform source")
	errTemplate   = errors.New("it is a CloudFormation template, which this linter does not read. " +
		"Check it with cfn-lint, and its deployed pool with the command audit")
	errOtherJSON = errors.New("this JSON is not a Terraform plan or state, nor an app client from the AWS command line. " +
		"To get a plan: " + showCommand)
)

// readJSON reads each document of the text.
func (r Reader) readJSON(path, text string) error {
	defer letHeapGrow(growthBeside(text))()
	hasOnlyLogs := true
	for text != "" {
		if !strings.HasPrefix(text, "{") && !strings.HasPrefix(text, "[") {
			return errors.New("other text follows the JSON")
		}
		documents, rest, err := jsondoc.ParseJSON(text)
		if err != nil {
			return err
		}
		if len(documents) == 0 {
			return errOtherJSON
		}
		for _, document := range documents {
			if document.IsLogLine() {
				continue
			}
			hasOnlyLogs = false
			if err := r.readDocument(path, document); err != nil {
				return err
			}
		}
		text = rest
	}
	if hasOnlyLogs {
		return errors.New("it is the log of `terraform plan -json` or of another program, which holds no values. Use: " +
			showCommand)
	}
	return nil
}

func (r Reader) readDocument(path string, document jsondoc.Document) error {
	from := &Deployment{Config: r.Configs.Of(".")}
	from.Around = func() string { return r.folders.around(from.Dir) }
	if path != Stdin {
		from.File, from.Config = r.paths.Of(fspath.RealPath(path)), r.Configs.Of(filepath.Dir(fspath.RealPath(path)))
	}
	switch {
	case document["encrypted_data"].Exists():
		return errors.New("it is an encrypted state or plan. Let OpenTofu read it: tofu show -json")
	case document["AWSTemplateFormatVersion"].Exists(), strings.Contains(document["Resources"].Raw, "AWS::"):
		return errTemplate
	case plan.Recognizes(document):
		return r.readPlan(path, document, from)
	case apijson.Recognizes(document):
		g, err := apijson.Read(document)
		if err == nil {
			from.Graph = g
			r.Consumer.Take(from)
		}
		return err
	}
	for block := range load.TopLevelBlocks {
		if document[block].IsObject() {
			return errSourceJSON
		}
	}
	return errOtherJSON
}

// readPlan uses the source beside the plan, or else that of the working folder if it agrees with the plan.
// The source is a courtesy, so its own problems are not reported.
func (r Reader) readPlan(path string, document jsondoc.Document, from *Deployment) error {
	reader, err := r.newSourceReader(load.Options{Lazy: true}, deploy.Options{Environ: r.Deploy.Environ})
	if err != nil {
		return err
	}
	from.Tree = reader.Tree
	if path == Stdin {
		from.Variables = plan.PlainVariables(document)
	}
	dir := fspath.RealPath(filepath.Dir(path))
	beside := &plan.Source{Reader: reader, IsGuessed: path == Stdin || len(load.SourceFiles(dir)) == 0}
	if beside.IsGuessed {
		dir, from.Borrower = fspath.RealPath("."), nameOf(path)
	}
	beside.Module = reader.Tree.Module(dir)
	if from.Graph, err = plan.Read(document, beside); err != nil {
		return err
	}
	if from.Graph.Sight.HasSource {
		from.Dir = dir
	}
	if r.hasSeveralInputs {
		r.folders.documents = append(r.folders.documents, from)
	} else {
		r.Consumer.Take(from)
	}
	if plan.HasFailed(document) {
		return errors.New("the plan failed before its end, so it may lack clients. Fix what `terraform plan` reports")
	}
	return nil
}
