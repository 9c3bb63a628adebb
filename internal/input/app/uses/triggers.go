package uses

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/project"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// Trigger is the code of a function that a pool calls.
type Trigger struct {
	Project *project.Project
	// Modules has the handler's first, and then all that this imports.
	Modules []string
	Name    string
	// IsSender holds for one that sends messages, and whose result Cognito does not read.
	IsSender bool
}

// OfTrigger reads what a handler does with its event. mayExist is false only if there certainly is no such handler.
func OfTrigger(t Trigger) (found []*Use, mayExist bool) {
	h := interpret.Handle(interpret.Program{Project: t.Project, Modules: t.Modules, Watch: watch()}, t.Name)
	isOfEvent := func(read *interpret.Read) bool { return read.Member.Root == interpret.EventRoot }
	reads := slices.DeleteFunc(h.Reads, func(read *interpret.Read) bool { return !isOfEvent(read) })
	found = append(attributeReads(reads), new(reader).claimUses(reads, nil)...)
	if h.Function != nil && !t.IsSender {
		found = append(found, answersOf(t, h)...)
	}
	switch {
	case t.IsSender:
		found = append(plainDecrypts(t, h), found...)
	case h.Function != nil && len(h.Function.Parameters()) > 0 && !h.IsDecorated:
		if at, what := wrongResult(h); what != "" {
			found = append(found, single(at, "The handler", Facts{kinds.UseResultFault: value.NewString(what)}))
		}
	}
	return inOrder(found), h.MayExist
}

// wrongResult finds where a handler certainly returns something other than its event.
func wrongResult(h *interpret.Handling) (at *syntax.Node, what string) {
	if h.Function.File.Language == syntax.Go {
		return wrongType(h.Function)
	}
	// Older handlers of Node.js answer through a callback or their context.
	answersOtherwise := len(h.Function.Parameters()) > 2 || slices.ContainsFunc(h.Calls, func(c *interpret.Call) bool {
		return c.Callee.Root == interpret.AnswerRoot && slices.Contains(names("", "done", "succeed"), c.Callee.Path)
	})
	for _, c := range h.Calls {
		if c.Callee.Root == interpret.AnswerRoot && c.Callee.Path == "" && len(c.Arguments) == 2 && c.Arguments[0].IsNull() {
			if what := faultOf(c.Arguments[1], false); what != "" {
				return c.At, what
			}
		}
	}
	if len(h.Returns) == 1 && h.Returns[0].At == nil && !answersOtherwise {
		return h.Function, "nothing"
	}
	for _, returned := range h.Returns {
		results := []*value.Value{returned.Value}
		if choiceIn(returned.Value) != nil {
			results = returned.Value.Alternatives()
		}
		isRight := func(result *value.Value) bool { return faultOf(result, answersOtherwise) == "" }
		if returned.At != nil && !slices.ContainsFunc(results, isRight) {
			return returned.At, faultOf(results[0], answersOtherwise)
		}
	}
	return nil, ""
}

func faultOf(result *value.Value, answersOtherwise bool) string {
	switch piece, _ := result.Shape().Bare(); {
	case result.IsMapping() && result.Get("version").IsNull() && result.Get("response").IsNull():
		return "an object of its own"
	case piece.Reference() == interpret.EventRoot+".response":
		return "only the event's response"
	case (result.IsNull() || result.IsScalar()) && !answersOtherwise:
		return "no event here"
	}
	return ""
}

// wrongType goes by the types of https://pkg.go.dev/github.com/aws/aws-lambda-go/events.
func wrongType(handler *syntax.Node) (at *syntax.Node, what string) {
	switch name := handler.ResultType().LastName(); {
	case name == "error":
		return handler, "nothing"
	case !strings.HasPrefix(name, "CognitoEventUserPools") && !strings.HasPrefix(name, "APIGateway"):
	case strings.HasPrefix(name, "APIGateway"):
		return handler, "an object of its own"
	case strings.Contains(name, "Response"):
		return handler, "only the event's response"
	case strings.Contains(name, "Request"):
		return handler, "only the event's request"
	}
	return nil, ""
}

var decryptCalls = names("DecryptCommand", "decrypt")

// plainDecrypts finds a call of KMS's own Decrypt in a function that does not load the AWS Encryption SDK.
func plainDecrypts(t Trigger, h *interpret.Handling) (found []*Use) {
	isEncryptionSDK := func(module string) bool {
		return strings.HasPrefix(module, "@aws-crypto/") || strings.HasPrefix(module, "aws_encryption_sdk")
	}
	for _, module := range t.Modules {
		for _, file := range t.Project.FilesOf(module) {
			if slices.ContainsFunc(file.Imports, isEncryptionSDK) {
				return nil
			}
		}
	}
	for _, c := range h.Calls {
		if slices.Contains(decryptCalls, c.Name) && len(c.Arguments) > 0 && slices.Contains(c.Arguments[0].Keys(), "CiphertextBlob") {
			found = append(found, single(c.At, "The code", Facts{kinds.UsePlainDecrypt: value.NewBool(true)}))
		}
	}
	return found
}
